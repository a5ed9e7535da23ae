"""Finding the columns that say when: a month or a date, perhaps with a year, a time or an end."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date, time, timedelta
from itertools import combinations, pairwise
from statistics import median_low

from ...cells import dates, numbers
from ...cells.addresses import index_of
from ...cells.dates import CERTAIN
from ...cells.times import minutes_of
from ...cells.values import CellValue
from ...cells.view import SheetView
from ...cells.years import year_of
from ...layout import DateLayout
from ..found_table import SAMPLE
from ..wording.vocabulary import ColumnRole, pattern

_START = pattern(r"\b(?:start|from|begin|prev|open)|\bin\b|ตั้งแต่|เริ่ม|จาก|ก่อน|ลง|เข้า")
_END = pattern(
    r"\b(?:end|until|curr|clos|sold|sale)|\b(?:to|out)\b|ถึง|สิ้นสุด|ครั้ง(?:นี้|หลัง)|จับ|ขาย|ออก(?!บิล|ใบ)"
)
_METER_READ = pattern(r"prev|read|ครั้งก่อน|จด|อ่าน")
# The day on which something was written down, billed or paid, and the day on which it happened.
CLERICAL = pattern(
    r"timestamp|record|enter|entry|submit|creat|updat|print|bill(?:ing|ed)? (?:date|month)|invoice",
    "issue|due|pa(?:id|yment)|post|report date|result",
    "ประทับเวลา|บันทึก|กรอก|ออกบิล|แจ้ง|ชำระ|จ่าย|กำหนด|พิมพ์|รายงาน",
)
_EVENT = pattern(
    r"usage|consum|produc|generat|pick|deliver|collect|service|sampl|weigh|period|receiv",
    "ใช้|ผลิต|รับ|ส่ง|ชั่ง|เก็บ|รอบ|เติม|บริจาค",
)

Sample = Mapping[int, list[CellValue]]


def dates_in(view: SheetView, rows: Sequence[int], column: int) -> set[CellValue]:
    return set(filter(dates.is_date, {view.value(row, column) for row in rows[:SAMPLE]}))


def standing(header: str) -> int:
    """Rank a date column by how surely its header says that the figures belong to its dates."""
    return -1 if CLERICAL.search(header) else int(bool(_EVENT.search(header)))


def find_dates(
    view: SheetView,
    rows: Sequence[int],
    headers: Mapping[int, str],
    roles: Mapping[int, ColumnRole],
) -> DateLayout | None:
    """Look among the columns of `headers`, which are those that no parameter heads."""
    cells = {c: [view.value(row, c) for row in rows[:SAMPLE]] for c in headers}
    dated = {c: own for c, own in cells.items() if _are_dates(own, roles.get(c))}
    if span := _span(view, dated, headers):
        return span
    days = [c for c in _headed(cells, roles, ColumnRole.DAY) if _are_day_numbers(cells[c])]
    labelled = _headed(cells, roles, ColumnRole.MONTH, ColumnRole.DAY)
    possible = [*(c for c in labelled if any(map(dates.read, cells[c]))), *dated]
    month = _month_column({c: cells[c] for c in possible if c not in days}, roles, headers)
    undated = {c: own for c, own in cells.items() if c not in dated}
    layout = _with_year(_with_day_and_time(view, cells, roles, month, days), view, undated, roles)
    return layout if layout.columns else _numbered(view, cells)


def _headed(cells: Sample, roles: Mapping[int, ColumnRole], *wanted: ColumnRole) -> list[int]:
    return [column for column in cells if roles.get(column) in wanted]


def _are_dates(cells: list[CellValue], role: ColumnRole | None) -> bool:
    """Under "Time" only dates with times count, and under "No." or "Remarks" none do."""
    if role is ColumnRole.TIME:
        return any(is_day(cell) and not numbers.is_number(cell) for cell in cells)
    return role not in (ColumnRole.ASIDE, ColumnRole.REFERENCE) and any(
        map(dates.is_date, set(cells))
    )


def _with_day_and_time(
    view: SheetView,
    cells: Sample,
    roles: Mapping[int, ColumnRole],
    month: int | None,
    days: list[int],
) -> DateLayout:
    layout = DateLayout() if month is None else DateLayout(date=view.column_name(month))
    written = [] if month is None else list(filter(dates.is_date, cells[month]))
    whole_dates = 2 * sum(map(is_day, written)) > len(written)
    if days and not whole_dates:
        layout = layout.but(day=view.column_name(days[0]))
    times = [c for c in cells if c != month and _are_times(cells[c], roles.get(c))]
    return (
        layout.but(time=view.column_name(times[0])) if times and (whole_dates or days) else layout
    )


def _with_year(
    layout: DateLayout, view: SheetView, cells: Sample, roles: Mapping[int, ColumnRole]
) -> DateLayout:
    years = _headed(cells, roles, ColumnRole.YEAR, ColumnRole.FISCAL_YEAR)
    if layout.date and not years:
        beside = [column for column in cells if abs(column - index_of(layout.date)) == 1]
        years = [c for c in beside if roles.get(c) is not ColumnRole.VALUE and _are_years(cells[c])]
    if not years:
        return layout
    fiscal = roles.get(years[0]) is ColumnRole.FISCAL_YEAR
    return layout.but(year=view.column_name(years[0]), fiscal=fiscal)


def _span(view: SheetView, dated: Sample, headers: Mapping[int, str]) -> DateLayout | None:
    """Find two columns that begin and end each row's days, by their headers or by their run."""
    for start, end in combinations(list(dated)[:6], 2):
        pairs = sorted(set(_day_pairs(dated[start], dated[end])))
        if not pairs or 5 * sum(last < first for first, last in pairs) > len(pairs):
            continue
        length, step = _length_and_step(pairs)
        is_chained = len(pairs) > 2 and step in (0, 1) and length > 5
        is_said = _START.search(headers[start]) and _END.search(headers[end])
        if is_said or (is_chained and not CLERICAL.search(headers[end])):
            return _as_span(view, start, end, headers[start], length, step)
    return None


