"""Filling the cache of checks."""

from tgo_portal.checks.models import CachedChecks, CachedPeriodChecks


def store_checks(rows: list[CachedChecks]) -> None:
    """Add these rows of one period, replacing any stale ones and what was added up from those."""
    CachedPeriodChecks.objects.filter(period__in={row.period_id for row in rows}).delete()
    rows.sort(key=lambda row: row.activity_id)  # one order, so no deadlock
    CachedChecks.objects.bulk_create(
        rows,
        update_conflicts=True,
        unique_fields=["period", "activity"],
        update_fields=["stamp", "expires", "problems", "coverage"],
    )


def store_period_checks(row: CachedPeriodChecks) -> None:
    CachedPeriodChecks.objects.bulk_create(
        [row],
        update_conflicts=True,
        unique_fields=["period"],
        update_fields=["stamp", "summary", "sites", "problems"],
    )
