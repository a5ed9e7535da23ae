"""A table as it was found on a sheet, before anything is said about what its columns mean."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..cells import dates, numbers
from ..cells.addresses import Place, index_of
from ..cells.values import CellValue
from ..cells.view import SheetView
from ..layout import DateLayout
from .wording.vocabulary import DATE_ROLES, ColumnRole, role_of

SAMPLE = 400  # rows enough to tell what a column holds
LONG = 20_000  # rows: a longer table is spared the tests that take a pass over its figures


class Caption(NamedTuple):
    """Text that may speak of a whole table: a title, a note, or the sheet's name."""

    text: str
    place: Place


@dataclass(frozen=True)
class FoundTable:
    view: SheetView
    header: int  # the row that names the most parameters
    header_rows: Sequence[int]  # every row that heads the columns: groups above, units below
    body: Sequence[int]
    columns: range
    roles: Mapping[int, ColumnRole]
    named: frozenset[int]  # the columns that a parameter heads
    dates: DateLayout
    title: Sequence[Caption] = ()
    earlier_title: Sequence[Caption] = ()  # of the tables above it

    def values(self, column: int) -> Iterator[CellValue]:
        cells = self.view.column(column)
        return (cells[row] for row in self.body if cells[row] != "")

    def having(self, role: ColumnRole) -> list[int]:
        return [column for column in self.columns if self.roles.get(column) is role]

    def row_role(self, row: int) -> ColumnRole | None:
        """Say what a row of the header holds, going by the word that stands over the dates."""
        roles = (role_of(self.view.value(row, column)) for column in self.date_columns)
        return next(filter(None, roles), None)

    def is_preamble(self, row: int) -> bool:
        """Say whether a row above the header begins with a label of its own, as "Site, A" does."""
        over_dates = self.view.value(row, self.date_columns[0])
        return over_dates != "" and role_of(over_dates) not in DATE_ROLES

    def header_text(self, column: int) -> str:
        texts = (self.view.text(row, column) for row in self.header_rows)
        return " · ".join(dict.fromkeys(filter(None, texts)))

    def header_place(self, column: int) -> Place:
        filled = (r for r in (self.header, *self.header_rows) if self.view.value(r, column) != "")
        return self.view.place(next(filled, self.header), column)

    @cached_property
    def date_columns(self) -> list[int]:
        return [index_of(column) for column in self.dates.columns]

    @cached_property
    def figure_columns(self) -> list[int]:
        """The columns that hold numbers, the dates aside."""
        others = (column for column in self.columns if column not in self.date_columns)
        return [column for column in others if self._has_numbers(column)]

    @property
    def first_row(self) -> str:
        """The name of the row after the header, even if this file leaves it empty."""
        filled = self.view.filled_rows
        before = bisect_left(filled, self.body[0])
        return self.view.row_name(filled[before - 1] + 1 if before else 0)

    @property
    def title_text(self) -> str:
        return " | ".join(caption.text for caption in self.title)

    @cached_property
    def is_list(self) -> bool:
        """Whether it has one reading a row."""
        return bool(self.having(ColumnRole.VALUE) and self.having(ColumnRole.PARAMETER))

    @property
    def recognised(self) -> bool:
        return self.is_list or not self.named.isdisjoint(self.figure_columns)

    def _has_numbers(self, column: int) -> bool:
        cells = self.view.column(column)
        runs = (self.body[:SAMPLE], self.body[SAMPLE:])
        return any(any(map(numbers.is_number, set(map(cells.__getitem__, run)))) for run in runs)

    def is_used(self, column: int) -> bool:
        return bool(self.header_text(column)) or next(self.values(column), "") != ""


def is_figure(value: CellValue) -> bool:
    return value != "" and (numbers.is_number(value) or dates.is_date(value))
