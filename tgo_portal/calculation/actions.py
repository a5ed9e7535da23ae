"""Freezing a submitted dossier, and filling the cache of totals."""

import hashlib
import zlib
from collections.abc import Iterator
from dataclasses import replace

from tgo_portal.core.inserting import ReadyRows, compress_quickly
from tgo_portal.core.progress import OnSite, unreported
from tgo_portal.monitoring.models import MonitoringPeriod

from .dossier.records import Dossier
from .dossier.splitting import PartKind, split
from .models import (
    TOTALS_JSON,
    CachedPeriodTotals,
    CachedTotals,
    Snapshot,
    SnapshotPart,
    UsedFactors,
)
from .used_factors import uses_in


class ReadySnapshot:
    """A version's dossier, serialised beforehand so that storing it takes only a moment."""

    def __init__(self, dossier: Dossier, on_site: OnSite = unreported) -> None:
        self._version = dossier.version or 1
        snapshot = Snapshot(
            version=self._version,
            content=dossier.content.decode(),
            sha256=dossier.fingerprint,
            totals=TOTALS_JSON.dump_python(dossier.totals, mode="json"),
            has_baseline=dossier.has_baseline,
        )
        self._snapshot = ReadyRows(Snapshot, "period", [snapshot])
        parts = _parts(dossier, on_site) if dossier.has_many_sites else ()
        self.parts = ReadyRows(SnapshotPart, "snapshot", parts)
        self._uses = uses_in(dossier)

    def store(self, period: MonitoringPeriod) -> Snapshot:
        """Keep it as a version of the period. The caller holds the project's lock."""
        period.activities.update(settled=True)
        compress_quickly()
        self._snapshot.insert(period)
        snapshot = period.snapshots.defer("content").get(version=self._version)
        self.parts.insert(snapshot)
        UsedFactors.objects.create(snapshot=snapshot, uses=self._uses)
        return snapshot


def freeze(period: MonitoringPeriod, dossier: Dossier) -> Snapshot:
    """Keep the dossier as the period's next version. The caller holds the project's lock."""
    return ReadySnapshot(replace(dossier, version=period.snapshots.count() + 1)).store(period)


def index_factors_where_missing() -> None:
    """Note the library values that each snapshot of an earlier release used."""
    for pk in list(Snapshot.objects.filter(used_factors=None).values_list("pk", flat=True)):
        snapshot = Snapshot.objects.get(pk=pk)
        if snapshot.is_intact:  # `check_integrity` reports one that is not
            uses = uses_in(snapshot.dossier)
            UsedFactors.objects.get_or_create(snapshot=snapshot, defaults={"uses": uses})


def _parts(dossier: Dossier, on_site: OnSite) -> Iterator[SnapshotPart]:
    for kind, number, content in split(dossier):
        sha256 = hashlib.sha256(content).hexdigest()
        yield SnapshotPart(kind=kind, number=number, sha256=sha256, content=zlib.compress(content))
        if kind == PartKind.ACTIVITY:
            on_site()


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
