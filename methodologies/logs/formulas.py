"""A method's row formulas as they stand in one log: with its settings, and its units converted."""

import operator
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, repeat
from typing import TYPE_CHECKING, NamedTuple

from methodologies.engine import units
from methodologies.engine.expressions import Expr, Number, Operation
from methodologies.engine.faults import Invalid
from methodologies.engine.log_trace import scaled
from methodologies.engine.numbers import ZERO, shorten
from methodologies.engine.trace import Term

from . import messages
from .cells import InvalidCell, in_column
from .method import ANY_UNIT, OWN_UNIT, LogColumn, LogSetting, columns_in

if TYPE_CHECKING:
    from .setup import LogSetup

Numbers = Mapping[str, Decimal]
Calculation = Callable[[Sequence[Numbers]], Iterator[Decimal]]  # an amount for each row
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class RowFormula(NamedTuple):
    term: Term
    calculate: Calculation
    columns: tuple[LogColumn, ...]


class RowFormulas:
    """Finds the formula for a row, by the columns that the row fills."""

    def __init__(self, setup: "LogSetup") -> None:
        self._setup = setup
        self._formulas: dict[frozenset[str], RowFormula] = {}
        # A gas volume in m³ suits only the formula that corrects it, so a unit that does not suit
        # a formula is refused only when a row takes that formula, or when it suits none.
        self._refusals: dict[frozenset[str], InvalidCell] = {}
        for expression in setup.method.formulas:
            keys = frozenset(column.key for column in columns_in(expression))
            try:
                self._formulas[keys] = self._build(expression)
            except InvalidCell as problem:
                self._refusals[keys] = problem
        self._used = frozenset().union(*self._formulas, *self._refusals)
        self._check_units()

    def find(self, keys: Collection[str]) -> RowFormula | None:
        """Return the formula for a row with these columns; raise if its units do not suit."""
        filled = self._used.intersection(keys)
        if problem := self._refusals.get(filled):
            raise InvalidCell(problem.code, problem.message, problem.column, problem.cause)
        return self._formulas.get(filled)

    def amounts(self, rows: Sequence[Numbers]) -> list[Decimal]:
        """Calculate each row's amount. A row that takes no formula has 0."""
        amounts: list[Decimal] = []
        for keys, group in groupby(rows, tuple):
            alike, formula = list(group), self.find(keys)
            amounts += formula.calculate(alike) if formula else repeat(ZERO, len(alike))
        return amounts

    def ratio(self, column: LogColumn) -> Fraction:
        """Return what turns a column's numbers into the unit that the formula expects."""
        try:
            return self._ratio(column)
        except Invalid as problem:
            raise in_column(column, problem) from None

    def _check_units(self) -> None:
        suited = frozenset().union(*self._formulas)
        for problem in self._refusals.values():
            if problem.column in self._setup.units and problem.column not in suited:
                raise problem
        for column in self._setup.method.number_columns:
            if column.unit_of:
                self.ratio(column)

    def _ratio(self, column: LogColumn) -> Fraction:
        setup = self._setup
        stated = setup.units.get(column.unit_of or column.key)
        if column.unit_of and setup.units.get(column.key, stated) != stated:
            raise Invalid("wrong_unit", messages.SAME_UNIT.format(other=column.unit_of))
        if stated is None:
            if column.unit == OWN_UNIT and setup.unit != setup.parameter.unit:
                raise Invalid("wrong_unit", messages.UNIT_NEEDED)
            return Fraction(1)
        if column.spellings:
            return _listed_ratio(column, stated)
        if column.unit == ANY_UNIT:
            units.canonical(stated)
            return Fraction(1)
        if column.unit == OWN_UNIT:
            return units.ratio(stated, setup.unit)
        return units.ratio(stated, column.unit.replace(f"/{units.FUEL_UNIT}", f"/{setup.unit}"))

    def _build(self, expression: Expr) -> RowFormula:
        columns = tuple(dict.fromkeys(columns_in(expression)))
        ratios = {column.key: self.ratio(column) for column in columns}
        own = [column.key for column in columns if column.unit == OWN_UNIT]
        overall, amount_unit = Fraction(1), self._setup.method.amount_unit
        if amount_unit != OWN_UNIT:
            overall = units.ratio(amount_unit, self._setup.unit)
        elif len({ratios[key] for key in own}) == 1:  # (gross − tare) × 0.001, converted once
            overall = ratios[own[0]]
            ratios |= dict.fromkeys(own, Fraction(1))
        term = scaled(self._term(expression, ratios), overall)
        return RowFormula(term, _compile(term), columns)

    def _term(self, node: Expr, ratios: Mapping[str, Fraction]) -> Term:
        if isinstance(node, LogColumn):
            return scaled(Term("column", None, (), node.key), ratios[node.key])
        if isinstance(node, LogSetting):
            value = self._setup.settings[node.key]
            assert isinstance(value, Decimal)
            return Term("setting", value, (), node.key)
        if isinstance(node, Number):
            return Term("number", node.value, (), node.written)
        assert isinstance(node, Operation)
        return Term(node.op, None, tuple(self._term(arg, ratios) for arg in node.args))


def _listed_ratio(column: LogColumn, stated: str) -> Fraction:
    """Case is ignored, except in a first letter m or M: a milliwatt is not a megawatt."""
    for spelling, size in {column.unit: 1, **column.spellings}.items():
        other_prefix = {spelling[0], stated[0]} == {"m", "M"}
        if spelling.casefold() == stated.casefold() and not other_prefix:
            return Fraction(size)
    known = ", ".join([column.unit, *column.spellings])
    raise Invalid("wrong_unit", messages.UNIT_NOT_LISTED.format(unit=shorten(stated), known=known))


def _compile(term: Term) -> Calculation:
    """Turn a formula into a function of whole columns, so that a row costs no call of its own."""
    if term.op == "column":
        return lambda rows: map(operator.itemgetter(term.text), rows)
    if isinstance(value := term.value, Decimal):
        return lambda rows: repeat(value, len(rows))
    operate = _OPERATORS[term.op]
    *earlier, last = term.args
    left = _compile(earlier[0] if len(earlier) == 1 else term._replace(args=tuple(earlier)))
    right = _compile(last)
    return lambda rows: map(operate, left(rows), right(rows))
