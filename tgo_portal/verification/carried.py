"""Whether what a version brought forward from before its period still holds.

Two things run from one period into the next: a deficit, and the waste whose decay is counted.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.faults import series_name
from methodologies.engine.numbers import ZERO
from methodologies.engine.trace import Origin
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.cases import Case, case_for
from tgo_portal.calculation.summaries import deficit_after, summaries
from tgo_portal.core import formats
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import Project

from .models import Submission
from .record import note, tell_developers, tell_verifiers

DECIDED = (Status.VERIFIED, Status.REJECTED, Status.CERTIFIED)

_STANDING = (Status.SUBMITTED, Status.IN_REVIEW, Status.VERIFIED, Status.CERTIFIED)
_DRIFTED, _MATCHES = "submission.drifted", "submission.matches"
_SET_UP_CHANGES = ("fixed_value.changed", "activity.changed")


@dataclass(frozen=True)
class Drift:
    was: Decimal
    now: Decimal  # may be unsubmitted work, so it is never shown to a verifier
    waste: str = ""  # which; none for the deficit

    @property
    def is_deficit(self) -> bool:
        return not self.waste

    @property
    def words(self) -> str:
        if self.is_deficit:
            words = _("The deficit brought forward is no longer %(was)s tCO₂e, as submitted.")
        else:
            words = _("The waste brought forward, %(waste)s, is no longer %(was)s t, as submitted.")
        return words % {"was": formats.exact(self.was), "waste": self.waste}


def awaited(submission: Submission) -> Submission | None:
    """The last version of the first earlier period that has no opinion yet."""
    earlier = Submission.objects.filter(
        period__project=submission.project, period__end__lt=submission.start
    )
    return earlier.exclude(period__status__in=DECIDED).order_by("period__start", "-id").first()


def rejected_before(submission: Submission) -> list[MonitoringPeriod]:
    """Rejected periods whose waste, which nobody verified, this version may be counting."""
    steps = (step for a in submission.dossier.activities for step in a.result.steps.values())
    if not any(step.used and step.origin is Origin.HISTORY for step in steps):
        return []
    return list(submission.project.periods.filter(end__lt=submission.start, status=Status.REJECTED))


def drifts(submission: Submission) -> list[Drift]:
    """Nothing for a version that claims nothing any more."""
    if submission.state[0] not in _STANDING:
        return []
    return [*_deficit(submission), *_waste(submission)]


def report_drift(project: Project) -> None:
    """Log it, and tell both sides, when a standing version stops matching or matches again."""
    for period in project.periods.filter(status__in=_STANDING):
        if (submission := period.submissions.last()) is None:
            continue
        code = _DRIFTED if drifts(submission) else _MATCHES
        if code != _last_reported(submission):
            entry = note(submission, None, code)
            tell_verifiers(project, entry, submission.get_absolute_url())
            tell_developers(project, entry, reverse("verification:period", args=[period.pk]))


def after_logging(entries: Sequence[Entry], **_signal: Any) -> None:
    """An opening balance is a fixed value, which is saved by an app that knows nothing of this."""
    if changed := next((e for e in entries if e.code in _SET_UP_CHANGES), None):
        report_drift(Project.objects.get(pk=changed.chain.removeprefix("project:")))


def _last_reported(submission: Submission) -> str:
    reports = Entry.objects.filter(
        chain=submission.project.chain,
        subject=f"period:{submission.period_id}",
        code__in=[_DRIFTED, _MATCHES],
        data__submission_id=submission.pk,
    )
    return reports.order_by("number").values_list("code", flat=True).last() or _MATCHES


def _deficit(submission: Submission) -> Iterator[Drift]:
    """While an earlier period is being corrected there is nothing firm to compare with."""
    project = submission.project
    if project.periods.filter(end__lt=submission.start, status__in=OPEN).exists():
        return
    earlier = summaries([project], until=submission.start - timedelta(days=1))[project.pk]
    if (now := deficit_after(earlier)) != submission.totals.deficit_in:
        yield Drift(submission.totals.deficit_in, now)


def _waste(submission: Submission) -> Iterator[Drift]:
    for activity in submission.project.activities.all():
        # A source that the project has since given up has no history today, and is no drift.
        names = {history.name for history in activity.setup.carried_forward.values()}
        if not names or not (record := submission.dossier.activity(activity.pk)):
            continue
        was, now = _history(record.case), _history(case_for(submission.period, activity))
        for place in sorted(was.keys() | now.keys()):
            name, item, year = place
            old, new = was.get(place, ZERO), now.get(place, ZERO)
            if name in names and old != new:
                yield Drift(
                    old, new, f"{record.name} {series_name(name, item)} {formats.year(year)}"
                )


def _history(case: Case) -> dict[tuple[str, str, int], Decimal]:
    return {
        (row["parameter"], row.get("item", ""), row["year"]): Decimal(row["value"])
        for row in case["values"]
        if row.get("origin") == "history"
    }
