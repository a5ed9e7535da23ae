"""The Evidence tab's list of a bundle's sites, whose counts are cached with the checks."""

from typing import Any

from django import template
from django.template import RequestContext

from tgo_portal.checks.cache import site_states
from tgo_portal.core.site_lists import page_of_sites
from tgo_portal.monitoring.models import MonitoringPeriod

register = template.Library()


@register.inclusion_tag("checks/evidence_by_site.html", takes_context=True)
def evidence_by_site(context: RequestContext, period: MonitoringPeriod) -> dict[str, Any]:
    """List the sites with the most unsupported readings first."""
    states = site_states(period)
    in_order = sorted(states, key=lambda pk: states[pk].supported - states[pk].readings)
    page = page_of_sites({pk: states[pk].name for pk in in_order}, context.request.GET)
    return {
        "request": context.request,
        "page": page,
        "rows": {pk: states[pk] for pk in page},
        "needed": sum(state.readings for state in states.values()),
        "covered": sum(state.supported for state in states.values()),
        "lacking": sum(bool(state.unsupported) for state in states.values()),
        "sites": len(states),
    }
