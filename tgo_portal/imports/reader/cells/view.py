"""A worksheet as the later stages read it: dates down, series across.

A sheet that has its months across is turned, so that there a "row" is one of the sheet's columns.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import product, zip_longest

from . import dates, numbers
from .addresses import Place, column_name
from .values import CellValue, words
from .worksheet import CellStyle, Worksheet


class SheetView:
    """A merged heading or month stands in each cell that it covers; a merged figure only once."""

    def __init__(self, sheet: Worksheet, *, across: bool = False) -> None:
        self.sheet, self.across, self.name = sheet, across, sheet.name
        self._columns: dict[int, list[CellValue]] = {}
        self._labels: dict[tuple[int, ...], list[tuple[str, ...]]] = {}
        self._dates: dict[int, list[dates.DateMeanings]] = {}

    @cached_property
    def rows(self) -> Sequence[Sequence[CellValue]]:
        rows = _spread_merges(self.sheet)
        return list(zip_longest(*rows, fillvalue="")) if self.across else rows

    @cached_property
    def filled_rows(self) -> list[int]:
        return [number for number, row in enumerate(self.rows) if row.count("") < len(row)]

    @property
    def width(self) -> int:
        return self.sheet.height if self.across else self.sheet.width

    @property
    def hidden_rows(self) -> frozenset[int]:
        return self.sheet.hidden_columns if self.across else self.sheet.hidden_rows

    @property
    def hidden_columns(self) -> frozenset[int]:
        return self.sheet.hidden_rows if self.across else self.sheet.hidden_columns

    def value(self, row: int, column: int) -> CellValue:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        return words(self.value(row, column))

    def texts(self, row: int) -> list[str]:
        """Return the different things that a row holds, in order."""
        return list(dict.fromkeys(words(value) for value in self.rows[row] if value != ""))

    def content(self, row: int) -> str:
        """Return all that a row holds as one text, by which it is known in another file."""
        cells = self.rows[row] if row < len(self.rows) else ()
        return " | ".join(words(value) for value in cells if value != "")[:500]

    def style(self, row: int, column: int) -> CellStyle:
        return self.sheet.style(*self.place(row, column)[1:])

    def column(self, column: int) -> list[CellValue]:
        if column not in self._columns:
            self._columns[column] = [row[column] if column < len(row) else "" for row in self.rows]
        return self._columns[column]

    def labels(self, columns: tuple[int, ...]) -> list[tuple[str, ...]]:
        """Return each row's texts in these columns."""
        if columns not in self._labels:
            cells = list(zip(*map(self.column, columns), strict=True))
            texts = {values: tuple(map(words, values)) for values in set(cells)}
            self._labels[columns] = list(map(texts.__getitem__, cells))
        return self._labels[columns]

    def dates(self, column: int) -> list[dates.DateMeanings]:
        """Return what each cell of a column would mean as a date."""
        if column not in self._dates:
            self._dates[column] = list(map(dates.read, self.column(column)))
        return self._dates[column]

    def place(self, row: int, column: int) -> Place:
        return Place(self.name, column, row) if self.across else Place(self.name, row, column)

    def row_name(self, row: int) -> str:
        return column_name(row) if self.across else str(row + 1)

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.across else column_name(column)


def _spread_merges(sheet: Worksheet) -> Sequence[Sequence[CellValue]]:
    changed: dict[int, list[CellValue]] = {}
    for top, left, bottom, right in sheet.merges:
        value = sheet.value(top, left)
        if value == "" or numbers.is_number(value):
            continue
        for row, column in product(range(top, bottom + 1), range(left, right + 1)):
            if row not in changed:
                changed[row] = [sheet.value(row, c) for c in range(sheet.width)]
            changed[row][column] = value
    return [changed.get(n, row) for n, row in enumerate(sheet.rows)] if changed else sheet.rows
