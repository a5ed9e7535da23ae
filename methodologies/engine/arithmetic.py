"""Operations on terms. An unknown operand makes the outcome unknown."""

import operator
from collections.abc import Callable, Sequence
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import reduce
from typing import Any

from .numbers import ZERO
from .trace import Term, Value

UNKNOWN = Term("unknown", None)
NOUGHT = Term("number", ZERO, (), "0")

_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": lambda *values: sum(values, ZERO),
    "sum": lambda *values: sum(values, ZERO),
    "-": operator.sub,
    "*": lambda *values: reduce(operator.mul, values),
    "/": lambda top, bottom: top / bottom if bottom else None if top else ZERO,
    "^": operator.pow,
    "neg": operator.neg,
    "group": lambda value: value,
    "exp": Decimal.exp,
    "max": max,
    "round": lambda value, n: value.scaleb(n).to_integral_value(ROUND_HALF_UP).scaleb(-n),
    "floor": lambda value: value.to_integral_value(ROUND_FLOOR),
    ">": operator.gt,
    ">=": operator.ge,
    "<": operator.lt,
    "<=": operator.le,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "not": operator.not_,
}


def apply(op: str, args: Sequence[Term], text: str = "") -> Term:
    values: list[Any] = [arg.value for arg in args]
    if all(value is not None for value in values):
        value = _OPERATIONS[op](*values)
    elif (op == "*" and ZERO in values) or (op == "/" and values[0] == ZERO):
        value = ZERO  # so a year with no readings yet does not blank a provisional total
    else:
        value = None
    return Term(op, value, tuple(args), text)


def average(members: Sequence[Term], text: str) -> Term:
    """Return the plain mean of the members that count, or 0 if none does."""
    counted = [member for member in members if member.op != "where" or member.args[0].value]
    added = apply("sum", counted).value
    value = added / len(counted) if counted and isinstance(added, Decimal) else added
    return Term("mean", value, tuple(members), text)


def flag(holds: bool | None) -> Term:
    return Term("flag", holds)
