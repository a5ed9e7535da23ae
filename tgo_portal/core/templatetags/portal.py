"""Filters that every template has without loading them."""

from collections.abc import Mapping
from typing import Any

from django import template

from methodologies.engine.text import Text
from tgo_portal.core import equations, formats, narrative
from tgo_portal.core.addresses import address_of

register = template.Library()

# A Text is callable, and a template would call it before `say` could see it.
Text.do_not_call_in_templates = True  # type: ignore[attr-defined]

for _format in (
    formats.say,
    formats.tonnes,
    formats.signed,
    formats.rounded,
    formats.exact,
    formats.measured,
    formats.unit,
    formats.year,
    formats.slot,
    formats.day,
    formats.moment,
    formats.span,
    formats.estimate_in_words,
):
    register.filter(_format)
register.filter("symbol", equations.symbol_html)
register.filter("equation", equations.equation_html)
register.filter("narrative", narrative.to_html)


@register.filter
def at(mapping: Mapping[Any, Any], key: Any) -> Any:
    return mapping.get(key)


@register.inclusion_tag("core/tab.html", takes_context=True)
def tab(
    context: template.Context, route: str, label: str, pk: int, apps: str = ""
) -> dict[str, Any]:
    """A tab that is lit on its own page and those below it, or on every page of these apps."""
    request = context["request"]
    url = address_of(route, pk)
    below = request.path.startswith(url) and url.count("/") > 3
    current = request.path == url or below or request.resolver_match.app_name in apps.split()
    return {"url": url, "label": label, "current": current}
