from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text
from tgo_portal.core.models import ExactDecimalField


class Series(models.TextChoices):
    """The names that methodologies use in `Library(...)`."""

    GRID = "grid", _("Grid factor for consumption")
    GRID_CM = "grid_cm", _("Grid combined margin")
    GWP_CH4 = "gwp_ch4", _("GWP of methane")
    GWP_N2O = "gwp_n2o", _("GWP of nitrous oxide")
    NCV = "ncv", _("Net calorific value of fuels")
    EF_CO2 = "ef_co2", _("CO₂ factor of fuels")
    TRUCK = "truck", _("Truck factors")


class Factor(models.Model):
    """One value of one series, item and unit, for a span of days that may be open at either end."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("Draft")
        PUBLISHED = "published", _("Published")
        SUPERSEDED = "superseded", _("Superseded")

    series = models.CharField(max_length=20, choices=Series)
    item = models.CharField(max_length=80, blank=True)  # the fuel or the truck
    label_en = models.CharField(max_length=200, blank=True)
    label_th = models.CharField(max_length=200, blank=True)
    value = ExactDecimalField()
    unit = models.CharField(max_length=30)
    starts = models.DateField(null=True, blank=True)
    ends = models.DateField(null=True, blank=True)
    announced_on = models.DateField(null=True, blank=True)
    source_en = models.TextField()
    source_th = models.TextField()
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)
    confirmed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.series} {self.item} {self.value} {self.unit}"

    @property
    def label(self) -> Text:
        return Text(self.label_en or self.item, self.label_th or self.item)

    @property
    def source(self) -> Text:
        return Text(self.source_en, self.source_th)

    def applies_on(self, day: date) -> bool:
        return (self.starts or date.min) <= day <= (self.ends or date.max)
