"""Giving each of a table's rows its date."""

import calendar
from collections.abc import Sequence
from functools import lru_cache

from babel.dates import get_month_names

from methodologies.engine.faults import Invalid, Notice
from methodologies.engine.numbers import shorten
from methodologies.engine.period import Period
from methodologies.engine.text import Text, year_text

from . import orders, stamps, years
from .cells import words
from .rows import DatedRow
from .stamps import Stamp, Year
from .tables import Table
from .understanding import Understanding

OTHER_ORDER = Text(
    "“{date}” does not have the day and month in the order of the other dates.",
    "“{date}” เรียงวันและเดือนต่างจากวันที่อื่นในไฟล์",
)
NO_SUCH_DAY = Text("There is no such day as “{date}”.", "ไม่มีวันที่ “{date}” ในปฏิทิน")
WHICH_MONTH = Text(
    "The days are numbered, but neither the title nor the sheet's name gives one month.",
    "ตารางมีแต่เลขวันที่ และชื่อเรื่องหรือชื่อแผ่นงานไม่ได้ระบุเดือนเดียวที่แน่ชัด",
)
WHICH_YEAR = Text(
    "Cell {place}: “{date}” has no year, and the title and the period do not settle it. "
    "Which year is it in?",
    "เซลล์ {place}: “{date}” ไม่มีปี และระบุจากชื่อเรื่องหรือช่วงติดตามผลไม่ได้ เป็นของปีใด",
)
YEAR_TAKEN = Text(
    "“{date}” in cell {place} has no year, and was taken to be in {year}.",
    "“{date}” ในเซลล์ {place} ไม่มีปี จึงถือว่าเป็นปี {year}",
)


class Calendar:
    """A table's dates, by row. Those that cannot be settled are refused or asked about."""

    def __init__(
        self,
        table: Table,
        rows: Sequence[DatedRow],
        order: Sequence[str],
        period: Period,
        found: Understanding,
        *,
        alone: bool,
    ) -> None:
        self._table, self._period, self._found, self._alone = table, period, found, alone
        self._rows: dict[int, tuple[Stamp, Year | None]] = {}
        self._dates: dict[Year | None, dict[int, Stamp]] = {}
        for row in rows:
            if stamp := orders.pick(row.written, order):
                self._rows[row.number] = stamp, row.year
            else:
                self._refuse(row.number, "date_order", OTHER_ORDER)
        self._take_month_from_title()

    def dates(self, year: Year | None = None) -> dict[int, Stamp]:
        """`year` is the one that heads a column, if any does."""
        if year not in self._dates:
            carried = years.carry(list(self._rows.values()), self._period)
            dates = dict(zip(self._rows, carried, strict=True))
            dates |= self._with_years({r: s for r, s in dates.items() if not s.year}, year)
            self._dates[year] = {r: s for r, s in dates.items() if s.year and self._exists(r, s)}
        return self._dates[year]

    def written(self, row: int) -> str:
        cells = (self._table.sheet.cell(row, c) for c in sorted(self._table.axis.columns))
        return shorten(" ".join(filter(None, map(words, cells))))

    def _take_month_from_title(self) -> None:
        days = {row: s for row, (s, _) in self._rows.items() if s.day and not s.month}
        if not days:
            return
        named = stamps.months_in(self._table.title) or stamps.months_in(self._table.sheet.name)
        if len(named) != 1:
            self._refuse(next(iter(days)), "no_month", WHICH_MONTH)
            self._rows = {}
            return
        month = named.pop()
        self._rows |= {r: (month._replace(day=s.day), self._rows[r][1]) for r, s in days.items()}

    def _with_years(self, dates: dict[int, Stamp], heading: Year | None) -> dict[int, Stamp]:
        if not dates:
            return {}
        table, first = self._table, next(iter(dates))
        title = table.title if stamps.years_in(table.title) else table.sheet.name
        months = [stamp.month for stamp in dates.values()]
        ways = years.infer(months, title, self._period, alone=self._alone)
        if heading:
            ways = [[years.of_month(heading, month, self._period) for month in months]]
        where = {"place": self._place(first), "date": self.written(first)}
        if len(ways) > 1:
            choices = {str(way[0]): year_text(way[0]) for way in ways}
            answer = self._found.ask(f"year:{where['place']}", WHICH_YEAR.format(**where), choices)
            ways = [way for way in ways if str(way[0]) == answer]
        elif not heading:
            message = YEAR_TAKEN.format(**where, year=year_text(ways[0][0]))
            self._found.notices.append(Notice("year_inferred", message))
        chosen = ways[0] if ways else []
        return {r: s._replace(year=y) for (r, s), y in zip(dates.items(), chosen, strict=False)}

    def _exists(self, row: int, stamp: Stamp) -> bool:
        if stamp.day <= 28 or stamp.day <= calendar.monthrange(stamp.year, stamp.month)[1]:
            return True
        # A form with rows 1 to 31 leaves the days that a month lacks empty.
        table = self._table
        wanted = table.named or table.figures
        if self._period.covers(slot(stamp)) and any(table.sheet.cell(row, c) != "" for c in wanted):
            self._refuse(row, "no_such_day", NO_SUCH_DAY)
        return False

    def _refuse(self, row: int, code: str, message: Text) -> None:
        self._found.refuse(Invalid(code, message.format(date=self.written(row))), self._place(row))

    def _place(self, row: int) -> str:
        return self._table.sheet.place(row, self._table.axis.columns[0])


def slot(stamp: Stamp) -> str:
    return _slot(stamp.year, stamp.month)


def month_text(slot: str) -> Text:
    """For a question. English keeps the form that the command's refusals have."""
    year, _, month = slot.partition("-")
    name = get_month_names("abbreviated", locale="th")[int(month)] if month else ""
    return Text(slot, f"{name} {year_text(year).th}".strip())


@lru_cache(maxsize=4096)
def _slot(year: int, month: int) -> str:
    return f"{year:04}-{month:02}" if month else f"{year:04}"
