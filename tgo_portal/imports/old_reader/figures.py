"""Reading entries' figures, with the choices that hold for the whole file."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from methodologies.engine.numbers import ZERO, shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text

from . import header_units, numbers
from .axis import SAMPLE
from .entries import Entry, Gatherer
from .mentions import ask_unit
from .months import month_text
from .tables import Table
from .understanding import Understanding
from .vocabulary import Role

WHICH_MARK = Text(
    "Cell {place}: “{value}” may be in thousands or have decimals. What is the decimal mark?",
    "เซลล์ {place}: “{value}” อาจเป็นหลักพันหรือเป็นทศนิยม ไฟล์นี้ใช้เครื่องหมายใดคั่นทศนิยม",
)
MARKS = {
    numbers.POINT: Text("A point: 1,234.50", "จุด เช่น 1,234.50"),
    numbers.COMMA: Text("A comma: 1.234,50", "จุลภาค เช่น 1.234,50"),
}
WHICH_DASH = Text(
    "Cell {place}: {name} for {month} is a lone “-”. Do its dashes mean 0, or no data?",
    "เซลล์ {place}: {name} ของ {month} เป็นเครื่องหมาย “-” ขีดทุกช่องของค่านี้หมายถึง 0 หรือไม่มีข้อมูล",
)
DASH_MEANINGS = {"zero": Text("0", "0"), "missing": Text("No data", "ไม่มีข้อมูล")}

_EITHER = re.compile(r"\d{1,3}([.,])\d{3}")
_MANY = 6


@dataclass
class Figures:
    mark: str
    found: Understanding

    def read(self, entry: Entry, name: str, month: str) -> tuple[Decimal, str] | None:
        """The number and its unit; None for no data."""
        if entry.cell in numbers.DASHES:
            text = WHICH_DASH.format(place=entry.place, name=name, month=month_text(month))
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
    unit = ask_unit(found, bare.place, name, other[0], parameter.unit)
    return [entry._replace(unit=entry.unit or unit) for entry in entries]


def decimal_mark(gathered: Gatherer, tables: list[Table]) -> str:
    """A point, unless the readings show otherwise.

    Semicolons and decimal commas in the other figures are each cause to ask; together they decide.
    """
    mark = numbers.decimal_mark(gathered.texts)
    if mark and not (mark == numbers.COMMA and _may_be_a_slip(gathered.texts, tables)):
        return mark
    around = numbers.decimal_mark(_other_figures(tables))
    for entry in (entry for entries in gathered.entries.values() for entry in entries):
        if isinstance(entry.cell, str) and (either := _EITHER.fullmatch(entry.cell)):
            semicolons = entry.sheet.separator == ";"
            if semicolons and around:
                return around
            if numbers.COMMA in (mark, around) or (semicolons and either[1] == numbers.POINT):
                text = WHICH_MARK.format(place=entry.place, value=shorten(entry.cell))
                return gathered.found.ask("decimal_mark", text, MARKS) or numbers.POINT
    return numbers.POINT


def _may_be_a_slip(texts: set[str], tables: list[Table]) -> bool:
    """One 4,5 among many 1,234 would make each of them a thousand times smaller."""
    if any(table.sheet.separator in (";", "\t") for table in tables):
        return False
    marks = Counter(numbers.decimal_mark([text]) for text in texts)
    either = sum("," in text and bool(_EITHER.fullmatch(text)) for text in texts)
    return marks[numbers.COMMA] == 1 and not marks[numbers.POINT] and either >= _MANY


def _other_figures(tables: list[Table]) -> Iterator[str]:
    for table in tables:
        for column in table.figures:
            if table.roles.get(column) in (None, Role.VALUE):
                yield from (c for c in islice(table.cells(column), SAMPLE) if isinstance(c, str))
