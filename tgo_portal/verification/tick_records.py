"""Reading what a body saw when it ticked."""

from collections.abc import Collection, Iterator

from django.db.models import Exists, QuerySet
from django.utils import timezone

from tgo_portal.accounts.models import User
from tgo_portal.projects.models import Project

from .figures import StepAddress
from .models import Engagement, Submission, Tick, TickRecord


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


def last_record(
    submission: Submission, engagement: Engagement, address: StepAddress
) -> TickRecord | None:
    """Return the record behind one input's tick, if it is ticked and has one."""
    ticks = submission.ticks.filter(engagement=engagement, **address._asdict())
    return tick_history(submission, engagement).filter(Exists(ticks), **address._asdict()).last()


def evidence_at_hand(
    submission: Submission, engagement: Engagement, user: User, address: StepAddress
) -> str:
    """Return the other evidence that the user's last tick named, if it was today, in this series.

    Someone who works through a box of paper tickets then says so only once.
    """
    last = tick_history(submission, engagement).filter(submission=submission, user=user).last()
    if last is None or timezone.localdate(last.at) != timezone.localdate():
        return ""
    return last.other_evidence if _series(last.address) == _series(address) else ""


def ticks_against_their_records(project: Project) -> Iterator[str]:
    """Name each tick, an ordinary row, that is not as its last record in its version left it."""
    columns = ("submission", "engagement__body", "activity_id", "key")
    last_of_each_body = dict(
        project.engagements.accepted().order_by("pk").values_list("body", "pk")
    )
    standing = Tick.objects.filter(engagement__in=last_of_each_body.values())
    ticks = set(standing.values_list(*columns))
    records = TickRecord.objects.filter(engagement__project=project)
    latest = {tuple(at): result for *at, result in records.values_list(*columns, "result")}
    for at, result in latest.items():
        if (at in ticks) == (result == TickRecord.Result.UNTICKED):
            submission, _body, site, key = at
            yield f"the tick of {site}:{key} in submission {submission} differs from its record"


def _series(address: StepAddress) -> tuple[int, str]:
    return address.activity_id, address.key.rpartition("]")[0]
