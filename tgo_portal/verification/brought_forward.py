"""Whether what a version brought forward from before its period still holds.

Two things run from one period into the next: a deficit, and the waste whose decay is counted.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from django.core.cache import cache
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.numbers import ZERO
from tgo_portal.calculation.cases.building import CaseData, case_for
from tgo_portal.calculation.totals.period_cache import period_stamps
from tgo_portal.calculation.totals.periods import deficit_after, totals_by_project
from tgo_portal.checks.problems import digest
from tgo_portal.core import formats
from tgo_portal.core.series_names import (
    series_words,
)
from tgo_portal.monitoring.models import CLAIMING, DECIDED, OPEN, MonitoringPeriod, Status

from .models import Submission

_KEPT_SECONDS = 30 * 24 * 3600


@dataclass(frozen=True)
class BalanceDrift:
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
    if submission.hidden_after or not submission.outline.counts_earlier_waste:
        return []
    return list(submission.project.periods.filter(end__lt=submission.start, status=Status.REJECTED))


def drifts(submission: Submission) -> list[BalanceDrift]:
    """List the balances that no longer match, unless the version no longer claims anything."""
    if submission.state[0] not in CLAIMING:
        return []
    return [*_deficit(submission), *_waste_drifts(submission)]


def _waste_drifts(submission: Submission) -> list[BalanceDrift]:
    """Compare many sites' waste only once for each state of their data."""
    if not submission.is_by_site:
        return list(_waste(submission))
    stamp = period_stamps([submission.period])[submission.period_id]
    key = f"drift:{digest([submission.snapshot.sha256, stamp, formats.language()])}"
    return cache.get_or_set(key, lambda: list(_waste(submission)), _KEPT_SECONDS) or []


def _deficit(submission: Submission) -> Iterator[BalanceDrift]:
    """Compare the deficit, unless an earlier period is being corrected and has no firm figure."""
    project = submission.project
    if project.periods.filter(end__lt=submission.start, status__in=OPEN).exists():
        return
    earlier = totals_by_project([project], until=submission.start - timedelta(days=1))[project.pk]
    if (now := deficit_after(earlier)) != submission.totals.deficit_in:
        yield BalanceDrift(submission.totals.deficit_in, now)


def _waste(submission: Submission) -> Iterator[BalanceDrift]:
    for activity in submission.project.activities.all():
        # A source that the project has since given up has no history today, and is no drift.
        names = {history.name for history in activity.setup.history_parameters.values()}
        if not names or not (record := submission.excerpt([activity.pk]).activity(activity.pk)):
            continue
        was, now = _history(record.case), _history(case_for(submission.period, activity))
        for cell in sorted(was.keys() | now.keys()):
            name, item, year = cell
            old, new = was.get(cell, ZERO), now.get(cell, ZERO)
            if name in names and old != new:
                yield BalanceDrift(
                    old, new, f"{record.name} {series_words(name, item)} {formats.year(year)}"
                )


def _history(case: CaseData) -> dict[Cell, Decimal]:
    history = (row for row in case["values"] if row.get("origin") == "history")
    return {Cell.of_value(row): Decimal(row["value"]) for row in history}
