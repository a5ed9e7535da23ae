"""Finding which factor each year of a case uses, in every project."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from methodologies.engine.methodology import Methodology
from tgo_portal.calculation.cases.fixed_values import CaseValue, fixed_values
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod, paired
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

_PROJECTS_AT_ONCE = 25


class FactorUse(NamedTuple):
    parameter: str
    item: str
    year: int


def in_force(
    methodology: Methodology, rows: Iterable[CaseValue], years: range
) -> dict[FactorUse, CaseValue]:
    """Among a case's values, the one that each year takes for each parameter of the library."""
    given: dict[tuple[str, str], dict[int, CaseValue]] = defaultdict(dict)
    for row in rows:
        if methodology.parameters[row["parameter"]].library:
            given[row["parameter"], row.get("item", "")][row.get("year", 0)] = row
    taken = {}
    for (name, item), by_year in given.items():
        falls_back, newest = methodology.parameters[name].falls_back, max(by_year)
        for year in years:
            otherwise = by_year.get(0) or (falls_back and year > newest and by_year[newest])
            if found := by_year.get(year) or otherwise:
                taken[FactorUse(name, item, year)] = found
    return taken


def taken_by(
    activity_period: ActivityPeriod, published: PublishedFactors
) -> dict[FactorUse, CaseValue]:
    setup, span = activity_period.activity.setup, activity_period.span
    return in_force(setup.methodology, fixed_values(setup, span, published), span.years)


def differing(old: dict[FactorUse, CaseValue], new: dict[FactorUse, CaseValue]) -> list[FactorUse]:
    """List the uses whose figure differs. The same figure from another record changes no result."""
    was, now = ({use: row.get("value") for use, row in rows.items()} for rows in (old, new))
    return sorted(use for use in was.keys() | now.keys() if was.get(use) != now.get(use))


def is_touched(
    activity_period: ActivityPeriod, before: PublishedFactors, after: PublishedFactors
) -> bool:
    return bool(differing(taken_by(activity_period, before), taken_by(activity_period, after)))


def activity_periods_in_batches(statuses: Sequence[str]) -> Iterator[list[ActivityPeriod]]:
    """Every activity in every period of these statuses, a few whole projects at a time."""
    projects = Project.objects.filter(periods__status__in=statuses).distinct().order_by("pk")
    last = 0
    while batch := list(
        projects.filter(pk__gt=last).select_related("organisation")[:_PROJECTS_AT_ONCE]
    ):
        yield _activity_periods({project.pk: project for project in batch}, statuses)
        last = batch[-1].pk


def _activity_periods(
    projects: dict[int, Project], statuses: Sequence[str]
) -> list[ActivityPeriod]:
    activities = defaultdict(list)
    found = list(Activity.objects.filter(project__in=projects))
    Activity.load_setups(found)
    for activity in found:
        activities[activity.project_id].append(activity)
    activity_periods = []
    periods = MonitoringPeriod.objects.filter(project__in=projects, status__in=statuses)
    for period in periods.order_by("project_id", "start"):
        period.project = projects[period.project_id]
        activity_periods += paired([period], activities[period.project_id])
    return activity_periods
