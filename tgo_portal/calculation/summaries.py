"""Each period's totals, with deficits carried from one to the next. For lists and home pages."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pydantic import TypeAdapter

from methodologies.engine.totals import Totals, breaches, combine
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import Activity, Project

from .cases import Sheet
from .models import Snapshot
from .outcomes import Figured, figures

TOTALS = TypeAdapter(Totals)


@dataclass(frozen=True)
class Summary:
    period: MonitoringPeriod
    totals: Totals
    provisional: bool = False
    has_baseline: bool = True
    cells: int = 0  # counted for open periods only
    missing_cells: int = 0
    missing_slots: frozenset[str] = frozenset()

    @property
    def percent_complete(self) -> int:
        if not self.cells:
            return 0 if self.period.is_open else 100
        return max(100 * (self.cells - self.missing_cells) // self.cells, 0)


def summaries(
    projects: Sequence[Project],
    *,
    until: date = date.max,
    activities: Iterable[Activity] | None = None,
) -> dict[int, list[Summary]]:
    """By project, oldest period first, in a number of queries that does not grow.

    A caller that has just read all the projects' `activities` can spare that query.
    """
    by_id = {project.pk: project for project in projects}
    periods = list(MonitoringPeriod.objects.filter(project__in=by_id, start__lte=until))
    if activities is None:
        activities = Activity.objects.filter(project__in=by_id)
    owned = defaultdict(list)
    for activity in activities:
        owned[activity.project_id].append(activity)
    sheets = {p: [Sheet(p, a) for a in owned[p.project_id]] for p in periods if p.is_open}
    figured = figures([sheet for own in sheets.values() for sheet in own], Published.now())
    frozen = _frozen([period.pk for period in periods if not period.is_open])

    found: dict[int, list[Summary]] = {pk: [] for pk in by_id}
    for period in periods:
        period.project, earlier = by_id[period.project_id], found[period.project_id]
        if period.is_open:
            parts = [figured[sheet] for sheet in sheets[period]]
            earlier.append(summarise(period, parts, deficit_after(earlier)))
        else:
            earlier.append(Summary(period, frozen[period.pk][0], has_baseline=frozen[period.pk][1]))
    return found


def summarise(period: MonitoringPeriod, parts: Sequence[Figured], deficit: Decimal) -> Summary:
    return Summary(
        period,
        combine(parts, period.span.years, deficit),
        provisional=not parts or any(part.faults for part in parts) or any(breaches(parts)),
        has_baseline=not parts or any(part.has_baseline for part in parts),
        cells=sum(part.cells for part in parts),
        missing_cells=sum(part.missing_cells for part in parts),
        missing_slots=frozenset(slot for part in parts for slot in part.missing_slots),
    )


def deficit_after(earlier: Sequence[Summary]) -> Decimal:
    """What the next period owes."""
    if not earlier:
        return Decimal(0)
    last = earlier[-1]
    return _owed(last.period.status, last.totals, has_baseline=last.has_baseline)


def deficit_before(period: MonitoringPeriod) -> Decimal:
    """What this period owes. Once the one before it is submitted, that alone says so."""
    earlier = MonitoringPeriod.objects.filter(project=period.project_id, start__lt=period.start)
    last = earlier.order_by("-start", "-snapshots__version").values_list(
        "start", "status", "snapshots__totals", "snapshots__has_baseline"
    )
    if (found := last.first()) is None:
        return Decimal(0)
    start, status, totals, has_baseline = found
    if status in OPEN:
        return deficit_after(summaries([period.project], until=start)[period.project_id])
    return _owed(status, TOTALS.validate_python(totals), has_baseline=bool(has_baseline))


def _owed(status: str, totals: Totals, *, has_baseline: bool) -> Decimal:
    """A statement of emissions claims nothing, so it owes nothing. A rejected period earns
    nothing, so it cannot pay off a deficit, though it can add to one.
    """
    if not has_baseline:
        return totals.deficit_in
    if status == Status.REJECTED:
        return max(totals.deficit_in, totals.deficit_out)
    return totals.deficit_out


def _frozen(period_ids: list[int]) -> dict[int, tuple[Totals, bool]]:
    rows = Snapshot.objects.filter(period__in=period_ids)  # by version, so the latest wins
    latest = {pk: rest for pk, *rest in rows.values_list("period_id", "totals", "has_baseline")}
    return {pk: (TOTALS.validate_python(totals), has) for pk, (totals, has) in latest.items()}
