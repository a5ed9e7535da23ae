"""A result's trace as the API gives it: flat, in words, and apart from the stored form."""

from decimal import Decimal
from typing import Self

import methodologies
from methodologies.engine import trace
from methodologies.engine.numbers import plain
from methodologies.engine.typeset import Typesetter, as_text
from tgo_portal.core.formats import language, say

from .shapes import Number, Shape, cell_fields


class Equation(Shape):
    symbols: str
    numbers: str
    """The same with its figures put in, rounded for reading."""
    uses: list[str]
    """The keys of the steps that it draws on, which all come earlier."""


class Step(Shape):
    key: str
    """Unique in this trace, and otherwise opaque."""
    name: str
    label: str
    item: str | None
    month: str | None
    year: int | None
    """With neither month nor year, it is for the whole period."""
    value: str | None
    """An unrounded decimal, or a choice. Null is unknown."""
    unit: str
    origin: trace.Origin
    clause: str | None
    """Of the methodology's document."""
    equation: Equation | None
    conditions: list[str]
    """The options and absent sources that shaped it."""
    source: str | None
    entered: str | None
    """As given, if that was in another unit."""
    default: Number | None
    """The document's default, where this overrides it."""
    reason: str | None
    unconfirmed: bool

    @classmethod
    def of(cls, step: trace.Step, setter: Typesetter) -> Self:
        quantity, where = setter.quantities[step.name], cell_fields(step.name, step.item, step.slot)
        return cls(
            key=step.key,
            name=where.pop("parameter"),
            label=say(quantity.label),
            **where,
            value=_value(step),
            unit=step.unit,
            origin=step.origin,
            clause=quantity.clause or None,
            equation=_equation(step.term, setter) if step.term else None,
            conditions=[say(condition) for condition in step.conditions],
            source=say(step.source) or None,
            entered=step.entered or None,
            default=step.default,
            reason=step.reason or None,
            unconfirmed=step.unconfirmed,
        )


def steps_of(result: methodologies.Result) -> list[Step]:
    """List the steps that count, leaving out any branch that was not taken."""
    setter = Typesetter(result.steps, result.quantities, language())
    return [Step.of(step, setter) for step in result.steps.values() if step.used]


def _equation(term: trace.Term, setter: Typesetter) -> Equation:
    return Equation(
        symbols=as_text(setter.symbols(term)),
        numbers=as_text(setter.numbers(term)),
        uses=[key for key in dict.fromkeys(term.keys()) if setter.steps[key].used],
    )


def _value(step: trace.Step) -> str | None:
    if step.value is None or step.origin is trace.Origin.MISSING:  # missing is not zero
        return None
    if isinstance(step.value, bool):
        return str(step.value).lower()
    return plain(step.value) if isinstance(step.value, Decimal) else step.value