def _length_and_step(pairs: list[tuple[date, date]]) -> tuple[int, int | None]:
    """Return the usual days from a start to its end, and from an end to the next start."""
    steps = [(following[0] - one[1]).days for one, following in pairwise(pairs)]
    length = median_low((last - first).days for first, last in pairs)
    return length, median_low(steps) if steps else None


def _as_span(
    view: SheetView, start: int, end: int, header: str, length: int, step: int | None
) -> DateLayout:
    layout = DateLayout(date=view.column_name(start))
    if length == 0 or (length, step) == (1, 0):  # hours, or midnight to midnight
        return layout
    shared = "earlier" if _METER_READ.search(header) else "later"
    return layout.but(end=view.column_name(end), shared_day=shared if step == 0 else None)


def _day_pairs(starts: list[CellValue], ends: list[CellValue]) -> list[tuple[date, date]]:
    """Read two columns as days, in whichever order suits the most rows."""
    ways = []
    for order in ("dmy", "mdy"):
        days = (
            (_day(start, order), _day(end, order)) for start, end in zip(starts, ends, strict=True)
        )
        ways.append([(first, last) for first, last in days if first and last])
    return max(ways, key=lambda pairs: sum(first <= last for first, last in pairs))


def _day(value: CellValue, order: str) -> date | None:
    meanings = dates.read(value)
    if parts := meanings.get(CERTAIN) or meanings.get(order):
        with suppress(ValueError):  # only differences matter, so any era will do
            return (
                date(parts.year, parts.month, 1) + timedelta(parts.day - 1) if parts.day else None
            )
    return None


