"""The quantities that a forecast is made from, its PDD's narratives, and its cache."""

from decimal import Decimal

from django.db import models

from tgo_portal.core.models import ExactDecimalField
from tgo_portal.projects.models import Activity, CreditingPeriod, SeriesRecord

from .quantities import LONGEST_BASIS, YearlyQuantity


class ForecastQuantity(SeriesRecord):
    """A stored `YearlyQuantity`. A series with no row is missing, which is not 0."""

    crediting_period = models.ForeignKey(CreditingPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="forecast_quantities")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    value = ExactDecimalField(null=True)  # type: ignore[misc]
    unit = models.CharField(max_length=40)
    growth = ExactDecimalField(null=True)  # type: ignore[misc]
    years = models.JSONField(default=dict)  # figures as text, by year
    basis = models.CharField(max_length=LONGEST_BASIS, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "crediting_period", "parameter", "item"],
                name="one_forecast_quantity",
            )
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}]"

    def as_quantity(self) -> YearlyQuantity:
        years = {int(year): Decimal(figure) for year, figure in sorted(self.years.items())}
        return YearlyQuantity(self.value, self.unit, self.growth, years, self.basis)


class PddNarrative(models.Model):
    """What the developer has written for one section of the PDD, or for one condition."""

    crediting_period = models.ForeignKey(CreditingPeriod, models.CASCADE, related_name="+")
    key = models.CharField(max_length=160)
    text = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["crediting_period", "key"], name="one_pdd_narrative")
        ]

    def __str__(self) -> str:
        return self.key


class CachedForecast(models.Model):
    """One activity's forecast, kept so that a bundle's page need not recalculate every site.

    Only a cache: it counts while `stamp` matches, and any row may be deleted.
    """

    crediting_period = models.ForeignKey(CreditingPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=64)
    content = models.TextField()  # JSON that only Python reads

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["crediting_period", "activity"], name="one_cached_forecast"
            )
        ]

    def __str__(self) -> str:
        return self.stamp
