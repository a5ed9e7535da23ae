"""The expression tree. It is only data: evaluation, typesetting and unit checks each walk it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TypeAlias

Operand: TypeAlias = "Expr | int"


class Expr:
    """Arithmetic and comparisons build the tree; `&`, `|` and `~` combine conditions."""

    def __add__(self, other: Operand) -> "Expr":
        return _chain("+", self, other)

    def __radd__(self, other: int) -> "Expr":
        return operation("+", other, self)

    def __sub__(self, other: Operand) -> "Expr":
        return operation("-", self, other)

    def __rsub__(self, other: int) -> "Expr":
        return operation("-", other, self)

    def __mul__(self, other: Operand) -> "Expr":
        return _chain("*", self, other)

    def __rmul__(self, other: int) -> "Expr":
        return operation("*", other, self)

    def __truediv__(self, other: Operand) -> "Expr":
        return operation("/", self, other)

    def __neg__(self) -> "Expr":
        return operation("neg", self)

    def __gt__(self, other: Operand) -> "Expr":
        return operation(">", self, other)

    def __ge__(self, other: Operand) -> "Expr":
        return operation(">=", self, other)

    def __lt__(self, other: Operand) -> "Expr":
        return operation("<", self, other)

    def __le__(self, other: Operand) -> "Expr":
        return operation("<=", self, other)

    def __and__(self, other: "Expr") -> "Expr":
        return _chain("and", self, other)

    def __or__(self, other: "Expr") -> "Expr":
        return _chain("or", self, other)

    def __invert__(self) -> "Expr":
        return operation("not", self)

    def __bool__(self) -> bool:
        raise TypeError("An expression has no truth value: use when(), & and |.")


@dataclass(frozen=True, eq=False)
class Number(Expr):
    """A literal, written as the document prints it: "0.10", "3600", "10^-3"."""

    written: str
    unit: str = "-"
    converts: bool = False

    @cached_property
    def value(self) -> Decimal:
        return Decimal(self.written.replace("10^", "1e"))


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    op: str
    args: tuple[Expr, ...]


@dataclass(frozen=True, eq=False)
class ForItem(Expr):
    """The body, with its per-item parameters taken for one named item."""

    item: str
    body: Expr


@dataclass(frozen=True, eq=False)
class InEarlierYear(Expr):
    """Inside a sum over EarlierYears: the body, taken in that earlier year."""

    body: Expr


@dataclass(frozen=True, eq=False)
class OverOneYear(Expr):
    """A rate per year, taken for one year. Only the unit changes, so nothing is printed."""

    body: Expr


@dataclass(frozen=True, eq=False)
class Corrected(Expr):
    """The body, except under rules older than `since`, which had `before` in its place."""

    body: Expr
    before: Expr
    since: int


def as_expr(operand: Operand) -> Expr:
    return Number(str(operand)) if isinstance(operand, int) else operand


def operation(op: str, *operands: Operand) -> Operation:
    return Operation(op, tuple(map(as_expr, operands)))


def _chain(op: str, left: Expr, right: Operand) -> Operation:
    if isinstance(left, Operation) and left.op == op:
        return operation(op, *left.args, right)
    return operation(op, left, right)
