"""A grid laid out for its template: one table of months, and one of yearly amounts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from html import escape
from itertools import groupby
from typing import NamedTuple

from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.cells import TOTAL, Cell, Slot
from methodologies.engine.text import Text

from .columns import GridColumn
from .contents import CellDisplay, GridContents
from .derived import LogCell

_DERIVED = ' data-derived="{derived}" data-about="{about}"'
_LINK = '<a class="log-link" href="{url}" tabindex="-1">{words}</a>'


class ColumnTotal(NamedTuple):
    key: str
    text: str
    is_mean: bool


class GridRow(NamedTuple):
    slot: str
    cells: SafeString
    days: int | None  # of a month that the period covers only in part
    is_future: bool


class YearSection(NamedTuple):
    """Rows, and the line that adds them up."""

    slot: str
    rows: list[GridRow]
    sums: list[ColumnTotal]


@dataclass(frozen=True)
class GridTable:
    columns: Sequence[GridColumn]
    contents: GridContents
    monthly: bool

    @property
    def blocks(self) -> list[tuple[Text, int]]:
        """Each heading, with the number of columns under it."""
        return [(label, len([*run])) for label, run in groupby(c.block for c in self.columns)]

    def sections(self) -> Iterator[YearSection]:
        span, totals = self.contents.span, self.contents.totals(self.columns)
        this_month = Slot.of_month(timezone.localdate())
        groups = {str(year): span.months_of(year) for year in span.years if self.monthly}
        if len(groups) != 1:
            groups[TOTAL] = () if self.monthly else span.year_slots
        for slot, slots in groups.items():
            keys = {column.cell(slot).key: column.is_mean for column in self.columns}
            sums = [ColumnTotal(key, totals[key], is_mean) for key, is_mean in keys.items()]
            yield YearSection(slot, [self._row(slot, this_month) for slot in slots], sums)

    def _row(self, slot: str, this_month: str) -> GridRow:
        cells = mark_safe("".join(self._cells(slot)))
        return GridRow(slot, cells, self._part(slot), slot > this_month)

    def _cells(self, slot: str) -> Iterator[str]:
        for number, column in enumerate(self.columns, 1):
            cell, shown = column.cell(slot), self.contents.shown(column, slot)
            in_log = self.contents.log_cells.get(cell)
            headings = f"{'m' if self.monthly else 'y'}{number} r{slot}"
            yield f"<td>{_input(cell, shown, headings)}{_link(in_log) if in_log else ''}</td>"

    def _part(self, slot: str) -> int | None:
        span = self.contents.span
        starts_late = slot == span.months[0] and span.start.day > 1
        ends_early = slot == span.months[-1] and (span.end + timedelta(days=1)).day > 1
        return span.days_of_month(slot) if starts_late or ends_early else None


def _input(cell: Cell, shown: CellDisplay, headings: str) -> str:
    """Write a cell's box. The template would take fifteen times as long over each of hundreds."""
    return (
        f'<input data-cell="{escape(cell.key)}" value="{escape(shown["text"])}" '
        f'data-value="{shown["value"]}" title="{escape(shown["remark"])}" '
        f'aria-labelledby="{headings}" inputmode="decimal" autocomplete="off" placeholder="–" '
        f"readonly{_more_attributes(shown)}>"
    )


def _more_attributes(shown: CellDisplay) -> str:
    if not shown["about"]:
        return ""
    return _DERIVED.format(derived=shown["derived"], about=escape(shown["about"]))


def _link(in_log: LogCell) -> str:
    if not in_log.month.row_count:
        return ""
    return _LINK.format(url=escape(in_log.rows_url), words=escape(in_log.row_count))


def tables(columns: Sequence[GridColumn], contents: GridContents) -> list[GridTable]:
    return [
        GridTable(own, contents, monthly)
        for monthly in (True, False)
        if (own := [column for column in columns if column.parameter.monthly == monthly])
    ]
