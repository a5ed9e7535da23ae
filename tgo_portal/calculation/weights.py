"""How many tonnes ride on each input: its value times the derivative of ER with respect to it.

One reverse pass over the trace finds them all, and needs no definition.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal, localcontext
from math import prod
from typing import Any

from methodologies import Result
from methodologies.engine.cells import TOTAL
from methodologies.engine.numbers import ARITHMETIC
from methodologies.engine.trace import Term, step_key

ONE = Decimal(1)
WHOLE_ER = step_key("ER", TOTAL)


def weights(result: Result) -> dict[str, Decimal]:
    """Return the tonnes that ride on each input, by key.

    The figure is positive where a higher input raises ER, and absent if the input only decides a
    condition.
    """
    steps = ((result.steps[key], slope) for key, slope in slopes(result).items())
    with localcontext(ARITHMETIC):
        return {
            step.key: slope * step.value
            for step, slope in steps
            if step.term is None and isinstance(step.value, Decimal)
        }


def slopes(result: Result, of: str = WHOLE_ER) -> dict[str, Decimal]:
    """Return what the step `of` gains for one more unit of each step that it moves with, by key."""
    found: dict[str, Decimal] = defaultdict(Decimal, {of: ONE})

    def spread(term: Term, slope: Decimal) -> None:
        if term.op == "step":
            found[term.text] += slope
        elif isinstance(term.value, Decimal):
            for arg, partial in partials(term):
                spread(arg, slope * partial)

    with localcontext(ARITHMETIC):
        for step in reversed(list(result.steps.values())):  # so each comes after all that cite it
            if step.key in found and step.term is not None:
                spread(step.term, found[step.key])
    return {key: slope for key, slope in found.items() if key in result.steps}


def partials(term: Term) -> Iterable[tuple[Term, Decimal]]:
    """Pair each operand that the term's value moves with, with the rate at which it moves."""
    args = term.args
    match term.op:
        case "+" | "sum" | "group":
            return [(arg, ONE) for arg in args]
        case "-":
            return zip(args, (ONE, -ONE), strict=True)
        case "neg":
            return [(args[0], -ONE)]
        case "mean":
            counted = [arg for arg in args if arg.op != "where" or arg.args[0].value]
            return [(arg, ONE / len(counted)) for arg in counted]
    if (followed := _operand_followed(term)) is not None:
        return [(followed, ONE)]
    return _nonlinear_partials(term)


def _operand_followed(term: Term) -> Term | None:
    """Return the one operand whose value the term takes, if it is that kind of term."""
    args = term.args
    match term.op:
        case "round" | "floor":  # as if unrounded: the true slope, 0, would hide the input
            return args[0]
        case "max":
            return next(arg for arg in args if arg.value == term.value)
        case "if":
            return args[1] if args[0].value else args[2]
        case "where":
            return args[1]
    return None


def _nonlinear_partials(term: Term) -> Iterator[tuple[Term, Decimal]]:
    values: list[Any] = [arg.value for arg in term.args]
    match term.op:
        case "*" if None not in values:
            for n, arg in enumerate(term.args):
                yield arg, prod(values[:n] + values[n + 1 :], start=ONE)
        case "/" if values[1]:
            yield from zip(term.args, (ONE / values[1], -values[0] / values[1] ** 2), strict=True)
        case "^":  # the exponent is a count of years
            yield term.args[0], values[1] * values[0] ** (values[1] - 1)
        case "exp":
            yield term.args[0], values[0].exp()
