"""Finding a saved layout's tables in a new file, and the table that a user has pointed at."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ...cells import dates
from ...cells.addresses import index_of
from ...cells.values import fold
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...decisions import TableDecision
from ...layout import ColumnLayout, DateLayout, SeriesLayout, TableLayout
from ..found_table import SAMPLE, FoundTable, is_figure
from ..headers.meanings import HeaderReader
from .framing import Framer

_YEAR = re.compile(r"20\d\d|25[4-9]\d|(?<=ปี)\d\d|(?<=fy)\d\d")
_DATE_COLUMNS = ("date", "end", "day", "year", "time")
_MOST_HEADER_ROWS = 3


def pointed_table(
    sheet: Worksheet, decision: TableDecision, reader: HeaderReader
) -> FoundTable | None:
    """Frame the table around the dates that the user has pointed at."""
    view = SheetView(sheet, across=decision.across)
    if not decision.dates.columns:
        return None
    column, rows = index_of(decision.dates.columns[0]), view.filled_rows
    dated = (
        row
        for row in rows
        if dates.read(view.value(row, column)) or dates.whole_number(view.value(row, column))
    )
    first = index_of(decision.first_row) if decision.first_row else next(dated, None)
    if first is None:
        return None
    above = [row for row in rows if row < first]
    heads = [row for row in above[-_MOST_HEADER_ROWS:] if len(view.texts(row)) > 1] or above[-1:]
    return _framed(view, heads, [row for row in rows if row >= first], decision.dates, reader)


def table_where_saved(
    sheet: Worksheet, saved: TableLayout, reader: HeaderReader
) -> FoundTable | None:
    """Frame a table exactly where a layout has it, for one that the finder would not find."""
    view = SheetView(sheet, across=saved.across)
    heads = [row for row in map(index_of, saved.header_rows) if row < len(view.rows)]
    last = index_of(saved.last_row) if saved.last_row else len(view.rows)
    body = [
        row
        for row in view.filled_rows
        if index_of(saved.first_row) <= row <= last and row not in heads
    ]
    found = _framed(view, heads, body, saved.dates, reader) if saved.dates.columns else None
    return found and replace(found, header_rows=heads)


def _framed(
    view: SheetView, heads: list[int], body: list[int], layout: DateLayout, reader: HeaderReader
) -> FoundTable | None:
    if not body or max(map(index_of, layout.columns)) >= view.width:
        return None
    if not heads:
        return FoundTable(view, body[0], (), body, range(view.width), {}, frozenset(), layout)
    above = [row for row in view.filled_rows if row < heads[0]]
    return Framer(view, reader).frame(above, heads, body, layout)[0]


def fit(found: FoundTable, saved: Sequence[TableLayout]) -> tuple[FoundTable, TableLayout | None]:
    """Return the saved table that has most of this one's headers, moved to where they now are."""
    fitting = [moved for table in saved if (moved := _moved(table, found))]
    if not fitting:
        return found, None

    def likeness(table: TableLayout) -> tuple[int, bool, int]:
        distance = abs(index_of(table.first_row) - found.body[0])
        return len(table.columns), table.sheet == found.view.name, -distance

    best = max(fitting, key=likeness)
    if best.dates.in_doubt and best.dates.date != found.dates.date:
        return found, best
    kept = best.dates.model_dump(include={*_DATE_COLUMNS, "fiscal", "shared_day"})
    return replace(found, dates=DateLayout(**kept)), best


def has_same_headers(found: FoundTable, moved: TableLayout, saved: Iterable[TableLayout]) -> bool:
    """Say whether no column of figures has come and none that was read has gone."""
    known = {index_of(column.at) for column in moved.columns}
    counts = {sum(bool(column.series) for column in table.columns) for table in saved}
    return (
        known.issuperset(found.figure_columns)
        and sum(bool(c.series) for c in moved.columns) in counts
    )


def _keys(headers: Iterable[str]) -> list[tuple[str, int]]:
    """Name each column by its header without any year, and by how many like it come before."""
    seen: Counter[str] = Counter()
    keys = []
    for header in headers:
        name = _YEAR.sub("#", fold(header[:500]))
        keys.append((name, seen[name]))
        seen[name] += 1
    return keys


def _moved(table: TableLayout, found: FoundTable) -> TableLayout | None:
    """Return the table with the columns that are still there, or None if its dates are not."""
    places = _new_places(table, found) if table.across == found.view.across else {}
    if not table.dates.columns or not places.keys() >= set(table.dates.columns):
        return None
    first = index_of(places[table.dates.columns[0]])
    if not any(is_figure(found.view.value(row, first)) for row in found.body[:SAMPLE]):
        return None
    columns = tuple(
        _moved_column(c, places) for c in table.columns if places.keys() >= _drawn_on(c)
    )
    if any(c.series for c in table.columns) and not any(c.series for c in columns):
        return None
    moved_dates = {use: places.get(getattr(table.dates, use)) for use in _DATE_COLUMNS}
    return table.but(columns=columns, dates=table.dates.but(**moved_dates))


def _new_places(table: TableLayout, found: FoundTable) -> dict[str, str]:
    used = list(filter(found.is_used, found.columns))
    now = dict(zip(_keys(map(found.header_text, used)), used, strict=True))
    before = zip(_keys(column.header for column in table.columns), table.columns, strict=True)
    return {column.at: found.view.column_name(now[key]) for key, column in before if key in now}


def _drawn_on(column: ColumnLayout) -> set[str]:
    others = (at for s in column.series for at in (*s.columns.values(), *s.where, s.split_by) if at)
    return {column.at, *others}


def _moved_column(column: ColumnLayout, places: Mapping[str, str]) -> ColumnLayout:
    def moved(series: SeriesLayout) -> SeriesLayout:
        return series.but(
            columns={role: places[at] for role, at in series.columns.items()},
            where={places[at]: text for at, text in series.where.items()},
            split_by=places.get(series.split_by or ""),
        )

    return column.but(at=places[column.at], series=tuple(map(moved, column.series)))
