"""An activity's set-up as plain data, and what the engine says that it needs."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from methodologies import catalogue
from methodologies.engine.case import read_case
from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Parameter
from methodologies.engine.period import Period
from methodologies.engine.requirements import Requirements, Series, find_requirements
from methodologies.engine.text import Text
from methodologies.engine.units import FUEL_UNIT
from tgo_portal.factors.models import Factor
from tgo_portal.factors.published import PublishedFactors

# What is needed does not depend on the dates.
ANY_PERIOD = Period(date(2024, 1, 1), date(2024, 12, 31))

EVERY_DAY = "every_day"  # in place of a log method, for a herd that never leaves the pens


class SetupValue(NamedTuple):
    """A fixed value: a number, a choice, or a `pick` from a table or from the factor library."""

    parameter: str
    item: str = ""
    slot: str = ""
    value: str = ""
    pick: str = ""
    note: str = ""  # its source, and for an overridden default the reason
    sample_size: int | None = None  # of the survey that gave it

    @property
    def series(self) -> SeriesKey:
        return SeriesKey(self.parameter, self.item)

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)


@dataclass(frozen=True)
class Setup:
    methodology: Methodology
    options: Mapping[str, str] = field(default_factory=dict)
    sources: tuple[tuple[str, str], ...] = ()  # the parameters and items that exist
    fuel_units: Mapping[str, str] = field(default_factory=dict)
    blocks: tuple[str, ...] = ()  # the optional blocks that apply
    values: tuple[SetupValue, ...] = ()
    # How each series is measured, where not by a monthly figure: a log method or EVERY_DAY.
    methods: Mapping[SeriesKey, str] = field(default_factory=dict)

    @cached_property
    def requirements(self) -> Requirements:
        parameters = self.methodology.parameters
        choices = [
            {"parameter": value.parameter, "item": value.item, "value": value.value}
            for value in self.values
            if parameters[value.parameter].choices
        ]
        period = {"start": str(ANY_PERIOD.start), "end": str(ANY_PERIOD.end)}
        return _requirements(json.dumps(self.outline | {"period": period, "values": choices}))

    @cached_property
    def series(self) -> tuple[Series, ...]:
        return (*self.requirements.readings, *self.requirements.values)

    @property
    def declared_series(self) -> Mapping[SeriesKey, Series]:
        """The series that take readings, by their keys."""
        return self.requirements.declared_series

    @cached_property
    def log_methods(self) -> dict[SeriesKey, str]:
        """The method of each declared series that is kept as a log."""
        return {key: method for key, method in self._methods_in_use.items() if method != EVERY_DAY}

    @property
    def every_day_series(self) -> list[Series]:
        """The day counts of the herds that are declared to be in the pens every day."""
        methods = self._methods_in_use
        return [self.declared_series[key] for key in methods if methods[key] == EVERY_DAY]

    @cached_property
    def derived_parameters(self) -> set[str]:
        """The parameters that a log or the calendar gives, for at least one item."""
        measured = [self.methodology.parameters[key.parameter] for key in self._methods_in_use]
        days = [p.mean_over_days for p in measured if p.mean_over_days is not None]
        return {parameter.name for parameter in (*measured, *days)}

    def is_given_by_herd_log(self, series: Series) -> bool:
        """Whether this is a herd's days in the pens, which the log of its head count gives."""
        for name, parameter in self.methodology.parameters.items():
            if parameter.mean_over_days is series.parameter:
                return self.methods.get(SeriesKey(name, series.item)) in parameter.log_methods
        return False

    @cached_property
    def _methods_in_use(self) -> dict[SeriesKey, str]:
        return {
            key: self.methods[key]
            for key, series in self.declared_series.items()
            if key in self.methods and not self.is_given_by_herd_log(series)
        }

    @property
    def outline(self) -> dict[str, Any]:
        """The part of a case that is neither dates nor values."""
        return {
            "format": 1,
            "methodology": self.methodology.code,
            "version": self.methodology.version,
            "options": dict(sorted(self.options.items())),
            "sources": [{"parameter": name, "item": item} for name, item in sorted(self.sources)],
        }

    def unit(self, series: Series) -> str:
        """The unit in which this series is kept: for a fuel and its NCV, the one chosen."""
        unit, fuel_unit = series.parameter.unit, self.fuel_units.get(series.item, FUEL_UNIT)
        return "/".join(fuel_unit if part == FUEL_UNIT else part for part in unit.split("/"))

    def library_factors(self, series: Series, published: PublishedFactors) -> list[Factor]:
        """The library's values that stand in where the project has none of its own."""
        parameter, item = series
        if parameter.library is None:
            return []
        if parameter.library.chosen:
            picks = (v.pick for v in self.values if v.series == series.key and v.pick)
            item = next(picks, "")
        elif parameter.falls_back:  # the grid's factor is one series, for every meter
            item = ""
        per_unit = self.fuel_units.get(item, "") if parameter.unit.endswith(FUEL_UNIT) else ""
        return published.of(parameter.library.series, item, per_unit)

    @property
    def history_parameters(self) -> dict[str, Parameter]:
        """The history parameter that each monthly parameter's totals become in later periods."""
        needed = {series.parameter for series in self.requirements.values}
        return {
            parameter.history_of.name: parameter
            for parameter in self.methodology.parameters.values()
            # Waste of a type that is no longer declared goes on decaying.
            if parameter.history_of is not None and (parameter.per or parameter in needed)
        }

    @property
    def absent(self) -> tuple[Text, ...]:
        """The blocks and sources that are declared not to apply."""
        declared, labels = {name for name, _ in self.sources}, []
        for block in self.methodology.blocks:
            offered = [p for p, required in self.requirements.sources.items() if not required]
            offered = [p for p in offered if p in block.members]
            if block.optional and block.key not in self.blocks:
                labels.append(block.label)
            else:
                labels += [p.label for p in offered if p.name not in declared]
        return tuple(labels)


@lru_cache(maxsize=2048)
def _requirements(case: str) -> Requirements:
    return find_requirements(read_case(json.loads(case), catalogue.find))
