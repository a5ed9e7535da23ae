"""What a body may still read after its engagement has ended: what it reviewed, as it was then."""

from collections.abc import Iterable
from datetime import datetime

from django.db.models import Prefetch, Q

from tgo_portal.audit.models import Entry

from .models import Engagement, Finding, Reply


def reviewed_ids(engagement: Engagement) -> set[int]:
    """Return the versions whose review the body started, in any engagement on this project.

    Every decision of a body follows such a start, which the audit log of each release records.
    """
    while_engaged = Q(pk__in=[])
    for one in engagement.of_same_body().filter(is_accepted=True, ended_at__isnull=False):
        while_engaged |= Q(at__range=(one.started_at, one.ended_at))
    starts = Entry.objects.filter(chain=engagement.project.chain, code="submission.in_review")
    return {entry.data["submission_id"] for entry in starts.filter(while_engaged)}


def findings_until(findings: Iterable[Finding], until: datetime) -> list[Finding]:
    """Fetch the findings again, without those and the replies that came later."""
    replies = Prefetch("replies", Reply.objects.filter(at__lte=until))
    earlier = Finding.objects.filter(pk__in=[finding.pk for finding in findings], at__lte=until)
    return list(earlier.select_related("submission__period").prefetch_related(replies))
