"""A table's rows: their range, their dates, and the labels that part them among series."""

import calendar
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from methodologies.engine.period import Period

from ..cells import dates
from ..cells.addresses import index_of
from ..cells.dates import CERTAIN, DateMeanings, DateParts
from ..cells.times import DAY, minutes_of
from ..cells.values import CellValue
from ..cells.view import SheetView
from ..cells.years import WrittenYear, gregorian, year_of
from ..layout import DateLayout, SeriesLayout, TableLayout

DITTO = frozenset({'"', "”", "“", "〃", "''", ",,"})
_HALF_YEAR = 6  # a longer step back is one into the next year
_BANGKOK = 7 * 60


class WrittenDate(NamedTuple):
    row: int
    meanings: DateMeanings
    year: WrittenYear | None = None  # from a column or a sub-heading, for this row and those after


def body_rows(table: TableLayout, view: SheetView) -> list[int]:
    """List the rows in the table's range that hold anything, left out or not."""
    rows = view.filled_rows
    stop = bisect_left(rows, index_of(table.last_row) + 1) if table.last_row else len(rows)
    headers = set(map(index_of, table.header_rows))
    within = rows[bisect_left(rows, index_of(table.first_row)) : stop]
    return [row for row in within if row not in headers]


def written_dates(layout: DateLayout, view: SheetView, rows: Sequence[int]) -> list[WrittenDate]:
    """Read what the date columns say in each row. Rows in which they say nothing are left out."""
    if layout.date and not (layout.day or layout.year or layout.fills_down):
        meanings = view.dates(index_of(layout.date))
        found = [
            WrittenDate(row, meanings[row]) if meanings[row] else _year_alone(layout, view, row)
            for row in rows
        ]
        return list(filter(None, found))
    return list(_from_several_cells(layout, view, rows))


def _from_several_cells(
    layout: DateLayout, view: SheetView, rows: Sequence[int]
) -> Iterable[WrittenDate]:
    above: DateMeanings = {}
    last_dated = -2
    for row in rows:
        month, day, year = (_cell(view, row, at) for at in (layout.date, layout.day, layout.year))
        if layout.day and dates.is_date(day):  # the month heads its days, or is on the first
            month, day = day, ""
        if month != "":
            above = dates.read(month)
        runs_on = layout.fills_down and year == "" and last_dated == row - 1
        meanings = above if month != "" or runs_on else {}
        if day != "":
            meanings = _with_day(above, day) if above or not layout.date else {}
        if meanings:
            last_dated = row
            yield WrittenDate(row, meanings, _year_in(layout, year))
        elif alone := _year_alone(layout, view, row):
            yield alone


def _cell(view: SheetView, row: int, column: str | None) -> CellValue:
    value = view.value(row, index_of(column)) if column else ""
    return "" if value in DITTO else value


def _with_day(month: DateMeanings, cell: CellValue) -> DateMeanings:
    day = dates.whole_number(cell) or 0
    if not 1 <= day <= 31:
        return {}
    return {order: p._replace(day=day) for order, p in (month or {CERTAIN: DateParts()}).items()}


def _year_in(layout: DateLayout, cell: CellValue) -> WrittenYear | None:
    year = year_of(cell, short=True) if cell != "" else None
    return year._replace(fiscal=True) if year and layout.fiscal else year


def _year_alone(layout: DateLayout, view: SheetView, row: int) -> WrittenDate | None:
    """Read a sub-heading, a year's total, or the row of a yearly amount."""
    cells = {_cell(view, row, column) for column in layout.columns} - {""}
    cells = cells or set(view.rows[row]) - {""}
    if len(cells) != 1:
        return None
    year = _year_in(layout, _cell(view, row, layout.year)) or year_of(cells.pop())
    return WrittenDate(row, {CERTAIN: DateParts(year.number)}, year) if year else None


def pick(meanings: DateMeanings, orders: Sequence[str]) -> DateParts | None:
    if CERTAIN in meanings:
        return meanings[CERTAIN]
    for order in orders:
        if order in meanings:
            return meanings[order]
    return None


def settled_dates(
    layout: DateLayout, view: SheetView, written: Sequence[WrittenDate], period: Period
) -> dict[int, DateParts]:
    """Give each row its Gregorian date in Bangkok. A year that nothing gives stays 0."""
    dated = _with_years(_picked(layout, view, written), written, period)
    if layout.twelve_months_from or layout.first_year:
        dated |= _given_years(layout, {row: one for row, one in dated.items() if not one.year})
    if layout.time:
        times = view.column(index_of(layout.time))
        dated = {r: DateParts(*p[:3], minutes_of(times[r]), p.until) for r, p in dated.items()}
    return _moved(layout, view, dated, period)


def for_series(layout: DateLayout, series: SeriesLayout) -> DateLayout:
    """Return the layout of the dates with the year and the month that a series' header gives."""
    first_month = series.twelve_months_from or layout.twelve_months_from
    return layout.but(twelve_months_from=first_month, month=series.month or layout.month)


def _picked(
    layout: DateLayout, view: SheetView, written: Sequence[WrittenDate]
) -> dict[int, DateParts]:
    orders = layout.orders
    picked = {row: parts for row, meanings, _ in written if (parts := pick(meanings, orders))}
    if layout.swapped and layout.date:
        cells = view.column(index_of(layout.date))
        picked |= {r: _swapped(p) for r, p in picked.items() if isinstance(cells[r], date)}
    if layout.month:
        days = (row for row, parts in picked.items() if parts.day and not parts.month)
        picked |= {row: picked[row]._replace(month=layout.month) for row in days}
    return picked


