"""Finding the tables on a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from ...cells import dates, numbers
from ...cells.values import CellValue
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...cells.years import year_of
from ..found_table import SAMPLE, FoundTable, is_figure
from ..headers.meanings import HeaderReader
from ..wording import statements, vocabulary
from ..wording.title_dates import months_in, years_in
from ..wording.vocabulary import ColumnRole, role_of
from .calendars import find_calendars
from .date_columns import dates_in
from .framing import Framer

_NUMBERING = re.compile(r"\(\d\d?\)")


def find_tables(sheet: Worksheet, reader: HeaderReader) -> list[FoundTable]:
    """Return those that name a parameter; failing that, those that the user might explain."""
    down = _Finder(SheetView(sheet), reader).tables()
    if any(table.recognised for table in down) or sheet.height > 25 * SAMPLE:
        return down
    if calendars := find_calendars(sheet):
        return calendars
    finder = _Finder(SheetView(sheet, across=True), reader)
    across = finder.tables()
    if not any(table.recognised for table in across):
        across = finder.tables_named_after_the_dates() or across
    return max(down, across, key=_promise)


def _promise(tables: list[FoundTable]) -> tuple[bool, int]:
    count = sum(len(dates_in(t.view, t.body, t.date_columns[0])) for t in tables)
    return any(table.recognised for table in tables), count + len(tables)


class _Finder:
    def __init__(self, view: SheetView, reader: HeaderReader) -> None:
        self._view, self._reader, self._framer = view, reader, Framer(view, reader)

    def tables(self) -> list[FoundTable]:
        filled = self._view.filled_rows
        starts = list(self._header_starts()) or self._above_first_date()
        tables: list[FoundTable] = []
        title_from = 0
        for start, next_start in pairwise([*starts, len(filled)]):
            end = self._title_start(start, next_start)
            heads, body = self._split(filled[start:end])
            found = self._framer.frame(filled[title_from:start], heads, body)
            tables += [_continuing(table, tables) for table in found]
            title_from = end if found else title_from
        return tables

    def tables_named_after_the_dates(self) -> list[FoundTable]:
        """Find a table whose months are across and whose names are to their right."""
        rows = self._view.filled_rows
        dated = [
            n for n, r in enumerate(rows) if any(map(dates.is_date, self._view.rows[r][:SAMPLE]))
        ]
        heads = rows[dated[-1] + 1 :] if dated else []
        found = self._framer.frame([], heads, rows[: dated[-1] + 1]) if heads else []
        return [table for table in found if table.recognised]

    def _header_starts(self) -> Iterator[int]:
        """Yield where each header begins, as an index into the filled rows."""
        every = set(chain.from_iterable(self._view.rows))
        texts = {c for c in every if isinstance(c, str) and not _is_numeric(c)} - {""}
        date_words = {text for text in texts if role_of(text) in vocabulary.DATE_ROLES}
        in_header = in_list = begun = False
        for index, row in enumerate(self._view.rows[n] for n in self._view.filled_rows):
            may_be_header = not (date_words if in_list else texts).isdisjoint(row)
            if may_be_header and self._is_header(row, in_list=in_list, begun=begun):
                if not in_header:
                    yield index
                roles = set(map(role_of, row))
                in_list = ColumnRole.VALUE in roles and len(roles - {None}) > 2
                in_header = begun = True
            elif in_header and any(map(is_figure, row)):
                in_header = False

    def _is_header(
        self, row: Sequence[CellValue], *, in_list: bool = False, begun: bool = False
    ) -> bool:
        """Every row is asked, so those that are plainly of figures are turned away first."""
        numeric = list(filter(_is_numeric, row))
        if numeric and (in_list or 2 * len(numeric) > len(row) - row.count("") + 1):
            return False
        texts = set(map(str, set(row).difference(numeric, [""])))
        timed = sum(role_of(text) in vocabulary.DATE_ROLES for text in texts)
        # One name alone is a title or a note, unless it stands beside an empty corner.
        if not timed and len(texts) == 1 and (begun or row[0] in texts):
            return False
        return self._outweighs_figures(row, texts, timed, begun=begun)

    def _outweighs_figures(
        self, row: Sequence[CellValue], texts: set[str], timed: int, *, begun: bool
    ) -> bool:
        """Among a table's rows, everyday words are more likely remarks than a new header."""
        names = self._reader.names_parameter if begun and not timed else self._reader.names_series
        named = sum(map(names, texts))
        if not named + timed:
            return False
        return named + timed > sum(not (named and year_of(cell)) for cell in filter(is_figure, row))

    def _above_first_date(self) -> list[int]:
        filled = self._view.filled_rows
        for index, row in enumerate(self._view.rows[n] for n in filled[:SAMPLE]):
            if index and any(map(dates.is_date, row)) and any(map(numbers.is_number, row)):
                has_units = index > 1 and any(
                    map(statements.is_unit, self._view.texts(filled[index - 1]))
                )
                return [index - 2 if has_units else index - 1]
        return []

    def _title_start(self, start: int, next_start: int) -> int:
        """Return where the next table's title begins. A note stays with the table above it."""
        filled, end = self._view.filled_rows, next_start
        while next_start < len(filled) and end > start + 1:
            texts = self._view.texts(filled[end - 1])
            if (
                len(texts) > 1
                or vocabulary.NOTE.match(texts[0])
                or self._is_unfilled_date(filled, end - 1)
            ):
                break
            end -= 1
        return end

    def _is_unfilled_date(self, filled: list[int], index: int) -> bool:
        follows = filled[index] == filled[index - 1] + 1
        return follows and is_figure(self._view.texts(filled[index])[0])

    def _split(self, rows: list[int]) -> tuple[list[int], list[int]]:
        """Part the header's rows from the body's. A row that numbers the columns is neither."""
        numbering = {r for r in rows[1:5] if all(map(_NUMBERING.fullmatch, self._view.texts(r)))}
        rows = [row for row in rows if row not in numbering]
        count = next((n for n, row in enumerate(rows) if n and self._is_body(row)), len(rows))
        return rows[:count], rows[count:]

    def _is_body(self, row: int) -> bool:
        cells = self._view.rows[row]
        figures = [cell for cell in cells if is_figure(cell)]
        if self._is_header(cells, begun=bool(figures)):
            return False
        if len(figures) > 1 and all(map(year_of, figures)):  # a year over each column
            return False
        return bool(figures) or any(map(year_of, cells[:1]))


def _is_numeric(value: CellValue) -> bool:
    """Say quickly whether a cell looks like a number or a date."""
    return not isinstance(value, str) or (value[:1].isdigit() and len(value) < 26)


def _continuing(table: FoundTable, earlier: list[FoundTable]) -> FoundTable:
    """A header that is repeated further down keeps the units and the title that the first had."""
    if not earlier:
        return table
    previous, rows = earlier[-1], table.view.rows
    table = replace(table, earlier_title=earlier[0].title)
    if previous.columns != table.columns or rows[table.header] != rows[previous.header]:
        return table
    if len(table.header_rows) < len(previous.header_rows):
        table = replace(table, header=previous.header, header_rows=previous.header_rows)
    if years_in(table.title_text) or months_in(table.title_text):
        return table
    return replace(table, title=list(dict.fromkeys([*previous.title, *table.title])))
