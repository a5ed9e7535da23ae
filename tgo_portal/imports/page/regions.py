"""Which cells of a sheet each table covers, and what each of those cells is taken for."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cached_property

from methodologies.engine.text import Text
from tgo_portal.imports.descriptions import reason_in_words
from tgo_portal.imports.reader import ParseResult, TableLayout, Worksheet
from tgo_portal.imports.reader.cells.addresses import Position, index_of, position_of
from tgo_portal.imports.reader.cells.values import CellValue
from tgo_portal.projects.setup import Setup

from .marks import ColumnMark, date_mark, mark_of


@dataclass(frozen=True)
class TableRegion:
    """A table's place on its sheet. As in its layout, one whose dates run across is turned."""

    table: TableLayout
    sheet: Worksheet
    setup: Setup

    @cached_property
    def body(self) -> range:
        table = self.table
        length = self.sheet.width if table.across else self.sheet.height
        first, last = index_of(table.first_row), index_of(table.last_row or str(length))
        read = [index_of(column.at) for column in table.columns if column.series]
        while read and last > first and all(self._value(last, column) == "" for column in read):
            last -= 1  # notes and signatures under the table
        return range(first, last + 1)

    def _value(self, row: int, column: int) -> CellValue:
        return self.sheet.value(column, row) if self.table.across else self.sheet.value(row, column)

    @cached_property
    def header_rows(self) -> list[int]:
        return sorted(map(index_of, self.table.header_rows))

    @cached_property
    def left_out(self) -> dict[int, Text]:
        return {index_of(row.at): reason_in_words(row.reason) for row in self.table.left_out}

    @cached_property
    def marks(self) -> dict[int, ColumnMark]:
        table = self.table
        dates = {index_of(at): date_mark(at, table) for at in table.dates.columns}
        return dates | {index_of(one.at): mark_of(one, table, self.setup) for one in table.columns}

    def kind_at(self, position: Position) -> str:
        """Return what the cell is taken for, or "" if it is not part of this table."""
        row, column = position[::-1] if self.table.across else position
        if column not in self.marks:
            return ""
        if row in self.left_out:
            return "out"
        if row in self.header_rows:
            return "header"
        return self.marks[column].kind if row in self.body else ""


def passed_over(
    regions: Sequence[TableRegion], result: ParseResult, rows: Container[int]
) -> set[Position]:
    """Find the monthly figures in these rows that are not read, being outside the period."""
    outside = {key for key, _months in result.outside}
    found: set[Position] = set()
    for region in regions:
        used = _used_cells(region.sheet.name, result)
        for column in region.table.columns:
            if used is not None and any(series.key in outside for series in column.series):
                at = index_of(column.at)
                cells = ((at, n) if region.table.across else (n, at) for n in region.body)
                found.update(cell for cell in cells if cell[0] in rows and cell not in used)
    return found


def _used_cells(sheet: str, result: ParseResult) -> set[Position] | None:
    """Return the cells that gave a reading or a fault, unless some are only known as a range."""
    addresses = [one.cell for one in result.readings if one.sheet == sheet]
    if result.logs or any(":" in address or "!" in address for address in addresses):
        return None
    used = {position_of(part) for address in addresses for part in address.split("+")}
    places = (fault.place for fault in result.faults)
    return used | {(place.row, place.column) for place in places if place and place.sheet == sheet}