def _swapped(parts: DateParts) -> DateParts:
    return parts._replace(month=parts.day, day=parts.month) if parts.day <= 12 else parts


def _with_years(
    picked: dict[int, DateParts], written: Sequence[WrittenDate], period: Period
) -> dict[int, DateParts]:
    """Make the years Gregorian, and give them to the months below that have none."""
    years = {parts.year for parts in picked.values()}
    literal = {1999, 2000} <= years  # it really goes back so far
    real = {y: y if literal and y < 2000 else gregorian(y, period) for y in years - {0}}
    if any(year != real[year] for year in real):
        picked = {row: DateParts(real.get(p.year, 0), *p[1:]) for row, p in picked.items()}
    if 0 not in years:
        return picked
    return _carried_down(picked, {one.row: one.year for one in written if one.year}, period)


def _carried_down(
    picked: dict[int, DateParts], beside: dict[int, WrittenYear], period: Period
) -> dict[int, DateParts]:
    dated: dict[int, DateParts] = {}
    current, seen, last = None, set(), 0
    for row, parts in picked.items():
        year, current = parts.year, beside.get(row, current)
        if year and parts.month:
            current = WrittenYear(year)
        elif current and not year:
            year = current.of_month(parts.month, period)
            turned = last - parts.month >= _HALF_YEAR and (year, parts.month) not in seen
            if turned and row not in beside and not current.fiscal:
                year += 1
                current = WrittenYear(year)
        seen.add((year, parts.month))
        last = parts.month
        dated[row] = DateParts(year, *parts[1:])
    return dated


def _given_years(layout: DateLayout, lacking: dict[int, DateParts]) -> dict[int, DateParts]:
    if layout.twelve_months_from:
        year, month = map(int, layout.twelve_months_from.split("-"))
        return {r: p._replace(year=year + (p.month < month)) for r, p in lacking.items()}
    dated, year, last = {}, layout.first_year or 0, 0
    for row, parts in lacking.items():
        year, last = year + (parts.month < last), parts.month
        dated[row] = parts._replace(year=year)
    return dated


def _moved(
    layout: DateLayout, view: SheetView, dated: dict[int, DateParts], period: Period
) -> dict[int, DateParts]:
    """Move times to Bangkok, give spans their ends, and figures for the month before to it."""
    offset = _BANGKOK if layout.utc else 0
    ends = view.dates(index_of(layout.end)) if layout.end else None
    changed, week, month_before = {}, layout.week, layout.month_before
    for row, parts in dated.items():
        if parts.minutes is not None and (offset or not 0 <= parts.minutes < DAY):
            changed[row] = _later(parts, *divmod(parts.minutes + offset, DAY))
        if end := pick(ends[row], layout.orders) if ends else parts.until:
            changed[row] = _as_span(changed.get(row, parts), end, layout, period)
        elif week and parts.day:
            first = _later(parts, -6 if layout.week == "ends" else 0)
            changed[row] = first._replace(until=_later(first, 6))
        elif month_before and parts.year and parts.month:
            year, month = divmod(parts.year * 12 + parts.month - 2, 12)
            changed[row] = DateParts(year, month + 1)
    return dated | changed


def _as_span(first: DateParts, end: DateParts, layout: DateLayout, period: Period) -> DateParts:
    year = gregorian(end.year, period) if end.year else first.year + (end.month < first.month)
    last = _later(end._replace(year=year), (end.minutes or 0) // DAY)
    if layout.shared_day == "later":
        last = _later(last, -1)
    elif layout.shared_day == "earlier":
        first = _later(first, 1)
    return DateParts(*first[:3], None, DateParts(*last[:3]))


def _later(parts: DateParts, days: int, minutes: int | None = None) -> DateParts:
    with suppress(ValueError, OverflowError):  # a day that does not exist is refused later
        day = date(*parts[:3]) + timedelta(days)
        return DateParts(day.year, day.month, day.day, minutes)
    return parts


def rows_by_labels(
    view: SheetView, rows: Sequence[int], columns: Sequence[int], parameters: int | None
) -> dict[tuple[str, ...], list[int]]:
    """Group rows by their texts in these columns. That of `parameters` may name each just once."""
    cells = view.labels(tuple(columns))
    named = columns.index(parameters) if parameters in columns else None
    partial = {
        labels
        for labels in set(cells)
        if not DITTO.isdisjoint(labels) or (named is not None and not labels[named])
    }
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    above: tuple[str, ...] = ()
    for row in rows:
        above = (
            _completed(cells[row], above, named) if above and cells[row] in partial else cells[row]
        )
        groups[above].append(row)
    return groups


def _completed(
    labels: tuple[str, ...], above: tuple[str, ...], named: int | None
) -> tuple[str, ...]:
    if not any(labels):
        return above
    return tuple(
        above[n] if text in DITTO or (n == named and not text) else text
        for n, text in enumerate(labels)
    )


def labelled_rows(
    table: TableLayout, view: SheetView, columns: Sequence[str]
) -> dict[tuple[str, ...], list[int]]:
    parameters = next(map(index_of, table.used_as("parameter")), None)
    return rows_by_labels(view, body_rows(table, view), list(map(index_of, columns)), parameters)


def is_inside(when: DateParts, period: Period) -> bool:
    """Say whether a day lies in the period. A whole month does if the period touches it."""
    start, end = period.start.timetuple()[:3], period.end.timetuple()[:3]
    return start <= when[:3] <= end if when.day else start[:2] <= when[:2] <= end[:2]


def is_real(when: DateParts) -> bool:
    """Say whether it is a day that exists. A form with rows 1 to 31 has some that do not."""
    return bool(when.month) and 1 <= when.day <= calendar.monthrange(when.year, when.month)[1]
