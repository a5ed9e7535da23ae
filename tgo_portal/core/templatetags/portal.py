"""Filters that every template has without loading them."""

from collections.abc import Mapping
from typing import Any

from django import template

from tgo_portal.core import equations, formats

register = template.Library()

for _format in (
    formats.say,
    formats.tonnes,
    formats.exact,
    formats.unit,
    formats.year,
    formats.slot,
    formats.day,
    formats.moment,
    formats.span,
):
    register.filter(_format)
register.filter("symbol", equations.symbol_html)
register.filter("equation", equations.equation_html)


@register.filter
def at(mapping: Mapping[Any, Any], key: Any) -> Any:
    return mapping.get(key)
