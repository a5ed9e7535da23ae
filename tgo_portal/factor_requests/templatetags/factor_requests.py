"""Template tags that show a missing factor to a developer, and the requests to an admin."""

from typing import Any

from django import template
from django.urls import reverse

from methodologies.tools.fuel import FUEL
from tgo_portal.factor_requests.explanations import EXPLANATIONS
from tgo_portal.factor_requests.models import LONGEST_ITEM, LONGEST_REPLY, FactorRequest
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.rules import known_items
from tgo_portal.projects.missing_factors import MissingFactor
from tgo_portal.projects.models import Activity

register = template.Library()


@register.filter
def explanation(missing: MissingFactor) -> str:
    return str(EXPLANATIONS[missing.series])


@register.inclusion_tag("factor_requests/ask.html")
def ask_admin(activity: Activity, missing: MissingFactor, row_id: str) -> dict[str, Any]:
    """Show the button, with the project's requests for this factor that wait or have a reply."""
    asked = activity.project.factor_requests.filter(series=missing.series, unit=missing.unit)
    if not missing.is_vehicle:
        asked = asked.filter(item=missing.item)
    shown = [one for one in asked if one.reply or not one.closed_at]
    is_waiting = any(not one.closed_at and set(missing.years) <= set(one.years) for one in shown)
    return {
        "activity": activity,
        "missing": missing,
        "row_id": row_id,
        "requests": shown[-3:],
        "may_ask": missing.is_vehicle or not is_waiting,
        "longest": LONGEST_ITEM,
    }


@register.inclusion_tag("factor_requests/waiting.html")
def waiting_requests() -> dict[str, Any]:
    waiting = FactorRequest.objects.filter(closed_at=None)
    requests = list(waiting.select_related("project__organisation", "asked_by"))
    published = PublishedFactors.now() if requests else PublishedFactors(())
    return {
        "rows": [(one, _draft_url(one, published)) for one in requests],
        "longest": LONGEST_REPLY,
    }


def _draft_url(request: FactorRequest, published: PublishedFactors) -> str:
    """Return the form for the value, with all that the request says filled in."""
    is_known = request.item in known_items(request.series, published)
    label = FUEL.known.get(request.item) or (request.item, request.item)
    names = {"item": request.item} if is_known else {"label_en": label[0], "label_th": label[1]}
    query = names | {"unit": request.unit, "year": str(min(request.years, default=""))}
    given = {name: value for name, value in query.items() if value}
    return reverse("factor_pages:add", args=[request.series], query=given)
