"""Developers' explanations of warnings."""

from django.conf import settings
from django.db import models

from tgo_portal.monitoring.models import MonitoringPeriod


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
