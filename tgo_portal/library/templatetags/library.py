from decimal import Decimal
from typing import Any

from django import template

from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import formats
from tgo_portal.factors import wording
from tgo_portal.factors.models import Series
from tgo_portal.library.newer import newer_than

register = template.Library()

register.filter("factor_name", wording.name)
register.filter("factor_title", wording.title)
register.filter(wording.amount)
register.filter(wording.applies)


@register.filter
def signed(change: Decimal | None, places: int = 2) -> str:
    return ("+" if change and change > 0 else "") + formats.tonnes(change, places)


@register.inclusion_tag("library/newer.html")
def newer_factors(snapshot: Snapshot | None) -> dict[str, Any]:
    """Says that the library has moved on since this submission, or renders nothing."""
    if not snapshot:
        return {}
    return {"newer": newer_than(snapshot.dossier), "has_baseline": snapshot.has_baseline}


@register.simple_tag
def all_series() -> list[Series]:
    return list(Series)
