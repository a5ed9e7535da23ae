"""A project's request for a factor."""

from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from methodologies.engine.text import same
from methodologies.tools.fuel import FUEL
from tgo_portal.core import formats
from tgo_portal.factors.models import FactorSeries
from tgo_portal.projects.models import Activity, Project

LONGEST_ITEM = 200
LONGEST_REPLY = 1000


class FactorRequest(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="factor_requests")
    activity = models.ForeignKey(Activity, models.SET_NULL, null=True, related_name="+")
    series = models.CharField(max_length=20)  # a FactorSeries
    item = models.CharField(max_length=LONGEST_ITEM, blank=True)  # a fuel, or a vehicle in words
    unit = models.CharField(max_length=30, blank=True)  # of an NCV
    years = models.JSONField(default=list)
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(auto_now_add=True)
    closed_at = models.DateTimeField(null=True)
    reply = models.TextField(blank=True)  # empty if it was closed by publishing the value

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return title_of(self.series, self.item, self.unit, self.years)

    @property
    def asked_on(self) -> date:
        return timezone.localdate(self.asked_at)

    @property
    def setup_url(self) -> str:
        """The page on which the value was found to be missing."""
        if self.activity_id is None:
            return reverse("projects:activities", args=[self.project_id])
        return reverse("projects:values", args=[self.activity_id])


def title_of(series: str, item: str, unit: str, years: list[int]) -> str:
    """Name what is asked for, in the active language."""
    name = formats.say(FUEL.known.get(item, same(item)))
    details = [name, formats.unit(unit), ", ".join(map(formats.year, years))]
    return " · ".join(filter(None, [str(FactorSeries(series).label), *details]))
