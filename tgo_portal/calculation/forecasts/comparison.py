"""A period's comparison with the registered forecast, as a dossier holds it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from methodologies.engine.text import Text


@dataclass(frozen=True, kw_only=True)
class Cause:
    """One reason why a year's ER differs from the forecast's. Most are a parameter."""

    label: Text
    tonnes: Decimal  # that it adds to ER
    parameter: str = ""
    item: str = ""
    symbol: str = ""
    unit: str = ""
    forecast: Decimal | None = None  # None where that side has no such figure
    monitored: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class ComparedYear:
    year: int
    forecast: Decimal  # ER, for the period's days in the year
    monitored: Decimal
    causes: tuple[Cause, ...]

    @property
    def difference(self) -> Decimal:
        return self.monitored - self.forecast

    @property
    def percent(self) -> Decimal | None:
        return self.difference / self.forecast * 100 if self.forecast > 0 else None

    @property
    def remainder(self) -> Decimal:
        """The part of the difference that no one cause accounts for."""
        return self.difference - sum((cause.tonnes for cause in self.causes), Decimal(0))


@dataclass(frozen=True, kw_only=True)
class ForecastComparison:
    version: int  # of the registered forecast
    sha256: str
    frozen_on: date
    years: tuple[ComparedYear, ...]

    @property
    def total(self) -> ComparedYear:
        forecast = sum((year.forecast for year in self.years), Decimal(0))
        monitored = sum((year.monitored for year in self.years), Decimal(0))
        return ComparedYear(year=0, forecast=forecast, monitored=monitored, causes=())
