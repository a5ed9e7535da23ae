"""The columns that say when: a month or a date, perhaps with the year or the day beside it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from . import numbers, stamps
from .cells import Cell, Sheet
from .stamps import CERTAIN, Stamp, Written, Year
from .vocabulary import Role

SAMPLE = 400  # rows enough to tell what a column holds


@dataclass(frozen=True)
class Axis:
    """With no `month` column, the rows are days of the title's month, or years."""

    month: int | None = None
    year: int | None = None
    day: int | None = None
    fiscal: bool = False

    @property
    def columns(self) -> list[int]:
        return [column for column in (self.month, self.day, self.year) if column is not None]

    def year_at(self, sheet: Sheet, row: int) -> Year | None:
        if self.year is None:
            return None
        year = stamps.year_of(sheet.cell(row, self.year), short=True)
        return year and year._replace(fiscal=year.fiscal or self.fiscal)

    def with_day(self, written: Written, cell: Cell) -> Written:
        """Empty if the cell is no day's number."""
        day = stamps.whole_number(cell) or 0
        if not 1 <= day <= 31:
            return {}
        return {k: s._replace(day=day) for k, s in (written or {CERTAIN: Stamp()}).items()}


def dates_in(sheet: Sheet, rows: Sequence[int], column: int) -> set[Cell]:
    cells = {sheet.cell(row, column) for row in rows[:SAMPLE]}
    return set(filter(stamps.is_date, cells))


def find_axis(
    sheet: Sheet, rows: Sequence[int], free: Sequence[int], roles: Mapping[int, Role]
) -> Axis | None:
    """Look among the `free` columns, which are those that no parameter heads."""
    cells = {c: [sheet.cell(row, c) for row in rows[:SAMPLE]] for c in free}

    def headed(*wanted: Role) -> list[int]:
        return [column for column in free if roles.get(column) in wanted]

    dated = [c for c in free if roles.get(c) is not Role.ASIDE and dates_in(sheet, rows, c)]
    days = [c for c in headed(Role.DAY) if _are_day_numbers(cells[c])]
    labelled = [c for c in headed(Role.MONTH, Role.DAY) if any(map(stamps.read, cells[c]))]
    years = [c for c in headed(Role.YEAR, Role.FISCAL_YEAR) if c not in dated]
    month = _month_column({c: cells[c] for c in (*labelled, *dated) if c not in days}, roles)
    if month is not None and not years:
        beside = [c for c in free if abs(c - month) == 1 and roles.get(c) is not Role.VALUE]
        years = [c for c in beside if _are_years(cells[c])]
    year = next(iter(years), None)
    dates = [] if month is None else list(filter(stamps.is_date, cells[month]))
    whole_dates = 2 * sum(map(_is_day, dates)) > len(dates)
    day = None if whole_dates else next(iter(days), None)
    axis = Axis(month, year, day, year is not None and roles.get(year) is Role.FISCAL_YEAR)
    if axis.columns:
        return axis
    return _numbered(cells) if sheet.turned else None


def _month_column(columns: Mapping[int, list[Cell]], roles: Mapping[int, Role]) -> int | None:
    """Months come before a bill's date or a running number; days count if they are the months'."""

    def rank(column: int) -> tuple[bool, bool, bool, bool, int]:
        dates = set(filter(stamps.is_date, columns[column]))
        filled = sum(map(bool, map(stamps.read, columns[column])))
        role = roles.get(column)
        headed = role is Role.MONTH or (role is Role.DAY and filled > 1)  # not a signature's date
        usable = headed or 2 * filled > len(columns[column])
        months = bool(dates) and not any(_is_day(cell, after=1) for cell in dates)
        return usable, months, role is Role.MONTH, role is Role.DAY, len(dates)

    best = max(columns, key=rank, default=None)
    if best is None:
        return None
    return next((c for c in columns if _refines(columns[c], columns[best])), best)


def _refines(days: list[Cell], months: list[Cell]) -> bool:
    """Whether the months have several days each, all of them their own."""

    def meanings(cell: Cell) -> set[int]:
        return {stamp.month for stamp in stamps.read(cell).values()}

    pairs = {(d, m) for d, m in zip(days, months, strict=True) if stamps.read(d) and stamps.read(m)}
    own = all(_is_day(day) and meanings(day) & meanings(month) for day, month in pairs)
    return bool(pairs) and own and len(set(filter(_is_day, days))) > len({m for _, m in pairs})


def _numbered(cells: Mapping[int, list[Cell]]) -> Axis | None:
    """Across the top, 1 to 12 are months, as is 202401; 1 to 31 are days, and 2567 is a year."""
    for column in list(cells)[:10]:
        whole = [n for cell in cells[column] if (n := stamps.whole_number(cell))]
        if sorted(whole) == list(range(1, 13)) or _are_successive_months(cells[column]):
            return Axis(month=column)
        if 28 <= len(whole) <= 31 and whole == list(range(1, len(whole) + 1)):
            return Axis(day=column)
    return next((Axis(year=c) for c in list(cells)[:1] if any(map(stamps.year_of, cells[c]))), None)


def _are_successive_months(cells: list[Cell]) -> bool:
    written = (stamps.read(cell).get(CERTAIN) for cell in cells if numbers.is_number(cell))
    counts = [stamp.year * 12 + stamp.month if stamp and stamp.year else 0 for stamp in written]
    return {abs(b - a) for a, b in pairwise(counts)} == {1}


def _is_day(cell: Cell, after: int = 0) -> bool:
    written = stamps.read(cell)
    return bool(written) and all(stamp.day > after for stamp in written.values())


def _are_day_numbers(cells: list[Cell]) -> bool:
    """Counts of days (28, 30, 31) are not the days of a month."""
    others = {cell for cell in cells if cell != "" and not stamps.is_date(cell)}
    days = [day for cell in others if (day := stamps.whole_number(cell)) and day <= 31]
    return len(days) > len(others) / 2 and min(days) < 28


def _are_years(cells: list[Cell]) -> bool:
    """One year alone is a title, which need not be every month's."""
    distinct = set(cells) - {""}
    return sum(map(bool, map(stamps.year_of, distinct))) > max(1, len(distinct) / 2)
