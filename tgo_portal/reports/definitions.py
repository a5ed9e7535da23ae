"""What a report needs from a methodology's definition, because the trace does not hold it."""

from collections.abc import Iterable
from decimal import Decimal

from methodologies import Result, catalogue
from methodologies.engine import means
from methodologies.engine.faults import Invalid
from methodologies.engine.methodology import Methodology
from methodologies.engine.trace import Origin, Step


def monitored_names(result: Result) -> frozenset[str]:
    """Return the parameters that the document lists as monitored."""
    if methodology := _definition(result):
        return methodology.monitored
    kinds = ("sum", "mean", "amount")
    return frozenset(name for name, one in result.quantities.items() if one.kind in kinds)


def mean_of(result: Result, steps: Iterable[Step]) -> Decimal | None:
    """Average one series' monthly readings, weighted as the equations weight them."""
    readings = _readings(steps)
    if not readings:
        return None
    first, methodology = readings[0][0], _definition(result)
    values = {step.slot: value for step, value in readings}
    if methodology is None or not first.slot.is_month:
        return sum(values.values(), Decimal(0)) / len(values)
    parameter = methodology.parameters[first.name]
    every = ((step.cell, value) for step, value in _readings(result.steps.values()))
    options = {option.name: option.choice for option in result.options}
    weights = means.weights_of(parameter, first.item, every)
    return means.mean_of(parameter, values, weights, result.period, options)


def _readings(steps: Iterable[Step]) -> list[tuple[Step, Decimal]]:
    given = (step for step in steps if step.term is None and step.origin is not Origin.MISSING)
    return [(step, step.value) for step in given if isinstance(step.value, Decimal)]


def _definition(result: Result) -> Methodology | None:
    try:
        return catalogue.find(result.methodology, result.version)
    except Invalid:  # a program's own, or a later release's
        return None
