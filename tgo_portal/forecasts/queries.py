"""Reading what is stored for a forecast."""

from collections import defaultdict
from collections.abc import Iterable

from methodologies.engine.cells import SeriesKey
from tgo_portal.projects.models import Activity, CreditingPeriod

from .models import ForecastQuantity, PddNarrative
from .quantities import YearlyQuantity

Quantities = dict[SeriesKey, YearlyQuantity]


def quantities_of(
    crediting_period: CreditingPeriod, activities: Iterable[Activity]
) -> dict[int, Quantities]:
    """Return each activity's quantities, by its id, from one query."""
    found: dict[int, Quantities] = defaultdict(dict)
    rows = ForecastQuantity.objects.filter(
        crediting_period=crediting_period, activity__in=[activity.pk for activity in activities]
    )
    for row in rows:
        found[row.activity_id][SeriesKey(row.parameter, row.item)] = row.as_quantity()
    return found


def activities_in(crediting_period: CreditingPeriod) -> list[Activity]:
    """List the activities that run on any day of the crediting period."""
    return list(crediting_period.project.activities.running_in(crediting_period.span))


def narratives_of(crediting_period: CreditingPeriod) -> dict[str, str]:
    rows = PddNarrative.objects.filter(crediting_period=crediting_period)
    return dict(rows.values_list("key", "text"))
