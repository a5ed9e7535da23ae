"""Finding a crediting period's registered forecast, and comparing a period with it."""

from collections.abc import Mapping

from methodologies import Result
from tgo_portal.calculation.models import RegisteredForecast
from tgo_portal.monitoring.models import MonitoringPeriod

from .causes import compare_years
from .comparison import ForecastComparison


def latest_registered(crediting_period_id: int) -> RegisteredForecast | None:
    """Return the version in force. Its content is read only when it is used."""
    versions = RegisteredForecast.objects.filter(crediting_period=crediting_period_id)
    return versions.defer("content").last()


def comparison_of(
    period: MonitoringPeriod, results: Mapping[int, Result]
) -> ForecastComparison | None:
    """Compare all of a period's activities, unless a figure is missing, which is not 0."""
    if not results or any(result.faults for result in results.values()):
        return None
    if (registered := latest_registered(period.crediting_period_id)) is None:
        return None
    forecast = registered.forecast
    continuing = period.project.activities.exclude(original=None)
    originals = dict(continuing.values_list("pk", "original"))
    assert forecast.dated is not None
    return ForecastComparison(
        version=registered.version,
        sha256=registered.sha256,
        frozen_on=forecast.dated,
        years=tuple(compare_years(forecast, period.span, results, originals)),
    )
