"""Developers' explanations of warnings, and the cache of open periods' checks."""

from django.conf import settings
from django.db import models

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


class Explanation(models.Model):
    """What the developer says about one warning. It holds while the figures stay as they were."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="explanations")
    key = models.CharField(max_length=16)
    figures = models.JSONField()
    text = models.TextField()
    written_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    written_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["period", "key"], name="one_explanation")]

    def __str__(self) -> str:
        return self.text


class CachedChecks(models.Model):
    """One activity's own problems in one open period, before explanations are matched to them.

    Only a cache: it counts while `stamp` matches and until it `expires`.
    """

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=16)
    expires = models.DateField()
    # Both are JSON that only Python reads.
    problems = models.TextField()
    coverage = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["period", "activity"], name="one_cached_checks")
        ]

    def __str__(self) -> str:
        return self.stamp


class CachedPeriodChecks(models.Model):
    """An open period's checks added up. While `stamp` matches, so do its `CachedChecks`."""

    period = models.OneToOneField(MonitoringPeriod, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=16)
    # All are JSON that only Python reads.
    summary = models.TextField()
    sites = models.TextField()
    problems = models.TextField()  # those of the period as a whole

    def __str__(self) -> str:
        return self.stamp
