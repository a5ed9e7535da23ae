"""The cache of each open period's activities added up, so that 300 sites cost what one does."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Count, Max, Sum

from methodologies.engine.totals import breaches, combine
from tgo_portal.calculation.actions import store_period_totals
from tgo_portal.calculation.models import CachedPeriodTotals
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import paired
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .activities import ActivityTotals
from .cache import cached_totals, code_stamp, parsed_totals

_JSON = lazy_adapter(ActivityTotals)


def summed_activities(periods: Sequence[MonitoringPeriod]) -> dict[int, ActivityTotals]:
    """Return, by period, the totals of all its activities as if they were one."""
    if not periods:
        return {}
    # Stamps are taken before the data is read, so a race can only leave a row looking stale.
    stamps = period_stamps(periods)
    rows = CachedPeriodTotals.objects.filter(period__in=stamps)
    found = {
        pk: parsed_totals(figures)
        for pk, stamp, figures in rows.values_list("period", "stamp", "figures")
        if stamp == stamps[pk]
    }
    if not (stale := [period for period in periods if period.pk not in found]):
        return found
    fresh = _add_up(stale)
    store_period_totals(
        [
            CachedPeriodTotals(period_id=pk, stamp=stamps[pk], figures=_JSON.dump_json(t).decode())
            for pk, t in fresh.items()
        ]
    )
    return found | fresh


def period_stamps(periods: Sequence[MonitoringPeriod]) -> dict[int, str]:
    """Stamp each period. Ids and revisions only rise, so any change to an activity shows."""
    activities = Activity.objects.filter(project__in={period.project_id for period in periods})
    marks = activities.values_list("project").annotate(Count("pk"), Max("pk"), Sum("revision"))
    by_project = {project: rest for project, *rest in marks}
    shared = f"{PublishedFactors.stamp_now()} {code_stamp()}"
    return {p.pk: f"{by_project.get(p.project_id)} {p.start} {p.end} {shared}" for p in periods}


def _add_up(periods: Sequence[MonitoringPeriod]) -> dict[int, ActivityTotals]:
    owned = defaultdict(list)
    for activity in Activity.objects.filter(project__in={p.project_id for p in periods}):
        owned[activity.project_id].append(activity)
    places = {p: paired([p], owned[p.project_id]) for p in periods}
    totals = cached_totals([one for own in places.values() for one in own], PublishedFactors.now())
    return {p.pk: _as_one(p, [totals[one] for one in own]) for p, own in places.items()}


def _as_one(period: MonitoringPeriod, parts: Sequence[ActivityTotals]) -> ActivityTotals:
    faults = sum(part.faults for part in parts) + sum(map(len, breaches(parts)))
    return ActivityTotals(
        years=combine(parts, period.span.years).years,
        shares={},
        has_baseline=not parts or any(part.has_baseline for part in parts),
        faults=faults if parts else 1,  # having no activity is one
        cells=sum(part.cells for part in parts),
        missing_cells=sum(part.missing_cells for part in parts),
        missing_slots=frozenset(slot for part in parts for slot in part.missing_slots),
    )
