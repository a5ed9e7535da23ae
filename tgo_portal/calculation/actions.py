"""Freezing a submitted dossier, and filling the cache of totals."""

from dataclasses import replace

from tgo_portal.monitoring.models import MonitoringPeriod

from .dossier.records import Dossier
from .models import TOTALS_JSON, CachedPeriodTotals, CachedTotals, Snapshot


def freeze(period: MonitoringPeriod, dossier: Dossier) -> Snapshot:
    """Keep the dossier as the period's next version. The caller holds the project's lock."""
    dossier = replace(dossier, version=period.snapshots.count() + 1)
    period.project.activities.update(settled=True)
    return Snapshot.objects.create(
        period=period,
        version=dossier.version or 1,
        content=dossier.content.decode(),
        sha256=dossier.fingerprint,
        totals=TOTALS_JSON.dump_python(dossier.totals, mode="json"),
        has_baseline=dossier.has_baseline,
    )


def store_totals(rows: list[CachedTotals]) -> None:
    """Add these rows to the cache of totals, replacing any stale ones."""
    rows.sort(key=lambda row: (row.period_id, row.activity_id))  # one order, so no deadlock
    CachedTotals.objects.bulk_create(
        rows,
        batch_size=200,
        update_conflicts=True,
        unique_fields=["period", "activity"],
        update_fields=["stamp", "figures", "abridged_record"],
    )


def store_period_totals(rows: list[CachedPeriodTotals]) -> None:
    """Add these rows to the cache of whole periods' totals, replacing any stale ones."""
    rows.sort(key=lambda row: row.period_id)  # one order, so no deadlock
    CachedPeriodTotals.objects.bulk_create(
        rows,
        batch_size=200,
        update_conflicts=True,
        unique_fields=["period"],
        update_fields=["stamp", "figures"],
    )
