"""Each period's totals, with deficits carried from one to the next. For lists and home pages."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from methodologies.engine.cells import Slot
from methodologies.engine.totals import Totals, breaches, combine
from tgo_portal.calculation.models import TOTALS_JSON, Snapshot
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
    periods = list(MonitoringPeriod.objects.filter(project__in=by_id, start__lte=until))
    summed = summed_activities([period for period in periods if period.is_open])
    frozen = _frozen([period.pk for period in periods if not period.is_open])

    found: dict[int, list[PeriodTotals]] = {pk: [] for pk in by_id}
    for period in periods:
        period.project, earlier = by_id[period.project_id], found[period.project_id]
        if period.is_open:
            earlier.append(add_up_period(period, [summed[period.pk]], deficit_after(earlier)))
        else:
            earlier.append(
                PeriodTotals(period, frozen[period.pk][0], has_baseline=frozen[period.pk][1])
            )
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


def _frozen(period_ids: list[int]) -> dict[int, tuple[Totals, bool]]:
    rows = Snapshot.objects.filter(period__in=period_ids)  # by version, so the latest wins
    latest = {pk: rest for pk, *rest in rows.values_list("period_id", "totals", "has_baseline")}
    return {pk: (TOTALS_JSON.validate_python(totals), has) for pk, (totals, has) in latest.items()}
