"""The PDD's tables of values: the forecast quantities, and each equation's inputs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.forecast_steps import GROWTH_SUFFIX
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text
from methodologies.engine.trace import Origin, Quantity, Step, step_key
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.forecasts.records import ActivityForecast
from tgo_portal.core import formats
from tgo_portal.reports import input_tables


@dataclass
class InputRow:
    quantity: Quantity
    item: str
    value: str
    unit: str
    provenance: list[str]
    flagged: bool
    years: list[str] = field(default_factory=list, compare=False)

    @property
    def in_words(self) -> str:
        place = ", ".join(filter(None, [self.item, *self.years]))
        figure = f"{self.value} {self.unit}".strip()
        if self.quantity.name.endswith(GROWTH_SUFFIX):
            figure = _("growth of %(percent)s%% a year") % {"percent": self.value}
        return f"{place}: {figure}" if place else figure


@dataclass(frozen=True)
class MonitoringCard:
    """A parameter that is to be monitored, with what the forecast assumes for it."""

    quantity: Quantity
    units: list[str]
    assumed: list[str]


class QuantityByYear(NamedTuple):
    label: Text
    symbol: str
    unit: str
    figures: list[Decimal | None]


def inputs_of(result: Result, headline: str) -> list[InputRow]:
    """List the values that one of BE, PE and LE draws on, in any year."""
    waiting, found = [step_key(headline, year) for year in result.period.years], set[str]()
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            term = result.steps[key].term
            waiting += term.keys() if term else ()
    return _rows(result, (step for step in _given(result) if step.key in found))


def fixed_inputs(result: Result, monitored: frozenset[str]) -> list[InputRow]:
    return _rows(result, (step for step in _given(result) if _parameter(step) not in monitored))


def monitoring_cards(result: Result, monitored: frozenset[str]) -> Iterator[MonitoringCard]:
    steps = (step for step in _given(result) if _parameter(step) in monitored)
    for name, group in groupby(steps, _parameter):
        rows = _rows(result, group)
        units = dict.fromkeys(row.unit for row in rows if row.quantity.name == name and row.unit)
        yield MonitoringCard(result.quantities[name], list(units), [row.in_words for row in rows])


def by_year(activity: ActivityForecast) -> Iterator[QuantityByYear]:
    """Yield each quantity as the equations take it, for the days of each calendar year."""
    methodology = activity.methodology
    years = [{one.key: one for one in inputs} for inputs in activity.inputs.values()]
    series = {key: one for year in years for key, one in year.items() if not key.is_earlier}
    for name, parameter in methodology.parameters.items():
        for key in sorted(key for key in series if key.parameter == name):
            if parameter.kind is not Kind.YEARLY:
                figures = [year[key].value if key in year else None for year in years]
                symbol = methodology.quantities[name].symbol
                yield QuantityByYear(
                    parameter.label_of(key.item), symbol, series[key].unit, figures
                )


def own_values(activity: ActivityForecast) -> Iterator[tuple[Quantity, str]]:
    """Yield each value that the project itself gave for a site, in few words."""
    methodology = activity.methodology
    for given in activity.case["values"]:
        if given.get("origin") != "project":
            continue
        parameter = methodology.parameters[given["parameter"]]
        quantity = methodology.quantities[parameter.name]
        picks = {pick.key: pick.value for pick in parameter.picks}
        written = given["value"] if "value" in given else picks[given["pick"]]
        figure = (
            formats.say(quantity.word(written))
            if parameter.choices
            else formats.amount(
                formats.measured(Decimal(written)), given.get("unit", parameter.unit)
            )
        )
        if "growth" in given:
            figure += ", " + growth_in_words(Decimal(given["growth"]))
        item = input_tables.item_label(quantity, given.get("item", ""))
        place = ", ".join(filter(None, [item, formats.slot(given.get("year", ""))]))
        yield quantity, f"({place}) {figure}" if place else figure


def growth_in_words(growth: Decimal) -> str:
    signed = f"{'+' if growth > 0 else ''}{formats.exact(growth)}"
    return _("%(percent)s%% a year") % {"percent": signed}


def _parameter(step: Step) -> str:
    return step.name.removesuffix(GROWTH_SUFFIX)


def _given(result: Result) -> list[Step]:
    supplied = (Origin.ABSENT, Origin.CALENDAR)
    steps = (s for s in result.steps.values() if s.used and s.term is None)
    return input_tables.in_order(result, (step for step in steps if step.origin not in supplied))


def _rows(result: Result, steps: Iterable[Step]) -> list[InputRow]:
    """Make a table's rows, joining the years that share a value and its source."""
    typesetter = Typesetter(result.steps, result.quantities, formats.language())
    rows: list[InputRow] = []
    for step in steps:
        quantity = result.quantities[step.name]
        is_yearly_total = quantity.kind in ("sum", "amount") and not step.slot.is_month
        row = InputRow(
            quantity,
            input_tables.item_label(quantity, step.item),
            typesetter.value(step),
            formats.unit(f"{step.unit}/year" if is_yearly_total else step.unit),
            input_tables.provenance(result, step),
            step.unconfirmed,
        )
        if not rows or row != rows[-1] or not rows[-1].years:
            rows.append(row)
        rows[-1].years += [formats.slot(step.slot)] if step.slot else []
    return rows
