"""A forecast as the content of its page."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from methodologies.engine.cells import TOTAL
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import step_key
from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.calculation.pages.breakdown import Breakdown
from tgo_portal.calculation.pages.links import PROJECT
from tgo_portal.core.site_lists import FEW_SITES, chosen_site, page_of_sites
from tgo_portal.reports.forecast_chart import reduction_chart
from tgo_portal.reports.pdd.values import own_values

from .files import MOST_IN_A_WORKBOOK
from .sensitivity import sensitivities
from .shown import ShownForecast


def figures_context(shown: ShownForecast, query: Mapping[str, Any]) -> dict[str, Any]:
    """Many sites are listed a page at a time, and `query` may choose one to show in full."""
    forecast = shown.forecast
    site, is_long = chosen_site(forecast.names, query), len(forecast.names) > FEW_SITES
    in_full = [a for a in forecast.activities if a.id == site or not (site or is_long)]
    dossier = forecast.dossier(activity.id for activity in in_full)
    context = {
        "project": shown.project,
        "shown": shown,
        "forecast": forecast,
        "site": site,
        "is_long": is_long,
        "is_per_site": len(forecast.names) > MOST_IN_A_WORKBOOK,
        "breakdowns": [Breakdown(dossier, record, shown.links) for record in dossier.activities],
        "frozen_values": ((one.name, list(own_values(one))) for one in in_full),
    }
    if is_long and not site:
        context |= _sites(forecast, query)
    return context | (_results(shown) if forecast.is_complete and not site else {})


def _sites(forecast: Forecast, query: Mapping[str, Any]) -> dict[str, Any]:
    """List the incomplete sites first, so that none hides on a later page."""
    by_id = {activity.id: activity for activity in forecast.activities}
    order = sorted(by_id, key=lambda pk: not forecast.faults[pk])
    page = page_of_sites({pk: forecast.names[pk] for pk in order}, query)

    def average(pk: int) -> Decimal | None:
        return None if forecast.faults[pk] else forecast.a_year(by_id[pk].within(forecast.period))

    return {
        "page": page,
        "site_rows": [(pk, forecast.names[pk], average(pk)) for pk in page],
        "complete_count": sum(not faults for faults in forecast.faults.values()),
    }


def _results(shown: ShownForecast) -> dict[str, Any]:
    forecast = shown.forecast
    owner = forecast.activities[0].id if len(forecast.activities) == 1 else PROJECT
    return {
        "size": size_class(forecast),
        "chart": reduction_chart(forecast),
        "sensitivities": sensitivities(forecast),
        "total_urls": {name: shown.links.step(owner, step_key(name, TOTAL)) for name in HEADLINES},
    }
