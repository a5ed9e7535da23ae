"""The ticks that a body's review of a new version starts with."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Q

from tgo_portal.core.inserting import ReadyRows

from .access import listed
from .coverage import progress_of
from .figures import StepAddress, tickable
from .models import Engagement, SiteProgress, Submission, Tick, TickRecord


class CarriedTicks:
    """Copies of the body's earlier ticks, for the inputs and rows whose content is unchanged."""

    def __init__(self, submission: Submission, engagement: Engagement) -> None:
        kept = list(_unchanged(submission, engagement))
        by_site = defaultdict(set)
        for tick in kept if submission.is_by_site else ():
            by_site[tick.activity_id].add(StepAddress(tick.activity_id, tick.key))
        progress = (progress_of(submission, engagement, *site) for site in by_site.items())
        self.ticks = ReadyRows(Tick, "submission", kept)
        self.progress = ReadyRows(SiteProgress, "submission", progress)


def _unchanged(submission: Submission, engagement: Engagement) -> Iterator[Tick]:
    ticked = Tick.objects.filter(engagement=engagement).values("submission")
    recorded = TickRecord.objects.of_body(engagement).values("submission")  # untickings too
    versions = submission.period.submissions.filter(Q(pk__in=ticked) | Q(pk__in=recorded))
    reviewed = listed(versions).last()
    if reviewed is None or reviewed == submission:  # a body that is engaged again has these
        return
    ticks = reviewed.ticks.filter(engagement=engagement)
    marks = {StepAddress(mark.activity_id, mark.key): mark for mark in ticks}
    old, new = (tickable(version.excerpt_at(*marks), marks) for version in (reviewed, submission))
    for address, mark in marks.items():
        if address in new and new[address].checked_content == old[address].checked_content:
            yield mark
