"""Making one reading a month out of a series' entries, which may be a row for each day."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext
from functools import cached_property, lru_cache

from methodologies.engine import units
from methodologies.engine.faults import Invalid, Notice, series_name
from methodologies.engine.given_values import check_limits, in_own_unit
from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same

from .entries import Entry
from .figures import Figures
from .header_units import PER_DAY
from .months import month_text, slot
from .scope import Key
from .understanding import Reading, Understanding

SAME_MONTH = Text("The month is given twice; it is also in {other}.", "มีเดือนนี้ซ้ำกับเซลล์ {other}")
SAME_DAY = Text(
    "The day {day} is given twice; it is also in {other}.", "มีวันที่ {day} ซ้ำกับเซลล์ {other}"
)
SAME_SERIES = Text(
    "The header of {other} names the same series. If the two add up, name each as an item, "
    "such as [A] and [B]; if not, remove one.",
    "หัวตารางของเซลล์ {other} ระบุค่าเดียวกัน หากต้องนำมารวมกัน โปรดตั้งชื่อรายการให้แต่ละชุด "
    "เช่น [A] และ [B] หากไม่ใช่ โปรดลบออกหนึ่งชุด",
)
A_RATE = Text(
    "The unit {unit} is for one day, but the figure is for a month.",
    "หน่วย {unit} เป็นค่าต่อวัน แต่ตัวเลขนี้เป็นของทั้งเดือน",
)
DAILY_OR_TWICE = Text(
    "Cells {one} and {other} are both in {month}, while most months have one row. "
    "Is the month given twice?",
    "เซลล์ {one} และ {other} อยู่ในเดือน {month} ทั้งคู่ ขณะที่เดือนส่วนใหญ่มีแถวเดียว เป็นข้อมูลซ้ำหรือไม่",
)
COMBINE = Text("No: combine each month's rows", "ไม่ซ้ำ ให้รวมแถวของแต่ละเดือนเข้าด้วยกัน")
EMPTY_DAY = Text(
    "Cell {place}: {name} is empty on a day of {month}, while nearly every other day has a figure.",
    "เซลล์ {place}: {name} ว่างอยู่หนึ่งวันในเดือน {month} ขณะที่วันอื่นมีตัวเลขเกือบทุกวัน",
)
EMPTY_DAY_MEANINGS = {
    "zero": Text("There was none on such days: add up the others", "วันที่ว่างไม่มีปริมาณ ให้รวมวันที่เหลือ"),
    "missing": Text("The figure is missing: leave those months out", "ข้อมูลขาด ไม่นำเข้าเดือนนั้น"),
}
FEWER_DAYS = Text(
    "{name} was added up from fewer days than the month has: {months}.",
    "{name} รวมจากจำนวนวันที่น้อยกว่าวันในเดือน: {months}",
)
NO_FIGURES = Text(
    "{name} has a header in the file, but no figure for the period.",
    "{name} มีหัวตารางในไฟล์ แต่ไม่มีตัวเลขในช่วงติดตามผล",
)
WHICH_SHEET = Text(
    "{name} for {month} differs between cells {one} and {other}. Which sheet is right?",
    "{name} ของ {month} ในเซลล์ {one} และ {other} ไม่ตรงกัน จะใช้แผ่นงานใด",
)

_OCCASIONAL = 0.2  # with more empty days than this, a column is one of deliveries


@dataclass
class Series:
    parameter: Parameter
    key: Key
    entries: list[Entry]
    period: Period
    figures: Figures
    found: Understanding

    def readings(self) -> list[Reading]:
        by_month: dict[str, list[Reading]] = defaultdict(list)
        for entries in self._by_sheet():
            months = _by_month(entries)
            daily = self._is_daily(months)
            for month, rows in self._without_gaps(months).items() if daily else months.items():
                if reading := self._reading(month, rows, daily=daily):
                    by_month[month].append(reading)
        readings = [self._choose(by_month[month]) for month in sorted(by_month)]
        self._note_short_months(readings)
        if all(entry.cell == "" for entry in self.entries):
            message = NO_FIGURES.format(name=self._name)
            self.found.notices.append(Notice("no_figures", message, *self.key))
        return readings

    @cached_property
    def _name(self) -> str:
        return series_name(*self.key)

    def _by_sheet(self) -> Iterable[list[Entry]]:
        """Sheets that continue one another are read as one; those that overlap are compared."""
        sheets: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            sheets[entry.sheet.name].append(entry)
        if len(sheets) == 1:
            return sheets.values()
        dates = [s for rows in sheets.values() for s in {e.stamp for e in rows if e.cell != ""}]
        daily = all(len({e.stamp for e in rows}) > len(_by_month(rows)) for rows in sheets.values())
        return [self.entries] if daily and len(dates) == len(set(dates)) else sheets.values()

    def _is_daily(self, months: dict[str, list[Entry]]) -> bool:
        several = [m for m, rows in months.items() if len({e.stamp.day for e in rows} - {0}) > 1]
        if several and len(several) < len(months) / 2:
            filled = ([e for e in months[month] if e.cell != ""] for month in several)
            if rows := next((rows for rows in filled if 1 < len(rows) < 10), None):
                places = {"one": rows[0].place, "other": rows[1].place}
                text = DAILY_OR_TWICE.format(**places, month=month_text(slot(rows[0].stamp)))
                self.found.ask("daily", text, {"combine": COMBINE})
        return bool(several)

    def _without_gaps(self, months: dict[str, list[Entry]]) -> dict[str, list[Entry]]:
        """Only the days inside the period. Adding up around an empty day would make it a 0."""
        months = {m: [e for e in rows if self._inside(e)] for m, rows in months.items()}
        months = {m: rows for m, rows in months.items() if any(e.cell != "" for e in rows)}
        days = [entry for rows in months.values() for entry in rows if entry.stamp.day]
        filled = {entry.stamp for entry in days if entry.cell != ""}
        empty = [entry for entry in days if entry.stamp not in filled]
        if self.parameter.kind is Kind.SUM and 0 < len(empty) <= _OCCASIONAL * len(days):
            where = {"place": empty[0].place, "month": month_text(slot(empty[0].stamp))}
            text = EMPTY_DAY.format(name=self._name, **where)
            if self.found.ask(f"gaps:{self._name}", text, EMPTY_DAY_MEANINGS) != "zero":
                gaps = {slot(entry.stamp) for entry in empty}
                return {month: rows for month, rows in months.items() if month not in gaps}
        return months

    def _inside(self, entry: Entry) -> bool:
        return not entry.stamp.day or self.period.start <= date(*entry.stamp) <= self.period.end

    def _reading(self, month: str, rows: list[Entry], *, daily: bool) -> Reading | None:
        values = list(self._values(month, rows, daily=daily))
        if not values:
            return None
        (first, number, unit), (last, _, _) = values[0], values[-1]
        try:
            value = self._combined(values, unit) if last is not first else number
            self._check(value, unit, month)
        except Invalid as problem:
            self.found.refuse(problem, first.place, self.key, month)
            return None
        cells = first.address if last is first else f"{first.address}:{last.address}"
        days = len(values) if daily and first.stamp.day else 0
        return Reading(*self.key, month, value, unit, first.sheet.name, cells, days)

    def _combined(self, values: list[tuple[Entry, Decimal, str]], unit: str) -> Decimal:
        own = self.parameter.unit
        with localcontext(ARITHMETIC):
            total = sum((units.convert(n, u or own, unit or own) for _, n, u in values), ZERO)
            return total / len(values) if self.parameter.kind is Kind.MEAN else total

    def _values(
        self, month: str, rows: list[Entry], *, daily: bool
    ) -> Iterator[tuple[Entry, Decimal, str]]:
        seen: dict[int, Entry] = {}
        for entry in (entry for entry in rows if entry.cell != ""):
            day = entry.stamp.day if daily else 0
            try:
                _check_once(entry, day, seen)
                if figure := self.figures.read(entry, self._name, month):
                    number, unit = figure[0], _without_per_day(figure[1])
                    if unit != figure[1] and not day and self.parameter.kind is not Kind.MEAN:
                        raise Invalid("wrong_unit", A_RATE.format(unit=figure[1]))
                    if self.parameter.kind is Kind.MEAN or unit == "%":  # else the sum will tell
                        self._check(number, unit, month)
                    yield entry, number, unit
            except Invalid as problem:
                self.found.refuse(problem, entry.place, self.key, month)

    def _check(self, number: Decimal, unit: str, month: str) -> None:
        value, _ = in_own_unit(self.parameter, number, unit)
        check_limits(self.parameter, value, month, self.period)

    def _choose(self, readings: list[Reading]) -> Reading:
        """Between sheets that give the same month."""
        chosen, *others = readings
        for other in others:
            agree = abs(chosen.value - other.value) <= chosen.value * Decimal("1e-12")
            if not agree or chosen.unit != other.unit:
                places = {
                    "one": f"{chosen.sheet}!{chosen.cell}",
                    "other": f"{other.sheet}!{other.cell}",
                }
                text = WHICH_SHEET.format(name=self._name, month=month_text(chosen.slot), **places)
                choices = {reading.sheet: same(reading.sheet) for reading in (chosen, other)}
                if self.found.ask(f"sheet:{'/'.join(choices)}", text, choices) == other.sheet:
                    chosen = other
        return chosen

    def _note_short_months(self, readings: list[Reading]) -> None:
        counts = ((r.slot, r.days, self.period.days_of_month(r.slot)) for r in readings if r.days)
        short = [f"{month} ({days}/{whole})" for month, days, whole in counts if days < whole]
        if short and self.parameter.kind is Kind.SUM:
            message = FEWER_DAYS.format(name=self._name, months=", ".join(short))
            self.found.notices.append(Notice("fewer_days", message, *self.key))


@lru_cache(maxsize=256)
def _without_per_day(unit: str) -> str:
    return PER_DAY.sub("", unit)


def _by_month(entries: list[Entry]) -> dict[str, list[Entry]]:
    months = defaultdict(list)
    for entry in entries:
        months[slot(entry.stamp)].append(entry)
    return months


def _check_once(entry: Entry, day: int, seen: dict[int, Entry]) -> None:
    """Day 0 is the whole month, which leaves no room for another row."""
    if (other := seen.get(day)) and other.row == entry.row and other.sheet is entry.sheet:
        raise Invalid("twice", SAME_SERIES.format(other=other.place))
    if day and day in seen:
        raise Invalid("twice", SAME_DAY.format(day=date(*entry.stamp), other=seen[day].place))
    if seen and (not day or 0 in seen):
        raise Invalid("twice", SAME_MONTH.format(other=next(iter(seen.values())).place))
    seen[day] = entry
