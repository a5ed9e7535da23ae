"""Each series' figure in a year, and the tonnes of that year's ER that ride on it.

A forecast and a monitoring period give these in the same shape, so that they can be compared.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Context, Decimal
from typing import NamedTuple

from methodologies import Result, catalogue
from methodologies.engine.parameters import Parameter
from methodologies.engine.trace import Origin, Step, step_key
from tgo_portal.calculation.weights import slopes

METER_ERRORS = "meter_errors"  # in place of a parameter's name
_KEPT_DIGITS = Context(prec=15)


class InputKey(NamedTuple):
    parameter: str
    item: str = ""
    is_earlier: bool = False  # the waste of earlier years or periods, which still decays


class WeightedInput(NamedTuple):
    key: InputKey
    value: Decimal
    unit: str
    tonnes: Decimal  # the value times the derivative of ER with respect to it
    adds_up: bool  # over time, unlike a mean or a factor


def inputs_by_year(result: Result) -> dict[int, tuple[WeightedInput, ...]]:
    parameters = catalogue.find(result.methodology, result.version).parameters
    return {year: tuple(_of_year(result, parameters, year)) for year in result.period.years}


def inputs_of_period(result: Result) -> tuple[WeightedInput, ...]:
    """Weigh each input as it was given, over the whole period. An opening balance is left out."""
    parameters = catalogue.find(result.methodology, result.version).parameters
    found = defaultdict(list)
    for key, slope in slopes(result).items():
        step = result.steps[key]
        is_given = step.term is None and step.origin is not Origin.HISTORY
        if is_given and step.name in parameters and isinstance(step.value, Decimal):
            weighted = WeightedInput(
                InputKey(step.name, step.item), step.value, step.unit, slope * step.value, False
            )
            found[weighted.key].append(weighted)
    return tuple(map(merged, found.values()))


def merged(parts: Iterable[WeightedInput]) -> WeightedInput:
    """Join the months, meters or spans of one series: add their figures, or take their mean."""
    first, *_others = parts = list(parts)
    value = sum((part.value for part in parts), Decimal(0)) / (1 if first.adds_up else len(parts))
    tonnes = sum((part.tonnes for part in parts), Decimal(0))
    return first._replace(value=_KEPT_DIGITS.plus(value), tonnes=_KEPT_DIGITS.plus(tonnes))


def _of_year(
    result: Result, parameters: dict[str, Parameter], year: int
) -> Iterator[WeightedInput]:
    found = defaultdict(list)
    for key, slope in slopes(result, step_key("ER", year)).items():
        step = result.steps[key]
        if not isinstance(step.value, Decimal):
            continue
        if step.origin is Origin.METER:
            found[InputKey(METER_ERRORS)].append((step, slope))
        elif step.name in parameters and _is_input(step, parameters[step.name], result):
            found[_key(step, parameters[step.name], year)].append((step, slope))
    for input_key, pairs in found.items():
        parameter = parameters.get(input_key.parameter)
        yield _weighted(input_key, pairs, adds_up=parameter is not None and parameter.adds_up)


def _is_input(step: Step, parameter: Parameter, result: Result) -> bool:
    """Whether the step is an input, which for a forecast's total is its share of the period."""
    if result.forecast and parameter.adds_up:
        return step.origin is Origin.SHARE
    return step.term is None and step.origin is not Origin.ABSENT


def _key(step: Step, parameter: Parameter, year: int) -> InputKey:
    if parameter.history_of is not None:
        return InputKey(parameter.history_of.name, step.item, is_earlier=True)
    # Meters may be named or split after registration, so their readings are taken together.
    item = "" if parameter.splits else step.item
    return InputKey(parameter.name, item, parameter.adds_up and step.slot.year < year)


def _weighted(key: InputKey, pairs: list[tuple[Step, Decimal]], *, adds_up: bool) -> WeightedInput:
    # An equation may read both a forecast's year and its months, which are the same quantity.
    by_month = {(step.item, step.slot.year) for step, _ in pairs if step.slot.is_month}
    parts = []
    for step, slope in pairs:
        assert isinstance(step.value, Decimal)
        is_repeat = step.origin is Origin.SHARE and step.slot.is_year
        is_repeat = is_repeat and (step.item, step.slot.year) in by_month
        value = Decimal(0) if is_repeat else step.value
        parts.append(WeightedInput(key, value, step.unit, slope * step.value, adds_up))
    return merged(parts)
