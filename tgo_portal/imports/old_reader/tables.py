"""A table on a sheet: its headers, its dates and its figures.

The reader speaks of months down and parameters across; a sheet with months across is turned.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from . import numbers, stamps, vocabulary
from .axis import SAMPLE, Axis
from .cells import Cell, Sheet, words
from .vocabulary import Role


@dataclass
class Table:
    sheet: Sheet
    header: int  # the row that names the most parameters
    band: list[int]  # every row that heads the columns: groups above, items and units below
    body: list[int]
    columns: range
    roles: dict[int, Role]
    named: set[int]  # the columns that a parameter heads
    axis: Axis
    title: str

    def cells(self, column: int) -> Iterator[Cell]:
        return (cell for row in self.body if (cell := self.sheet.cell(row, column)) != "")

    def having(self, role: Role) -> list[int]:
        return [column for column in self.columns if self.roles.get(column) is role]

    def label(self, row: int) -> Role | None:
        """What a row of the header holds, going by the word that stands over the dates."""
        roles = (vocabulary.role(self.sheet.cell(row, column)) for column in self.axis.columns)
        return next(filter(None, roles), None)

    @cached_property
    def figures(self) -> list[int]:
        """The columns that hold numbers, the dates aside."""
        others = (column for column in self.columns if column not in self.axis.columns)
        return [column for column in others if any(map(numbers.is_number, self.cells(column)))]

    @cached_property
    def remarks(self) -> str:
        """The title, and the lines of text below."""
        rows, turned = self.sheet.rows, self.sheet.turned
        last = zip(*(row[-10:] for row in rows[:SAMPLE]), strict=True) if turned else rows[-10:]
        lines = ([*dict.fromkeys(words(cell) for cell in line if cell != "")] for line in last)
        notes = (
            " ".join(line) for line in lines if len(line) < 3 and not any(map(is_figure, line))
        )
        return " | ".join([self.title, *notes])

    @cached_property
    def repeats_dates(self) -> bool:
        """Whether a date may have several rows, as it has where a column tells items apart."""
        if not self.having(Role.ITEM):
            return False
        column = self.having(Role.ITEM)[0]
        rows = [row for row in self.body if self.sheet.cell(row, column) != ""]
        dates = [tuple(self.sheet.cell(r, c) for c in self.axis.columns) for r in rows[:SAMPLE]]
        return len(set(dates)) < len(dates) or not all(map(any, dates)) or len(rows) > SAMPLE

    @cached_property
    def is_list(self) -> bool:
        """Whether it has one reading a row."""
        return bool(self.having(Role.VALUE) and self.having(Role.PARAMETER))

    @property
    def recognised(self) -> bool:
        return self.is_list or bool(self.named.intersection(self.figures))


def is_figure(cell: Cell) -> bool:
    return cell != "" and (numbers.is_number(cell) or stamps.is_date(cell))
