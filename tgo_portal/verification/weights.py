"""How many tonnes ride on each input: its value times the derivative of ER with respect to it.

One reverse pass over the frozen trace finds them all, and needs no definition.
"""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext
from math import prod
from typing import Any

from methodologies import Result
from methodologies.engine.cells import TOTAL
from methodologies.engine.numbers import ARITHMETIC
from methodologies.engine.trace import Term, step_key

ONE = Decimal(1)


def weights(result: Result) -> dict[str, Decimal]:
    """By key. Positive where a higher input raises ER; absent if it only decides a condition."""
    slopes: dict[str, Decimal] = defaultdict(Decimal, {step_key("ER", TOTAL): ONE})
    found = {}

    def spread(term: Term, slope: Decimal) -> None:
        if term.op == "step":
            slopes[term.text] += slope
        elif isinstance(term.value, Decimal):
            for arg, partial in _partials(term):
                spread(arg, slope * partial)

    with localcontext(ARITHMETIC):
        for step in reversed(list(result.steps.values())):  # so each comes after all that cite it
            if step.key not in slopes:
                continue
            if step.term is not None:
                spread(step.term, slopes[step.key])
            elif isinstance(step.value, Decimal):
                found[step.key] = slopes[step.key] * step.value
    return found


def _partials(term: Term) -> Iterator[tuple[Term, Decimal]]:
    """The operands that the term's value moves with, and by how much."""
    args = term.args
    values: list[Any] = [arg.value for arg in args]
    match term.op:
        case "+" | "sum" | "group":
            yield from ((arg, ONE) for arg in args)
        case "-":
            yield from zip(args, (ONE, -ONE), strict=True)
        case "neg":
            yield args[0], -ONE
        case "*" if None not in values:
            for n, arg in enumerate(args):
                yield arg, prod(values[:n] + values[n + 1 :], start=ONE)
        case "/" if values[1]:
            yield from zip(args, (ONE / values[1], -values[0] / values[1] ** 2), strict=True)
        case "exp":
            yield args[0], values[0].exp()
        case "round" | "floor":  # as if unrounded: the true slope, 0, would hide the input
            yield args[0], ONE
        case "max":
            yield args[values.index(term.value)], ONE
        case "if":
            yield args[1 if values[0] else 2], ONE
        case "where":
            yield args[1], ONE
        case "mean":
            counted = [arg for arg in args if arg.op != "where" or arg.args[0].value]
            yield from ((arg, ONE / len(counted)) for arg in counted)