def _month_column(
    columns: Sample, roles: Mapping[int, ColumnRole], headers: Mapping[int, str]
) -> int | None:
    """Months come before a bill's date or a running number; days count if they are the months'."""

    def rank(column: int) -> tuple[bool, bool, int, bool, bool, int]:
        written = set(filter(dates.is_date, columns[column]))
        filled = sum(map(bool, map(dates.read, columns[column])))
        role = roles.get(column)
        headed = role is ColumnRole.MONTH or (role is ColumnRole.DAY and filled > 1)
        usable = headed or 2 * filled > len(columns[column])
        months = bool(written) and are_months(written)
        by_role = role is ColumnRole.MONTH, role is ColumnRole.DAY
        return usable, months, standing(headers[column]) if written else -1, *by_role, len(written)

    best = max(columns, key=rank, default=None)
    if best is None:
        return None
    finer = [c for c in columns if _refines(columns[c], columns[best])]
    spans = [c for c in columns if 2 * sum(map(is_span, columns[c])) > len(columns[c])]
    return next(iter(spans or finer), best)


def _refines(days: list[CellValue], months: list[CellValue]) -> bool:
    """Say whether the months have several days each, all of them their own."""
    pairs = {(d, m) for d, m in zip(days, months, strict=True) if dates.read(d) and dates.read(m)}
    own = all(is_day(day) and months_meant(day) & months_meant(month) for day, month in pairs)
    several = len(set(filter(is_day, days))) > len({month for _, month in pairs})
    return bool(pairs) and own and several and are_months(months)


def months_meant(cell: CellValue) -> set[int]:
    return {parts.month for parts in dates.read(cell).values()}


def are_months(cells: Iterable[CellValue]) -> bool:
    """Say whether no cell is a single day, other than a month's first."""
    return not any(is_day(cell, after=1) and not is_span(cell) for cell in cells)


def _numbered(view: SheetView, cells: Sample) -> DateLayout | None:
    """Across the top, 1 to 12 are months, as is 202401; 1 to 31 are days, and 2567 is a year."""
    if not view.across:
        return None
    for column in list(cells)[:10]:
        whole = [n for cell in cells[column] if (n := dates.whole_number(cell))]
        if sorted(whole) == list(range(1, 13)) or _are_successive_months(cells[column]):
            return DateLayout(date=view.column_name(column))
        if 28 <= len(whole) <= 31 and whole == list(range(1, len(whole) + 1)):
            return DateLayout(day=view.column_name(column))
    first = next((c for c in list(cells)[:1] if any(map(year_of, cells[c]))), None)
    return None if first is None else DateLayout(year=view.column_name(first))


def _are_successive_months(cells: list[CellValue]) -> bool:
    written = (dates.read(cell).get(CERTAIN) for cell in cells if numbers.is_number(cell))
    counts = [parts.year * 12 + parts.month if parts and parts.year else 0 for parts in written]
    return {abs(b - a) for a, b in pairwise(counts)} == {1}


def is_day(cell: CellValue, after: int = 0) -> bool:
    meanings = dates.read(cell)
    return bool(meanings) and all(parts.day > after for parts in meanings.values())


def is_span(cell: CellValue) -> bool:
    return any(parts.until for parts in dates.read(cell).values())


def _are_day_numbers(cells: list[CellValue]) -> bool:
    """Counts of days (28, 30, 31) are not the days of a month."""
    others = {cell for cell in cells if cell != "" and not dates.is_date(cell)}
    days = [day for cell in others if (day := dates.whole_number(cell)) and day <= 31]
    return len(days) > len(others) / 2 and min(days) < 28


def _are_years(cells: list[CellValue]) -> bool:
    """One year alone is a title, which need not be every month's."""
    distinct = set(cells) - {""}
    return sum(map(bool, map(year_of, distinct))) > max(1, len(distinct) / 2)


def _are_times(cells: list[CellValue], role: ColumnRole | None) -> bool:
    """With no header to say so, 8.30 is a number."""
    filled = [cell for cell in cells if cell != ""]
    if role is not ColumnRole.TIME:
        filled = [
            c if isinstance(c, str | time) and not numbers.is_number(c) else "" for c in filled
        ]
    return 2 * sum(minutes_of(cell) is not None for cell in filled) > len(filled) > 0
