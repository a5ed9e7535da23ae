"""Submitted snapshots, and the cache of open periods' totals."""

import hashlib
from functools import cached_property

from django.db import models
from pydantic import TypeAdapter

from methodologies.engine.totals import Totals
from tgo_portal.core.models import AppendOnly
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .dossier.records import Dossier

TOTALS_JSON = TypeAdapter(Totals)


class Snapshot(AppendOnly):
    """A period's dossier, frozen as one submitted version."""

    period = models.ForeignKey(MonitoringPeriod, models.PROTECT, related_name="snapshots")
    version = models.PositiveIntegerField()
    content = models.TextField()  # large: defer it where it is not needed
    sha256 = models.CharField(max_length=64)
    # Copies of what the content says, for lists.
    totals = models.JSONField()
    has_baseline = models.BooleanField()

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
