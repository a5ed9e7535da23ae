"""What a quick estimate asks, found from the methodology's definition and the answers so far."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from methodologies import catalogue
from methodologies.engine.cells import SeriesKey
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import ByOption, Parameter
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text, same
from methodologies.engine.units import pretty
from tgo_portal.factors.published import PublishedFactors, case_values
from tgo_portal.projects.forms.answers import is_named, offered_items
from tgo_portal.projects.forms.value_fields import may_be_own
from tgo_portal.projects.setup import Setup

Answers = Mapping[str, str]
ONLY_ITEM = "1"  # the name of a vehicle or a plot, of which an estimate has one


class Fuel(NamedTuple):
    item: str
    unit: str
    label: Text


@dataclass(frozen=True)
class Question:
    """One figure to type, or one row to choose."""

    series: Series
    is_source: bool = False  # if so, it exists only once it is answered
    rows: Mapping[str, Text] = field(default_factory=dict)
    fuels: Mapping[str, Fuel] = field(default_factory=dict)
    fuel_unit: str = ""

    @property
    def name(self) -> str:
        """The name of its field, which stays the same whichever fuel is chosen."""
        parameter, item = self.series
        return f"figure:{parameter.name}:{'' if self.fuels else item}"

    @property
    def label(self) -> Text:
        parameter, item = self.series
        if self.fuels or item in ("", ONLY_ITEM):
            return parameter.label
        return parameter.label.at(parameter.item_label(item))

    @property
    def has_rate(self) -> bool:
        """Whether it may be given for a day or a month instead of a year."""
        return self.series.parameter.adds_up and not self.series.parameter.counts_days


def offered_methodologies() -> list[Methodology]:
    """List the newest edition of each methodology that calculates a baseline of its own."""
    editions = (m for m in catalogue.editions() if not m.entered and m.has_baseline is None)
    return list({edition.code: edition for edition in editions}.values())


def source_questions(
    setup: Setup, answers: Answers, published: PublishedFactors
) -> Iterator[Question]:
    for parameter in setup.requirements.sources:
        chosen = answers.get(f"fuel:{parameter.name}", "")
        if fuels := _fuels(parameter, published, chosen):
            fuel = fuels.get(chosen, next(iter(fuels.values())))
            yield Question(Series(parameter, fuel.item), True, fuels=fuels, fuel_unit=fuel.unit)
        else:
            items = parameter.per.known if parameter.per else {}
            for item in items or [ONLY_ITEM if is_named(parameter) else ""]:
                yield Question(Series(parameter, item), True)


def further_questions(
    setup: Setup, period: Period, published: PublishedFactors
) -> Iterator[Question]:
    """Ask for whatever else the sources need, that no default or published factor supplies."""
    sources = set(map(SeriesKey._make, setup.sources))
    offered = {parameter.name for parameter in setup.requirements.sources}
    for series in setup.requirements.readings:
        is_source = series.key in sources or (series.parameter.name in offered and not series.item)
        if not is_source:
            yield Question(series)
    for series, default in setup.requirements.values.items():
        parameter = series.parameter
        has_default = default is not None or isinstance(parameter.default, ByOption)
        if has_default or parameter.optional or not may_be_own(series):
            continue
        if parameter.library and parameter.library.chosen:
            yield Question(series, rows=published.items(parameter.library.series))
        elif not case_values(parameter, setup.library_factors(series, published), period):
            yield Question(series, rows=parameter.choices)


def _fuels(parameter: Parameter, published: PublishedFactors, chosen: str) -> dict[str, Fuel]:
    """List the fuels in each unit that the library has a calorific value for."""
    if parameter.unit_from is None:
        return {}
    return {
        f"{item}:{unit}": Fuel(item, unit, label.at(same(pretty(unit))))
        for item, label in offered_items(parameter, published, [chosen.partition(":")[0]]).items()
        for unit in published.fuel_units(item)
    }
