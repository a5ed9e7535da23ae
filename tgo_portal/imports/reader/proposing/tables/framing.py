"""Giving a header and the rows under it their shape: dates, names, labels and a title."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ...cells import dates, numbers
from ...cells.values import fold
from ...cells.view import SheetView
from ...layout import DateLayout
from ..found_table import SAMPLE, Caption, FoundTable
from ..headers.meanings import HeaderReader
from ..wording import statements, vocabulary
from ..wording.vocabulary import ColumnRole, role_of
from .date_columns import dates_in, find_dates

_MENTIONS_DATE = re.compile("date|วัน")


class Framer:
    def __init__(self, view: SheetView, reader: HeaderReader) -> None:
        self._view, self._reader = view, reader

    def frame(
        self,
        above: Sequence[int],
        heads: Sequence[int],
        body: Sequence[int],
        pointed: DateLayout | None = None,
    ) -> list[FoundTable]:
        """Return the tables that stand side by side, or the one whose dates were pointed at."""
        view = self._view
        header = max(reversed(heads), key=self._weight)
        title = [*above, *(row for row in heads if row < header)]
        heads = [row for row in heads if row >= header or self._has_headings(row)]
        columns = range(max(len(view.rows[row]) for row in (*heads, *body[:SAMPLE])))
        roles, named = self._roles_and_names(header, heads, body, columns)
        tables = []
        for block in [columns] if pointed else self._blocks(header, body, columns, named):
            texts = {c: " ".join(view.text(r, c) for r in heads) for c in block if c not in named}
            if found := pointed or find_dates(view, body, texts, roles):
                inside = frozenset(named.intersection(block))
                table = FoundTable(view, header, heads, body, block, roles, inside, found)
                table = self._with_more_header_rows(self._with_title(table, title), title)
                tables.append(replace(table, roles=self._label_roles(table)))
        return tables

    def _weight(self, row: int) -> tuple[int, int, int, bool]:
        texts = self._view.texts(row)
        timed = any(role_of(text) in (ColumnRole.MONTH, ColumnRole.YEAR) for text in texts)
        return (
            sum(self._reader.names.read(text).by_symbol for text in texts),
            sum(map(self._reader.names_parameter, texts)),
            sum(map(self._reader.names_series, texts)),
            timed or not any(map(statements.is_unit, texts)),
        )

    def _has_headings(self, row: int) -> bool:
        """Tell headings from a title, which is one text, and from a line such as "Site: A"."""
        texts = self._view.texts(row)
        return len(texts) > 1 and (self._view.across or not any(t.endswith(":") for t in texts))

    def _roles_and_names(
        self, header: int, heads: Sequence[int], body: Sequence[int], columns: range
    ) -> tuple[dict[int, ColumnRole], set[int]]:
        roles, named = {}, set()
        for column in columns:
            cells = [self._view.value(row, column) for row in heads]
            role = self._role(header, heads, body, column)
            is_dates = role in vocabulary.DATE_ROLES or self._is_dates(body, column)
            if (
                not is_dates
                and any(map(self._reader.names_series, cells))
                and (
                    any(map(self._reader.names_parameter, cells)) or self._has_numbers(body, column)
                )
            ):
                named.add(column)
            elif role:
                roles[column] = role
        return roles, named

    def _role(
        self, header: int, heads: Sequence[int], body: Sequence[int], column: int
    ) -> ColumnRole | None:
        """Under a header, วัน and หน่วย are units. Over figures, หน่วย is one too."""
        view = self._view
        rows = [row for row in heads if row <= header or view.value(header, column) == ""]
        role = next(filter(None, (role_of(view.value(row, column)) for row in rows[::-1])), None)
        if role is ColumnRole.UNIT:
            cells = [cell for row in body[:SAMPLE] if (cell := view.value(row, column)) != ""]
            return None if 2 * sum(map(numbers.is_number, cells)) > len(cells) else role
        return role

    def _has_numbers(self, rows: Sequence[int], column: int) -> bool:
        return any(numbers.is_number(self._view.value(row, column)) for row in rows[:SAMPLE])

    def _is_dates(self, rows: Sequence[int], column: int) -> bool:
        return len(dates_in(self._view, rows, column)) > 1

    def _blocks(
        self, header: int, rows: Sequence[int], columns: range, named: set[int]
    ) -> list[range]:
        """A second column of months begins another table; a column of bills' dates does not."""
        dated = [c for c in columns if c not in named and self._is_dates(rows, c)]
        starts, last = [0], dated[0] if dated else 0
        for column in dated[1:]:
            between = [c for c in named if last < c < column]
            label, first = (fold(self._view.text(header, c)) for c in (column, dated[0]))
            aside = _MENTIONS_DATE.search(label) and label != first
            if between and max(named) > column and not aside:
                starts.append(max(between) + 1)
                last = column
        return [range(a, b) for a, b in pairwise([*starts, len(columns)])]

    def _with_title(self, table: FoundTable, title: Sequence[int]) -> FoundTable:
        view, first, columns = self._view, min(table.date_columns), table.columns
        if view.across:  # what was above the months is now left of them
            rows = [*title, *table.header_rows, *table.body[:SAMPLE]]
            cells = [(row, column) for column in range(columns.start, first) for row in rows]
            columns = range(first, columns.stop)
        else:
            cells = [(row, c) for row in title[-SAMPLE:] for c in range(len(view.rows[row]))]
        cells += [(table.header, column) for column in table.date_columns]
        named = table.named.intersection(columns).difference(table.date_columns)
        return replace(table, columns=columns, named=named, title=self._captions(cells))

    def _captions(self, cells: Iterable[tuple[int, int]]) -> list[Caption]:
        """A label that ends in a colon is joined to the cell after it."""
        captions: dict[str, Caption] = {}
        label = ""
        for row, column in cells:
            if text := self._view.text(row, column):
                whole = f"{label} {text}".strip() if text != label else text
                captions.setdefault(whole, Caption(whole, self._view.place(row, column)))
                label = text if text.endswith(":") else ""
        return list(captions.values())

    def _with_more_header_rows(self, table: FoundTable, title: Sequence[int]) -> FoundTable:
        """Add the bands just above the header, and rows of units that stand among the figures."""
        reach = 4 if self._view.across else 2
        near = [r for r in title if 0 < table.header_rows[0] - r <= reach and self._heads(table, r)]
        late = {row for row in {*table.body[:5], *table.body[-5:]} if _describes(table, row)}
        body = [row for row in table.body if row not in late] if late else table.body
        return replace(table, header_rows=sorted({*table.header_rows, *late, *near}), body=body)

    def _heads(self, table: FoundTable, row: int) -> bool:
        """A single text is a band if it is merged over some of the columns only."""
        if self._has_headings(row):
            return True
        filled = [c for c in table.columns if self._view.value(row, c) != ""]
        return len(filled) > 1 and filled[0] > max(table.date_columns) and not self._view.across

    def _label_roles(self, table: FoundTable) -> dict[int, ColumnRole]:
        """Tell by their cells the columns of names, items and units that are headed otherwise."""
        roles = {c: role for c, role in table.roles.items() if c not in table.date_columns}
        for column in set(table.columns) - table.named - set(table.date_columns):
            texts = {self._view.text(row, column) for row in table.body[:SAMPLE]} - {""}
            if texts and (role := self._role_by_cells(table, texts, roles.get(column))):
                roles[column] = role
        return roles if table.named else _with_list_roles(table, roles)

    def _role_by_cells(
        self, table: FoundTable, texts: set[str], role: ColumnRole | None
    ) -> ColumnRole | None:
        labels = {text for text in texts if not vocabulary.is_total(text)} - numbers.DASHES
        if labels and all(map(vocabulary.is_tariff, labels)):
            return ColumnRole.PART
        if role not in (None, ColumnRole.ITEM):
            return role
        if not table.named and 2 * sum(map(self._reader.names_parameter, texts)) >= len(texts):
            return ColumnRole.PARAMETER
        if role is None and all(map(_is_plainly_unit, labels)):
            return ColumnRole.UNIT if labels else ColumnRole.ASIDE
        is_item = labels and all(
            self._reader.names.having_item(t) or vocabulary.is_part(t) for t in labels
        )
        return ColumnRole.ITEM if is_item else role


