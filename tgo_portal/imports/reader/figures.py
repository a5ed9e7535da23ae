"""Reading entries' figures, with the choices that hold for the whole file."""

import re
from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.numbers import ZERO, shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text, same

from . import header_units, numbers
from .entries import WHICH_UNIT, Entry, Gatherer
from .understanding import Understanding

WHICH_MARK = Text(
    "Cell {place}: in “{value}”, is the point a decimal mark or a thousands separator?",
    "เซลล์ {place}: จุดใน “{value}” เป็นจุดทศนิยมหรือตัวคั่นหลักพัน",
)
MARKS = {
    numbers.POINT: Text("A decimal mark", "จุดทศนิยม"),
    numbers.COMMA: Text("A thousands separator", "ตัวคั่นหลักพัน"),
}
WHICH_DASH = Text(
    "Cell {place}: {name} for {month} is a lone “-”. Do its dashes mean 0, or no data?",
    "เซลล์ {place}: {name} ของ {month} เป็นเครื่องหมาย “-” ขีดทุกช่องของค่านี้หมายถึง 0 หรือไม่มีข้อมูล",
)
DASH_MEANINGS = {"zero": Text("0", "0"), "missing": Text("No data", "ไม่มีข้อมูล")}


@dataclass
class Figures:
    mark: str
    found: Understanding

    def read(self, entry: Entry, name: str, month: str) -> tuple[Decimal, str] | None:
        """The number and its unit; None for no data."""
        if entry.cell in numbers.DASHES:
            text = WHICH_DASH.format(place=entry.place, name=name, month=month)
            is_zero = self.found.ask(f"dash:{name}", text, DASH_MEANINGS) == "zero"
            return (ZERO, entry.unit) if is_zero else None
        number, percent = numbers.read(entry.cell, self.mark)
        return number, percent or entry.unit


def with_units(
    entries: list[Entry], parameter: Parameter, name: str, found: Understanding
) -> list[Entry]:
    """A unit that only some of a series' rows give may be meant for the rest as well."""
    bare = next((entry for entry in entries if not entry.unit and entry.cell != ""), None)
    stated = sorted({entry.unit for entry in entries} - {""}) if bare else []
    other = [unit for unit in stated if header_units.check(parameter, unit) != 1]
    if bare is None or not other:
        return entries
    text = WHICH_UNIT.format(place=bare.place, name=name, unit=other[0])
    choices = {unit: same(unit) for unit in (other[0], parameter.unit)}
    unit = found.ask(f"unit:{name}", text, choices) or ""
    return [entry._replace(unit=entry.unit or unit) for entry in entries]


def decimal_mark(gathered: Gatherer) -> str:
    """A point, unless the figures show otherwise. Semicolons alone are cause to ask."""
    if mark := numbers.decimal_mark(gathered.texts):
        return mark
    for entry in (entry for entries in gathered.entries.values() for entry in entries):
        if entry.sheet.separator == ";" and re.fullmatch(r"\d+\.\d{3}", str(entry.cell)):
            text = WHICH_MARK.format(place=entry.place, value=shorten(entry.cell))
            return gathered.found.ask("decimal_mark", text, MARKS) or numbers.POINT
    return numbers.POINT
