"""The published values at one moment, and how they enter a case."""

import hashlib
from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from methodologies.engine.numbers import plain
from methodologies.engine.parameters import Parameter
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from methodologies.tools.fuel import FUEL

from .models import Factor, FactorSeries

_STAMPED = ("pk", "value", "starts", "ends", "confirmed")


class IncompleteFuel(NamedTuple):
    label: Text
    lacking: FactorSeries


class PublishedFactors:
    """A set of published values. Build one from unsaved rows to see what a change would do."""

    def __init__(self, factors: Iterable[Factor]) -> None:
        self.factors = sorted(factors, key=lambda f: (f.series, f.item, f.first_day, f.unit))
        self._by_item: dict[tuple[str, str], list[Factor]] = {}
        for factor in self.factors:
            self._by_item.setdefault((factor.series, factor.item), []).append(factor)

    @classmethod
    def now(cls) -> "PublishedFactors":
        return cls(Factor.objects.filter(status=Factor.Status.PUBLISHED))

    @cached_property
    def stamp(self) -> str:
        """A hash that differs whenever any result could."""
        return _stamp(tuple(getattr(f, name) for name in _STAMPED) for f in self.factors)

    @staticmethod
    def stamp_now() -> str:
        """Return the stamp of `now()`, without loading the factors."""
        return _stamp(Factor.objects.filter(status=Factor.Status.PUBLISHED).values_list(*_STAMPED))

    def of(self, series: str, item: str = "", per_unit: str = "") -> list[Factor]:
        """List an item's values, oldest first. `per_unit` chooses between per litre and per kg."""
        factors = self._by_item.get((series, item), [])
        return [factor for factor in factors if per_unit in ("", factor.per_unit)]

    def like(self, factor: Factor) -> list[Factor]:
        """The values of this one's series, item and unit, oldest first."""
        return self.of(factor.series, factor.item, factor.per_unit)

    def items(self, series: str) -> dict[str, Text]:
        return {factor.item: factor.label for factor in self.factors if factor.series == series}

    @cached_property
    def incomplete_fuels(self) -> dict[str, IncompleteFuel]:
        """The fuels that admins have added with only one of their two factors."""
        ncv, ef = self.items(FactorSeries.NCV), self.items(FactorSeries.EF_CO2)
        return {
            item: IncompleteFuel(label, FactorSeries.EF_CO2 if item in ncv else FactorSeries.NCV)
            for item, label in (ncv | ef).items()
            if item not in FUEL.known and not (item in ncv and item in ef)
        }

    def fuel_units(self, fuel: str) -> list[str]:
        """The units that a fuel has an NCV per, in the order they were first entered."""
        ncvs = sorted(self.of(FactorSeries.NCV, fuel), key=lambda factor: factor.pk)
        return list(dict.fromkeys(factor.per_unit for factor in ncvs))


def _stamp(rows: Iterable[tuple[Any, ...]]) -> str:
    return hashlib.sha256(repr(sorted(map(repr, rows))).encode()).hexdigest()[:16]


def case_values(
    parameter: Parameter, factors: list[Factor], period: Period
) -> list[dict[str, Any]]:
    """One series as values of a case, without their item.

    A year takes the value in force on its first day inside the period.
    """
    days = {year: max(date(year, 1, 1), period.start) for year in period.years}
    chosen = {y: f for y, day in days.items() for f in factors if f.applies_on(day)}
    if parameter.falls_back and factors and len(chosen) < len(days):
        # With the newest on file, the engine can tell a year after it from a gap before it.
        newest = factors[-1]
        chosen.setdefault((newest.ends or newest.starts or period.start).year, newest)
    one_for_all = len({factor.first_day for factor in chosen.values()}) == 1
    if chosen.keys() == days.keys() and one_for_all and not parameter.falls_back:
        return [_case_value(parameter, chosen[period.start.year])]
    return [_case_value(parameter, f) | {"year": year} for year, f in sorted(chosen.items())]


def _case_value(parameter: Parameter, factor: Factor) -> dict[str, Any]:
    source = factor.citation
    if factor.series == FactorSeries.TRUCK:
        source = Text("{a}. {b}", "{a} {b}").format(a=factor.label, b=source)
    return {
        "parameter": parameter.name,
        "value": plain(factor.value),
        "unit": factor.unit,
        "source": source._asdict(),
        "origin": "library",
        "ref": f"factor:{factor.pk}",
        "unconfirmed": not factor.confirmed,
    }
