"""The part of the trace that explains a monthly reading from the rows of a log.

A log may have hundreds of thousands of rows, so no row has a step or a term of its own. The rows
are kept once, as text, and a month's term cites runs of them by position. Terms here use these
operations beside the arithmetic ones:

| op | text | stands for |
|---|---|---|
| column | its key | In a row's formula: the row's number in that column |
| setting | its key | A setting of the log, such as a meter's multiplier |
| rows | start:stop | The sum of what the formula gives for each of these rows |
| weights | start:stop | The sum of these rows' weights |
| days | their number | With an argument, they count only while it is above 0 |
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from .arithmetic import apply
from .numbers import ARITHMETIC, plain
from .text import Text
from .trace import Term

WEIGHT = "weight"  # the column that a "weights" term adds up

# A "carried" column holds a number that the method takes from the row before, or from a setting.
ColumnKind: TypeAlias = Literal["date", "number", "carried", "text"]


class TracedColumn(NamedTuple):
    key: str
    label: Text
    kind: ColumnKind
    unit: str
    carried_from: Sequence[str] = ()  # it repeats the first of these that the row before fills


class TracedSetting(NamedTuple):
    key: str
    label: Text
    kind: Literal["number", "flag", "date"]
    value: str


@dataclass(frozen=True, kw_only=True)
class TracedLog:
    """A log, with those of its rows that bear on the period, in order of date."""

    method: str
    label: Text
    description: Text  # how the method turns rows into a month's reading
    parameter: str
    item: str
    amount_label: Text  # of what a formula gives for one row
    amount_unit: str
    settings: tuple[TracedSetting, ...]
    columns: tuple[TracedColumn, ...]  # those in which some row has a cell
    formulas: tuple[Term, ...]  # a row takes the one whose columns it fills
    rows: Sequence[Sequence[str]]  # one cell for each column; an empty cell is ""

    def cells(self, position: int) -> dict[str, str]:
        """Return a row's filled cells, by column."""
        pairs = zip(self.columns, self.rows[position], strict=True)
        return {column.key: cell for column, cell in pairs if cell}

    def formula(self, cells: Mapping[str, str]) -> Term | None:
        """Return a row's formula. A register's opening reading has none."""
        return self._formulas_by_columns.get(self._formula_columns.intersection(cells))

    def row_term(self, position: int) -> Term | None:
        """Return a row's formula with the row's numbers in."""
        cells = self.cells(position)
        formula = self.formula(cells)
        with localcontext(ARITHMETIC):
            return None if formula is None else _with_numbers(formula, cells)

    @cached_property
    def row_ids(self) -> list[str]:
        """Each row's id. A row that was given none is known by its position, as `@17`."""
        keys = [column.key for column in self.columns]
        if "id" not in keys:
            return [f"@{position}" for position in range(len(self.rows))]
        column = keys.index("id")
        return [row[column] or f"@{position}" for position, row in enumerate(self.rows)]

    @cached_property
    def positions_by_id(self) -> dict[str, int]:
        return {row_id: position for position, row_id in enumerate(self.row_ids)}

    @cached_property
    def _formulas_by_columns(self) -> dict[frozenset[str], Term]:
        return {columns_of(formula): formula for formula in self.formulas}

    @cached_property
    def _formula_columns(self) -> frozenset[str]:
        return frozenset().union(*self._formulas_by_columns)


def columns_of(formula: Term) -> frozenset[str]:
    """Return the keys of the columns that a row's formula uses."""
    if formula.op == "column":
        return frozenset([formula.text])
    return frozenset().union(*map(columns_of, formula.args))


def run_term(op: Literal["rows", "weights"], value: Decimal, positions: range) -> Term:
    """Make the term that cites a run of consecutive rows."""
    return Term(op, value, (), f"{positions.start}:{positions.stop}")


def run_of(term: Term) -> range:
    """Return the positions of the rows that a "rows" or "weights" term cites."""
    start, stop = term.text.split(":")
    return range(int(start), int(stop))


def number_term(number: Decimal | int) -> Term:
    return Term("number", Decimal(number), (), plain(Decimal(number)))


def scaled(term: Term, ratio: Fraction) -> Term:
    """Multiply by a ratio: as a decimal (× 0.001), or as a fraction (× 5 / 18) if that recurs."""
    if ratio == 1:
        return term
    decimal = ARITHMETIC.divide(ratio.numerator, ratio.denominator)
    if Fraction(decimal) == ratio:
        return apply("*", [term, number_term(decimal)])
    return apply("/", [scaled(term, Fraction(ratio.numerator)), number_term(ratio.denominator)])


def _with_numbers(formula: Term, cells: Mapping[str, str]) -> Term:
    if formula.op == "column":
        return formula._replace(value=Decimal(cells[formula.text]))
    if not formula.args:
        return formula
    return apply(formula.op, [_with_numbers(arg, cells) for arg in formula.args])
