"""Template filters and tags that describe factors."""

from decimal import Decimal
from typing import Any

from django import template

from tgo_portal.calculation.factor_updates import updates_of
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import formats
from tgo_portal.factors import wording
from tgo_portal.factors.models import FactorSeries

register = template.Library()

register.filter("factor_name", wording.name)
register.filter("factor_title", wording.title)
register.filter(wording.amount)
register.filter(wording.applies)


@register.filter
def signed(change: Decimal | None, places: int = 2) -> str:
    return ("+" if change and change > 0 else "") + formats.tonnes(change, places)


@register.inclusion_tag("factor_pages/factor_updates.html")
def factor_updates(snapshot: Snapshot | None) -> dict[str, Any]:
    """Say how the factors have changed since this submission, if they have."""
    if not snapshot:
        return {}
    return {"updates": updates_of(snapshot), "has_baseline": snapshot.has_baseline}


@register.simple_tag
def all_series() -> list[FactorSeries]:
    return list(FactorSeries)
