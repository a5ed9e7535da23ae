"""The columns that say when: a month or a date, perhaps with the year or the day beside it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from . import stamps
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

    def cells(column: int) -> set[Cell]:
        return {sheet.cell(row, column) for row in rows[:SAMPLE]} - {""}

    def headed(*wanted: Role) -> list[int]:
        return [column for column in free if roles.get(column) in wanted]

    dates = {c: len(dates_in(sheet, rows, c)) for c in free if roles.get(c) is not Role.ASIDE}
    days = [c for c in headed(Role.DAY) if _are_day_numbers(cells(c))]
    labelled = [c for c in headed(Role.MONTH, Role.DAY) if c not in days]
    labelled = [c for c in labelled if any(map(stamps.read, cells(c)))]
    years = [c for c in headed(Role.YEAR, Role.FISCAL_YEAR) if not dates[c]]

    def detail(column: int) -> tuple[int, bool]:
        """Of a month and a date, the date counts only where a month has several."""
        if roles.get(column) is Role.MONTH:
            pairs = {tuple(sheet.cell(r, c) for c in (column, *years)) for r in rows[:SAMPLE]}
            return len(pairs), True
        return dates[column] or len(cells(column)), False

    month = max(labelled or [c for c in dates if dates[c]], key=detail, default=None)
    if month is not None and not years:
        years = [c for c in free if abs(c - month) == 1 and _are_years(cells(c))]
    year = next(iter(years), None)
    whole_dates = month is not None and any(
        all(stamp.day for stamp in stamps.read(cell).values())
        for cell in dates_in(sheet, rows, month)
    )
    day = None if whole_dates else next(iter(days), None)
    axis = Axis(month, year, day, year is not None and roles.get(year) is Role.FISCAL_YEAR)
    return axis if axis.columns else None


def _are_day_numbers(cells: set[Cell]) -> bool:
    """Counts of days (28, 30, 31) are not the days of a month."""
    days = [day for cell in cells if (day := stamps.whole_number(cell)) and day <= 31]
    return len(days) > len(cells) / 2 and min(days) < 28


def _are_years(cells: set[Cell]) -> bool:
    """One year alone is a title, which need not be every month's."""
    return sum(map(bool, map(stamps.year_of, cells))) > max(1, len(cells) / 2)
