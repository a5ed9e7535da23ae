"""Submitted snapshots, registered forecasts, and the cache of open periods' totals."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import cast

from django.db import models

from methodologies.engine.totals import Totals
from tgo_portal.core.adapters import lazy_adapter
from tgo_portal.core.models import AppendOnly
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, CreditingPeriod

from .dossier.excerpts import StoredList, StoredParts
from .dossier.records import Amendment, Dossier, ExplainedWarning
from .dossier.splitting import PartKind
from .forecasts.records import Forecast

TOTALS_JSON = lazy_adapter(Totals)


class Snapshot(AppendOnly):
    """A period's dossier, frozen as one submitted version."""

    period = models.ForeignKey(MonitoringPeriod, models.PROTECT, related_name="snapshots")
    version = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    # Copies of what the content says, for lists.
    totals = models.JSONField()
    has_baseline = models.BooleanField()
    # Large: defer it where it is not needed. It is last, since SQLite reads through a column to
    # reach those after it.
    content = models.TextField(db_default="")

    class Meta:
        ordering = ["version"]
        constraints = [models.UniqueConstraint(fields=["period", "version"], name="one_version")]

    def __str__(self) -> str:
        return f"{self.period} version {self.version}"

    @property
    def is_intact(self) -> bool:
        return hashlib.sha256(self.content.encode()).hexdigest() == self.sha256

    @cached_property
    def dossier(self) -> Dossier:
        return Dossier.load(self.content.encode(), lazily=True)

    @cached_property
    def stored_parts(self) -> StoredParts:
        return StoredParts(self.parts.all())

    @property
    def is_by_site(self) -> bool:
        """Whether pages read it a site at a time. One with few sites is read whole."""
        return self.stored_parts.exist

    def excerpt(self, activity_ids: Iterable[int | None]) -> Dossier:
        """Return a dossier with at least these activities, and the names and totals of all."""
        return self.stored_parts.excerpt(activity_ids) if self.is_by_site else self.dossier

    @cached_property
    def outline(self) -> Dossier:
        """A dossier for what is said of the whole project, which may have no activity in full."""
        return self.excerpt(())

    @property
    def warnings(self) -> Sequence[ExplainedWarning]:
        if not self.is_by_site:
            return self.dossier.warnings
        return cast("Sequence[ExplainedWarning]", StoredList(self.stored_parts, PartKind.WARNING))

    @property
    def amendments(self) -> Sequence[Amendment]:
        if not self.is_by_site:
            return self.dossier.amendments
        return cast("Sequence[Amendment]", StoredList(self.stored_parts, PartKind.AMENDMENT))


class SnapshotPart(models.Model):
    """A piece of a snapshot with many sites, so that a page need not read the whole.

    The snapshot is the record. `migrate` makes the parts of a submission that has none.
    """

    snapshot = models.ForeignKey(Snapshot, models.CASCADE, related_name="parts")
    kind = models.CharField(max_length=10, choices=PartKind)
    number = models.PositiveBigIntegerField()  # an activity's id, or a position in a list
    sha256 = models.CharField(max_length=64)  # of the JSON
    content = models.BinaryField()  # JSON, compressed with zlib

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["snapshot", "kind", "number"], name="one_snapshot_part")
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"


class UsedFactors(models.Model):
    """The library values that a snapshot used, so that a correction need not open every snapshot.

    The snapshot is the record. `migrate` makes this row for one that has none.
    """

    snapshot = models.OneToOneField(Snapshot, models.CASCADE, related_name="used_factors")
    uses = models.JSONField()  # see used_factors.uses_in

    def __str__(self) -> str:
        return f"factors of snapshot {self.snapshot_id}"


class RegisteredForecast(AppendOnly):
    """A crediting period's forecast, frozen as it was registered. The last version is in force."""

    crediting_period = models.ForeignKey(CreditingPeriod, models.PROTECT, related_name="forecasts")
    version = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.TextField()  # large, and last, like a snapshot's

    class Meta:
        ordering = ["version"]
        constraints = [
            models.UniqueConstraint(
                fields=["crediting_period", "version"], name="one_forecast_version"
            )
        ]

    def __str__(self) -> str:
        return f"forecast {self.pk} (version {self.version})"

    @property
    def is_intact(self) -> bool:
        return hashlib.sha256(self.content.encode()).hexdigest() == self.sha256

    @cached_property
    def forecast(self) -> Forecast:
        return Forecast.load(self.content.encode())


class CachedTotals(models.Model):
    """One activity's figures in one open period, kept so that pages need not recalculate.

    Only a cache: it counts while `stamp` matches, and any row may be deleted.
    """

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=120)
    # Both are JSON that only Python reads.
    figures = models.TextField(default="")
    abridged_record = models.TextField(
        default="", db_column="brief"
    )  # all that the results page shows

    class Meta:
        db_table = "calculation_outcome"  # as backups name it
        constraints = [models.UniqueConstraint(fields=["period", "activity"], name="one_outcome")]

    def __str__(self) -> str:
        return self.stamp


class CachedPeriodTotals(models.Model):
    """An open period's activities added up, kept so that lists need not read each one's figures.

    Only a cache, like `CachedTotals`.
    """

    period = models.OneToOneField(MonitoringPeriod, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=160)
    figures = models.TextField()

    def __str__(self) -> str:
        return self.stamp
