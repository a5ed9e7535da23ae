"""Putting a crediting period's forecast together from today's data."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import replace

from django.utils import timezone

from tgo_portal.calculation.dossier.building import activity_record
from tgo_portal.calculation.forecasts.records import ACTIVITY_JSON, ActivityForecast, Forecast
from tgo_portal.calculation.totals.cache import code_stamp
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.models import Activity, CreditingPeriod

from .actions.cache import store_forecasts
from .cases import ForecastCaseBuilder
from .models import CachedForecast
from .queries import Quantities, activities_in, quantities_of

_BATCH = 50  # each is stored as it is done, so that an interrupted request's work is kept


def live_forecast(crediting_period: CreditingPeriod) -> Forecast:
    """Build the forecast, recalculating only the activities that have changed."""
    activities, published = activities_in(crediting_period), PublishedFactors.now()
    quantities = quantities_of(crediting_period, activities)
    shared = (crediting_period.span, published.stamp, code_stamp())
    stamps = _stamps(activities, quantities, shared)
    rows = CachedForecast.objects.filter(crediting_period=crediting_period)
    found = {
        pk: content
        for pk, stamp, content in rows.values_list("activity", "stamp", "content")
        if stamp == stamps.get(pk)
    }
    stale = [activity for activity in activities if activity.pk not in found]
    for start in range(0, len(stale), _BATCH):
        batch = stale[start : start + _BATCH]
        fresh = dict(_calculated(crediting_period, batch, quantities, published))
        store_forecasts(crediting_period, fresh, stamps)
        found |= fresh
    return Forecast(
        title=crediting_period.project.title,
        period=crediting_period.span,
        activities=tuple(ACTIVITY_JSON.validate_json(found[one.pk]) for one in activities),
        dated=timezone.localdate(),
    )


def _stamps(
    activities: list[Activity], quantities: Mapping[int, Quantities], shared: object
) -> dict[int, str]:
    """Hash what each forecast rests on, which includes that of the activity that it continues."""
    stamps, latest_of_line = {}, dict[int, str]()
    for one in sorted(activities, key=lambda activity: activity.pk):
        line = one.original_id or one.pk
        own = (one.revision, one.first_day, one.last_day, sorted(quantities[one.pk].items()))
        written = repr((own, latest_of_line.get(line), shared))
        stamps[one.pk] = latest_of_line[line] = hashlib.sha256(written.encode()).hexdigest()
    return stamps


def _calculated(
    crediting_period: CreditingPeriod,
    activities: list[Activity],
    quantities: Mapping[int, Quantities],
    published: PublishedFactors,
) -> Iterator[tuple[int, str]]:
    builder = ForecastCaseBuilder(crediting_period, activities, quantities)
    for activity in activities:
        case = builder.case(activity, published)
        forecast = ActivityForecast.of(
            replace(activity_record(activity, case), name=activity.dated_name)
        )
        yield activity.pk, ACTIVITY_JSON.dump_json(forecast).decode()
