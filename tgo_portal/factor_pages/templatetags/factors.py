"""Template filters and tags that describe factors."""

from decimal import Decimal
from typing import Any

from django import template
from django.core.cache import cache

from tgo_portal.calculation.models import Snapshot
from tgo_portal.calculation.totals.cache import code_stamp
from tgo_portal.core import formats
from tgo_portal.factor_pages.factor_updates import FactorUpdates, updates_since
from tgo_portal.factors import wording
from tgo_portal.factors.models import FactorSeries
from tgo_portal.factors.published import PublishedFactors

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
    return {"updates": _updates(snapshot), "has_baseline": snapshot.has_baseline}


def _updates(snapshot: Snapshot) -> FactorUpdates | None:
    """Look through a snapshot of many sites only once for each state of the library."""
    if not snapshot.is_by_site:
        return updates_since(snapshot.dossier)
    key = f"factor-updates:{snapshot.sha256}:{PublishedFactors.stamp_now()}:{code_stamp()}"
    return cache.get_or_set(key, lambda: updates_since(snapshot.dossier), timeout=None)


@register.simple_tag
def all_series() -> list[FactorSeries]:
    return list(FactorSeries)
