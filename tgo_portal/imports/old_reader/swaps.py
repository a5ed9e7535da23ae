"""Dates that Excel took month first, though they were typed day first.

Set to English (US), it turns 3/1/2024 into 1 March without a word, and leaves 13/1/2024 as text.
"""

from datetime import date

from methodologies.engine.period import Period
from methodologies.engine.text import Text

from . import years
from .rows import DatedRow
from .stamps import CERTAIN, Stamp
from .tables import Table
from .understanding import Understanding

SWAPPED = Text(
    "Cell {place}: Excel holds this date as day {day} of month {month}. "
    "The column looks as if it swapped days and months when they were typed. Did it?",
    "เซลล์ {place}: Excel เก็บวันที่นี้เป็นวันที่ {day} เดือน {month} คอลัมน์นี้ดูเหมือนถูกสลับวันกับเดือนตอนที่พิมพ์ ใช่หรือไม่",
)
ANSWERS = {
    "swap": Text("Yes: swap them back", "ใช่ ให้สลับกลับ"),
    "keep": Text("No: the dates are right", "ไม่ใช่ วันที่ถูกต้องแล้ว"),
}


def put_right(
    table: Table, rows: list[DatedRow], period: Period, found: Understanding
) -> list[DatedRow]:
    sheet, column = table.sheet, table.axis.columns[0]
    held = {
        row.number: row.written[CERTAIN]
        for row in rows
        if isinstance(sheet.cell(row.number, column), date)
    }
    if not held or not all(1 <= stamp.day <= 12 for stamp in held.values()):
        return rows
    swapped = {row: Stamp(year, day, month) for row, (year, month, day) in held.items()}
    left_as_text = sum(len(row.written.keys() & {"dmy", "mdy"}) == 1 for row in rows)
    covers_only_so = _covers(swapped, period) and not _covers(held, period)
    first = next((row for row in held if held[row] != swapped[row]), None)
    if first is None or not (covers_only_so or left_as_text > 2):
        return rows
    place = sheet.place(first, column)
    text = SWAPPED.format(place=place, day=held[first].day, month=held[first].month)
    if found.ask(f"swap:{place}", text, ANSWERS) != "swap":
        return rows
    return [
        r._replace(written={CERTAIN: swapped[r.number]}) if r.number in held else r for r in rows
    ]


def _covers(stamps: dict[int, Stamp], period: Period) -> bool:
    months = {f"{years.gregorian(s.year, period)}-{s.month:02}" for s in stamps.values()}
    return months.issuperset(period.months)
