"""Filling the cache of activities' forecasts."""

from collections.abc import Mapping

from tgo_portal.forecasts.models import CachedForecast
from tgo_portal.projects.models import CreditingPeriod


def store_forecasts(
    crediting_period: CreditingPeriod, contents: Mapping[int, str], stamps: Mapping[int, str]
) -> None:
    """Add these activities' rows, by id, replacing any stale ones."""
    rows = [
        CachedForecast(
            crediting_period=crediting_period, activity_id=pk, stamp=stamps[pk], content=content
        )
        for pk, content in sorted(contents.items())  # one order, so no deadlock
    ]
    CachedForecast.objects.bulk_create(
        rows,
        update_conflicts=True,
        unique_fields=["crediting_period", "activity"],
        update_fields=["stamp", "content"],
    )
