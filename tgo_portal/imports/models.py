"""Files being previewed, accepted imports, and remembered headers."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from tgo_portal.evidence.models import Evidence
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, SeriesRecord


class Draft(models.Model):
    """A file that is being previewed. It is gone once accepted or discarded."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    size = models.PositiveIntegerField()
    mappings = models.JSONField(default=dict)  # header → [parameter, item, unit]
    answers = models.JSONField(default=dict)
    progress = models.PositiveSmallIntegerField(default=0)  # percent of the latest reading of it

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("imports:preview", args=[self.pk])


class Import(models.Model):
    """An accepted file, with what it takes to undo it."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="imports")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="imports")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="+")
    count = models.PositiveIntegerField()
    replaced = models.JSONField()  # a list of actions.Replaced
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class HeaderMapping(SeriesRecord):
    """What one of the user's own headers means. With no parameter, it is left out."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="header_mappings")
    header = models.TextField()
    parameter = models.CharField(max_length=60, blank=True)
    item = models.CharField(max_length=80, blank=True)
    unit = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["header"]
        constraints = [models.UniqueConstraint(fields=["activity", "header"], name="one_mapping")]

    def __str__(self) -> str:
        return self.header
