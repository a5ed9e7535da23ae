"""One page of a sheet as a spreadsheet program would draw it, with the layout marked on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.core.paginator import Page, Paginator
from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.imports.descriptions import line_name
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import SheetCell, Worksheet
from tgo_portal.imports.reader.cells import numbers
from tgo_portal.imports.reader.cells.addresses import Position, column_name, position_of

from .flags import CellFlag, flags_on
from .marks import ColumnMark
from .regions import TableRegion, passed_over

MOST_ROWS, FEWEST_ROWS, MOST_CELLS = 100, 12, 5000


class TableMark(NamedTuple):
    mark: ColumnMark
    table: str  # its first row, where the sheet's tables differ about the column


class LineHead(NamedTuple):
    """A column's letter or a row's number, and what a click on it does."""

    at: str
    hidden: bool
    marks: list[TableMark]
    toggles: bool  # it is one of a table's rows, so a click leaves it out or reads it
    left_out: str  # the reason

    @property
    def action(self) -> str:
        """The button's name, which says all that its marks show."""
        name = formats.say(line_name(self.at))
        if self.hidden:
            name = _("%(line)s (hidden in the file)") % {"line": name}
        if self.left_out:
            words = _("%(line)s is left out: %(reason)s Read it")
            return words % {"line": name, "reason": self.left_out}
        if self.toggles:
            return _("%(line)s: leave it out") % {"line": name}
        labels = ", ".join(label for one in self.marks for label in one.mark.labels)
        return f"{name}: {labels}" if labels else name


class DrawnCell(NamedTuple):
    position: Position
    column: str
    content: SheetCell
    classes: str
    rowspan: int
    colspan: int
    flag: CellFlag | None


class DrawnRow(NamedTuple):
    head: LineHead
    cells: list[DrawnCell]
    after_gap: bool  # rows above it are on other pages


class PageLink(NamedTuple):
    sign: str
    label: str
    number: int


