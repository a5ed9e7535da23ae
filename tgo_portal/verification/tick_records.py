"""Reading what a body saw when it ticked."""

from collections.abc import Collection

from django.db.models import QuerySet

from .figures import StepAddress
from .models import Engagement, Submission, TickRecord


def tick_history(submission: Submission, engagement: Engagement) -> QuerySet[TickRecord]:
    """Return every ticking and unticking in the period up to this version, oldest first."""
    versions = submission.period.submissions.filter(pk__lte=submission.pk)
    return TickRecord.objects.of_body(engagement).filter(submission__in=versions)


def records_of(
    submission: Submission, engagement: Engagement, ticked: Collection[StepAddress]
) -> dict[StepAddress, TickRecord]:
    """Return the record behind each of these ticks.

    A tick that was carried over has the record from its own version. One from 1.0.0 has none.
    """
    latest = {record.address: record for record in tick_history(submission, engagement)}
    return {address: record for address, record in latest.items() if address in ticked}