def _is_plainly_unit(text: str) -> bool:
    """A lone Y or D is more likely a flag than a year or a day."""
    return statements.is_unit(text) and text.lower() not in ("y", "d")


def _with_list_roles(table: FoundTable, roles: Mapping[int, ColumnRole]) -> dict[int, ColumnRole]:
    """Complete a list that has only one of its two columns, of parameters and of values."""
    table = replace(table, roles=roles)
    values, parameters = table.having(ColumnRole.VALUE), table.having(ColumnRole.PARAMETER)
    if values and not parameters:
        return {**roles, **dict.fromkeys(table.having(ColumnRole.ITEM)[:1], ColumnRole.PARAMETER)}
    unheaded = [column for column in table.figure_columns if column not in roles]
    if parameters and not values and len(unheaded) == 1:
        return {**roles, unheaded[0]: ColumnRole.VALUE}
    return dict(roles)


def _describes(table: FoundTable, row: int) -> bool:
    """Say whether a row among the figures holds the columns' units or items."""
    view = table.view
    if any(dates.read(view.value(row, column)) for column in table.date_columns):
        return False
    at_an_end = row <= table.body[0] + 2 or not any(
        dates.is_date(view.value(later, table.date_columns[0]))
        for later in table.body[-5:]
        if later > row
    )
    cells = [cell for column in table.named if (cell := view.value(row, column)) != ""]
    if table.row_role(row) in (ColumnRole.UNIT, ColumnRole.ITEM):
        return at_an_end
    return at_an_end and bool(cells) and all(map(statements.is_unit, cells))