def rows_per_page(sheet: Worksheet) -> int:
    return max(FEWEST_ROWS, min(MOST_ROWS, MOST_CELLS // max(sheet.width, 1)))


def listed_rows(file: DraftFile, sheet: Worksheet) -> Sequence[int]:
    """Return the rows to page through: all, or those that are left of a sheet parted by site."""
    if file.draft.part and file.draft.part.is_rows:
        return [number for number, row in enumerate(sheet.rows) if row]
    return range(sheet.height)


@dataclass(frozen=True)
class SheetPage:
    file: DraftFile
    sheet: Worksheet
    number: int
    sought: str = ""  # the address of a cell that the user asked to see

    @property
    def tab(self) -> int:
        return self.file.sheets.index(self.sheet)

    @property
    def page_links(self) -> list[PageLink]:
        number, last = self.paging.number, self.paging.paginator.num_pages
        return [
            PageLink("«", _("First page"), 1),
            PageLink("‹", _("Previous page"), max(number - 1, 1)),
            PageLink("›", _("Next page"), min(number + 1, last)),
            PageLink("»", _("Last page"), last),
        ]

    @property
    def is_chosen(self) -> bool:
        return self.sheet.name in self.file.chosen

    @cached_property
    def paging(self) -> Page[int]:
        return Paginator(listed_rows(self.file, self.sheet), rows_per_page(self.sheet)).get_page(
            self.number
        )

    @cached_property
    def regions(self) -> list[TableRegion]:
        setup = self.file.draft.activity.setup
        return [TableRegion(table, self.sheet, setup) for table in self.file.tables_on(self.sheet)]

    @cached_property
    def columns(self) -> list[LineHead]:
        return [self._head(column, is_row=False) for column in range(self.sheet.width)]

    @cached_property
    def rows(self) -> list[DrawnRow]:
        drawn, previous = [], -1
        for row in self._shown:
            cells = list(self._cells(row))
            drawn.append(DrawnRow(self._head(row, is_row=True), cells, row > previous + 1))
            previous = row
        return drawn

    @property
    def marks_rows(self) -> bool:
        """Whether the labels stand beside the rows, because a table's dates run across."""
        return any(region.table.across for region in self.regions)

    @property
    def marks_columns(self) -> bool:
        return any(head.marks for head in self.columns)

    @cached_property
    def _shown(self) -> list[int]:
        """The page's rows, below the headers of a table that began on an earlier page."""
        rows = list(self.paging.object_list)
        running = (r for r in self.regions if rows and not r.table.across and rows[0] in r.body)
        return sorted({*rows, *(row for region in running for row in region.header_rows)})

    @cached_property
    def _on_page(self) -> list[TableRegion]:
        shown = set(self._shown)
        return [
            region
            for region in self.regions
            if region.table.across or any(row in region.body for row in shown)
        ]

    def _head(self, index: int, *, is_row: bool) -> LineHead:
        marks, toggles, reason = [], False, ""
        for region in self._on_page:
            if region.table.across == is_row:
                if index in region.marks:
                    marks.append(TableMark(region.marks[index], region.table.first_row))
            elif index in region.left_out:
                toggles, reason = True, formats.say(region.left_out[index])
            elif index in region.body:
                toggles = True
        if len({one.mark for one in marks}) == 1:
            marks = [TableMark(marks[0].mark, "")]
        hidden = index in (self.sheet.hidden_rows if is_row else self.sheet.hidden_columns)
        at = str(index + 1) if is_row else column_name(index)
        return LineHead(at, hidden, marks, toggles and not marks, reason)

    def _cells(self, row: int) -> Iterator[DrawnCell]:
        for column in range(self.sheet.width):
            source, rowspan, colspan = self._merges.get((row, column), ((row, column), 1, 1))
            if rowspan:
                content, letter = self.sheet.cell(*source), column_name(column)
                classes = " ".join(self._classes((row, column), content))
                flag = self._flags.get(source)
                yield DrawnCell(source, letter, content, classes, rowspan, colspan, flag)

    def _classes(self, position: Position, content: SheetCell) -> Iterator[str]:
        kinds = (region.kind_at(position) for region in self._on_page)
        if kind := "out" if position in self._passed_over else next(filter(None, kinds), ""):
            yield f"is-{kind}"
        if position[0] in self.sheet.hidden_rows or position[1] in self.sheet.hidden_columns:
            yield "is-hidden"
        if content.style.bold:
            yield "is-bold"
        if content.text and numbers.is_number(content.value):
            yield "is-number"
        elif not kind and content.text and self._is_alone(position):
            yield "runs-on"

    def _is_alone(self, position: Position) -> bool:
        """Say whether a cell has nothing after it in its row, as a title or a note has."""
        row, column = position
        after = self.sheet.rows[row][column + 1 :]
        is_plain = position not in self._merges and position not in self._flags
        return is_plain and column + 1 < self.sheet.width and all(cell == "" for cell in after)

    @cached_property
    def _flags(self) -> dict[Position, CellFlag]:
        flags = flags_on(self.sheet.name, self.file.proposal)
        return {self._first_of_block(position): flag for position, flag in flags.items()}

    @cached_property
    def sought_position(self) -> Position | None:
        return self._first_of_block(position_of(self.sought)) if self.sought else None

    def _first_of_block(self, position: Position) -> Position:
        return self._merges[position][0] if position in self._merges else position

    @cached_property
    def _passed_over(self) -> set[Position]:
        cells = self.file.decisions.cells
        left_out = {(one.row, one.column) for one in cells if one.sheet == self.sheet.name}
        return left_out | passed_over(self._on_page, self.file.proposal.result, set(self._shown))

    @cached_property
    def _merges(self) -> dict[Position, tuple[Position, int, int]]:
        return _spans(self.sheet, self._shown)


def _spans(sheet: Worksheet, shown: Sequence[int]) -> dict[Position, tuple[Position, int, int]]:
    """Give each merged cell on the page its block's first cell and its spans, or 0 if covered."""
    spans: dict[Position, tuple[Position, int, int]] = {}
    for merge in sheet.merges:
        if not shown or merge.bottom < shown[0] or merge.top > shown[-1]:
            continue
        rows = [row for row in shown if merge.top <= row <= merge.bottom]
        columns = range(merge.left, min(merge.right + 1, sheet.width))
        cells = [(row, column) for row in rows for column in columns]
        if cells and spans.keys().isdisjoint(cells):
            source = (merge.top, merge.left)
            spans |= dict.fromkeys(cells, (source, 0, 0))
            spans[cells[0]] = (source, len(rows), len(columns))
    return spans
