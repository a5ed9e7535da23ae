"""Each period's totals, with deficits carried from one to the next. For lists and home pages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache

from django.db.models import F, TextField
from django.db.models.functions import Cast

from methodologies.engine.cells import Slot
from methodologies.engine.totals import Totals, breaches, combine
from tgo_portal.calculation.models import TOTALS_JSON
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import Project

from .activities import ActivityTotals
from .period_cache import summed_activities


@dataclass(frozen=True)
class PeriodTotals:
    period: MonitoringPeriod
    totals: Totals
    provisional: bool = False
    has_baseline: bool = True
    cells: int = 0  # counted for open periods only
    missing_cells: int = 0
    missing_slots: frozenset[Slot] = frozenset()

    @property
    def percent_complete(self) -> int:
        if not self.cells:
            return 0 if self.period.is_open else 100
        return max(100 * (self.cells - self.missing_cells) // self.cells, 0)


def totals_by_project(
    projects: Sequence[Project], *, until: date = date.max
) -> dict[int, list[PeriodTotals]]:
    """Return each project's period totals, oldest first, in a fixed number of queries."""
    by_id = {project.pk: project for project in projects}
    periods = _with_frozen_totals(by_id, until)
    summed = summed_activities([period for period in periods if period.is_open])
    found: dict[int, list[PeriodTotals]] = {pk: [] for pk in by_id}
    for period, (frozen, has_baseline) in periods.items():
        period.project, earlier = by_id[period.project_id], found[period.project_id]
        if period.is_open:
            earlier.append(add_up_period(period, [summed[period.pk]], deficit_after(earlier)))
        else:
            earlier.append(PeriodTotals(period, _parsed(frozen), has_baseline=has_baseline))
    return found


def add_up_period(
    period: MonitoringPeriod, parts: Sequence[ActivityTotals], deficit: Decimal
) -> PeriodTotals:
    return PeriodTotals(
        period,
        combine(parts, period.span.years, deficit),
        provisional=not parts or any(part.faults for part in parts) or any(breaches(parts)),
        has_baseline=not parts or any(part.has_baseline for part in parts),
        cells=sum(part.cells for part in parts),
        missing_cells=sum(part.missing_cells for part in parts),
        missing_slots=frozenset(slot for part in parts for slot in part.missing_slots),
    )


def deficit_after(earlier: Sequence[PeriodTotals]) -> Decimal:
    """Return the deficit that these periods leave to the next."""
    if not earlier:
        return Decimal(0)
    last = earlier[-1]
    return _owed(last.period.status, last.totals, has_baseline=last.has_baseline)


def deficit_before(period: MonitoringPeriod) -> Decimal:
    """Return the deficit that this period inherits.

    Once the one before it is submitted, that one's snapshot alone gives it.
    """
    earlier = MonitoringPeriod.objects.filter(project=period.project_id, start__lt=period.start)
    last = earlier.order_by("-start", "-snapshots__version").values_list(
        "start", "status", "snapshots__totals", "snapshots__has_baseline"
    )
    if (found := last.first()) is None:
        return Decimal(0)
    start, status, totals, has_baseline = found
    if status in OPEN:
        return deficit_after(totals_by_project([period.project], until=start)[period.project_id])
    return _owed(status, TOTALS_JSON.validate_python(totals), has_baseline=bool(has_baseline))


def _owed(status: str, totals: Totals, *, has_baseline: bool) -> Decimal:
    """Return the deficit that one period passes on.

    A statement of emissions claims nothing, so it adds nothing. A rejected period earns nothing, so
    it cannot pay off a deficit, though it can add to one.
    """
    if not has_baseline:
        return totals.deficit_in
    if status == Status.REJECTED:
        return max(totals.deficit_in, totals.deficit_out)
    return totals.deficit_out


def _with_frozen_totals(
    project_ids: Iterable[int], until: date
) -> dict[MonitoringPeriod, tuple[str, bool]]:
    """Fetch the periods, oldest first, each with its latest snapshot's totals and baseline."""
    rows = (
        MonitoringPeriod.objects.filter(project__in=project_ids, start__lte=until)
        .defer("operation", "changes")
        .annotate(
            frozen=Cast("snapshots__totals", TextField()), has_baseline=F("snapshots__has_baseline")
        )
        .order_by("start", "snapshots__version")
    )
    return {period: (period.frozen, period.has_baseline) for period in rows}


@lru_cache(maxsize=4096)
def _parsed(frozen: str) -> Totals:
    return TOTALS_JSON.validate_json(frozen)
