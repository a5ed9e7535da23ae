"""The results page's comparison with the registered forecast."""

from typing import Any

from django import template

from tgo_portal.calculation.dossier.building import live_comparison
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.forecasts.registered import latest_registered
from tgo_portal.monitoring.models import MonitoringPeriod

register = template.Library()


@register.inclusion_tag("calculation/against_forecast.html", takes_context=True)
def against_forecast(
    context: template.Context, dossier: Dossier, period: MonitoringPeriod
) -> dict[str, Any]:
    """Show a frozen comparison, or make one. That recalculates every site, so many must ask."""
    if dossier.version:
        return {"compared": dossier.against_forecast}
    if latest_registered(period.crediting_period_id) is None:
        return {}
    if dossier.provisional:
        return {"is_waiting": True}
    if dossier.has_many_sites and "compare" not in context["request"].GET:
        return {"is_offered": True}
    return {"compared": live_comparison(period)}
