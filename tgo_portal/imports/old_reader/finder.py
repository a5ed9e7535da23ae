"""Finding the tables on a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from . import header_units, numbers, stamps, vocabulary
from .axis import SAMPLE, dates_in, find_axis
from .cells import Cell, Row, Sheet, fold, words
from .names import Names
from .tables import Table, is_figure
from .vocabulary import Role

_NUMBERING = re.compile(r"\(\d\d?\)")
_MENTIONS_DATE = re.compile("date|วัน")


def find_tables(sheet: Sheet, names: Names) -> list[Table]:
    """Those that name a parameter; failing that, those whose headers might be mapped by hand."""
    down = list(_Finder(sheet, names).tables())
    if any(table.recognised for table in down):
        return down
    turned = sheet.turn()
    across = list(_Finder(turned, names).tables())
    dated = [n for n, row in enumerate(turned.rows) if any(map(stamps.is_date, row[:SAMPLE]))]
    if dated and not any(table.recognised for table in across):  # named right of the months?
        rolled = _Finder(turned.roll(dated[-1] + 1), names).tables()
        across = [table for table in rolled if table.recognised] or across
    return max(down, across, key=_promise)


def _promise(tables: list[Table]) -> tuple[bool, int]:
    dates = sum(len(dates_in(t.sheet, t.body, t.axis.columns[0])) for t in tables)
    return any(table.recognised for table in tables), dates + len(tables)


@dataclass
class _Finder:
    sheet: Sheet
    names: Names

    def tables(self) -> Iterator[Table]:
        filled = [n for n, row in enumerate(self.sheet.rows) if row.count("") < len(row)]
        starts = list(self._starts(filled)) or self._above_first_date(filled)
        previous, title_from = None, 0
        for start, end in pairwise([*starts, len(filled)]):
            for table in self._side_by_side(filled[title_from:start], filled[start:end]):
                previous = _continuing(table, previous)
                yield previous
            if previous and previous.header >= filled[start]:
                title_from = end
                while title_from > start and len(self._texts(filled[title_from - 1])) < 2:
                    title_from -= 1

    def _starts(self, filled: list[int]) -> Iterator[int]:
        """Where each header begins, as an index into `filled`."""
        in_header = in_list = begun = False
        for index, row in enumerate(self.sheet.rows[n] for n in filled):
            if self._is_header(row, in_list=in_list, begun=begun):
                if not in_header:
                    yield index
                roles = set(map(vocabulary.role, row))
                in_list = Role.VALUE in roles and len(roles - {None}) > 2
                in_header = begun = True
            elif in_header and any(map(is_figure, row)):
                in_header = False

    def _is_header(self, row: Row, *, in_list: bool = False, begun: bool = False) -> bool:
        """Every row is asked, so those that are plainly of figures are turned away first."""
        numeric = [c for c in row if not isinstance(c, str) or (c[:1].isdigit() and len(c) < 13)]
        if numeric and (in_list or 2 * len(numeric) > len(row) - row.count("") + 1):
            return False
        texts = {cell for cell in row if isinstance(cell, str) and cell}.difference(numeric)
        timed = sum(vocabulary.role(text) in vocabulary.TIME for text in texts)
        # One name alone is a title or a note, unless it stands beside an empty corner.
        if not timed and (in_list or (len(texts) == 1 and (begun or row[0] in texts))):
            return False
        named = sum(map(self._names_series, texts))
        figures = filter(is_figure, row)
        return named + timed > sum(not (named and stamps.year_of(cell)) for cell in figures)

    def _above_first_date(self, filled: list[int]) -> list[int]:
        for index, row in enumerate(self.sheet.rows[n] for n in filled[:SAMPLE]):
            if index and any(map(stamps.is_date, row)) and any(map(numbers.is_number, row)):
                has_units = index > 1 and any(
                    map(header_units.is_unit, self._texts(filled[index - 1]))
                )
                return [index - 1 - has_units]
        return []

    def _side_by_side(self, above: list[int], rows: list[int]) -> Iterator[Table]:
        numbering = [r for r in rows[1:5] if all(map(_NUMBERING.fullmatch, self._texts(r)))]
        rows = [row for row in rows if row not in numbering]
        count = next((n for n, r in enumerate(rows) if n and self._is_body(r)), len(rows))
        heads, rest = rows[:count], rows[count:]
        header = max(reversed(heads), key=self._weight)
        heads = [r for r in heads if r >= header or self._has_headings(r)]
        columns = range(max(len(self.sheet.rows[row]) for row in rows[:SAMPLE]))
        roles = {c: role for r in heads for c in columns if (role := self._role(r, c, header))}
        named = {c for r in heads for c in columns if self._names_series(self.sheet.cell(r, c))}
        named -= {c for c in named if roles.get(c) in vocabulary.TIME or self._is_dates(rest, c)}
        roles = {c: role for c, role in roles.items() if c not in named}
        for block in self._blocks(header, rest, columns, named):
            if axis := find_axis(self.sheet, rest, [c for c in block if c not in named], roles):
                title = [*above, *(row for row in rows[:count] if row < header)]
                table = Table(self.sheet, header, heads, rest, block, roles, named, axis, "")
                yield self._finish(table, title)

    def _blocks(self, header: int, rows: list[int], columns: range, named: set[int]) -> list[range]:
        """A second column of months begins another table; a column of bills' dates does not."""
        dated = [c for c in columns if c not in named and self._is_dates(rows, c)]
        starts, last = [0], dated[0] if dated else 0
        for column in dated[1:]:
            between = [c for c in named if last < c < column]
            label, first = (fold(words(self.sheet.cell(header, c))) for c in (column, dated[0]))
            aside = _MENTIONS_DATE.search(label) and label != first
            if between and max(named) > column and not aside:
                starts.append(max(between) + 1)
                last = column
        return [range(a, b) for a, b in pairwise([*starts, len(columns)])]

    def _finish(self, table: Table, title: list[int]) -> Table:
        sheet, first = self.sheet, min(table.axis.columns)
        if sheet.turned:  # what was above the months is now left of them
            lines = [*title, *table.band, *table.body[:SAMPLE]]
            cells = [sheet.cell(r, c) for c in range(table.columns.start, first) for r in lines]
            table.columns = range(first, table.columns.stop)
        else:
            cells = [cell for row in title[-SAMPLE:] for cell in sheet.rows[row]]
        cells += [sheet.cell(table.header, column) for column in table.axis.columns]
        table.title = " | ".join(dict.fromkeys(words(cell) for cell in cells if cell != ""))
        table.named = table.named.intersection(table.columns)
        late = {row for row in {*table.body[:5], *table.body[-5:]} if _describes(table, row)}
        near = [row for row in title if row not in table.band and self._heads(table, row)]
        table.band = sorted({*table.band, *late, *near})
        table.body = [row for row in table.body if row not in late]
        self._find_list_columns(table)
        return table

    def _heads(self, table: Table, row: int) -> bool:
        """Whether a row above the header also heads the columns."""
        reach = 4 if self.sheet.turned else 2
        return table.band[0] - row <= reach and self._has_headings(row)

    def _has_headings(self, row: int) -> bool:
        """Unlike a title, which is one text, or a line such as "Site: A"."""
        texts = self._texts(row)
        return len(texts) > 1 and (self.sheet.turned or not any(t.endswith(":") for t in texts))

    def _find_list_columns(self, table: Table) -> None:
        """Tell by their cells the columns of names, items and units that are headed otherwise."""
        table.roles = roles = {c: r for c, r in table.roles.items() if c not in table.axis.columns}
        for column in set(table.columns) - table.named - set(table.axis.columns):
            cells = {words(self.sheet.cell(row, column)) for row in table.body[:SAMPLE]} - {""}
            if roles.get(column) not in (None, Role.ITEM) or not cells:
                continue
            if not table.named and sum(map(self._names_series, cells)) >= len(cells) / 2:
                roles[column] = Role.PARAMETER
            elif column not in roles and all(map(header_units.is_unit, cells - numbers.DASHES)):
                roles[column] = Role.UNIT if cells - numbers.DASHES else Role.ASIDE
            elif all(map(self.names.having_item, cells)):
                roles[column] = Role.ITEM
        if not table.named and table.having(Role.VALUE) and not table.having(Role.PARAMETER):
            roles |= dict.fromkeys(table.having(Role.ITEM)[:1], Role.PARAMETER)
        if not table.named and table.having(Role.PARAMETER) and not table.having(Role.VALUE):
            unheaded = [column for column in table.figures if column not in roles]
            roles |= dict.fromkeys(unheaded if len(unheaded) == 1 else [], Role.VALUE)

    def _role(self, row: int, column: int, header: int) -> Role | None:
        """Under a header, วัน and หน่วย are units."""
        cell = self.sheet.cell(row, column)
        return None if row > header and self.sheet.cell(header, column) else vocabulary.role(cell)

    def _is_body(self, row: int) -> bool:
        cells = self.sheet.rows[row]
        figures = [cell for cell in cells if is_figure(cell)]
        if self._is_header(cells):
            return False
        if len(figures) > 1 and all(map(stamps.year_of, figures)):  # a year over each column
            return False
        return bool(figures) or any(map(stamps.year_of, cells[:1]))

    def _is_dates(self, rows: Sequence[int], column: int) -> bool:
        return len(dates_in(self.sheet, rows, column)) > 1

    def _weight(self, row: int) -> tuple[int, int, int]:
        texts = self._texts(row)
        symbols = sum(self.names.read(text).by_symbol for text in texts)
        timed = any(vocabulary.role(text) in (Role.MONTH, Role.YEAR) for text in texts)
        return (
            symbols,
            sum(map(self._names_series, texts)),
            timed or not any(map(header_units.is_unit, texts)),
        )

    def _texts(self, row: int) -> set[str]:
        return {words(cell) for cell in self.sheet.rows[row]} - {""}

    def _names_series(self, cell: Cell) -> bool:
        if not isinstance(cell, str) or not cell:
            return False
        return bool(self.names.read(words(cell)).candidates)


def _describes(table: Table, row: int) -> bool:
    """Whether a row among the figures holds the columns' units or items."""
    sheet = table.sheet
    cells = [cell for column in table.named if (cell := sheet.cell(row, column)) != ""]
    if any(stamps.read(sheet.cell(row, column)) for column in table.axis.columns):
        return False
    return table.label(row) in (Role.UNIT, Role.ITEM) or (
        bool(cells) and all(map(header_units.is_unit, cells))
    )


def _continuing(table: Table, previous: Table | None) -> Table:
    """A header that is repeated further down keeps the units that the first one had."""
    if previous is None or previous.columns != table.columns:
        return table
    rows = table.sheet.rows
    if rows[table.header] != rows[previous.header]:
        return table
    if len(table.band) < len(previous.band):
        table = replace(table, header=previous.header, band=previous.band)
    return replace(table, title=table.title if stamps.years_in(table.title) else previous.title)
