"""Units as they stand in headers and titles."""

import re
from decimal import Decimal

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import in_own_unit
from methodologies.engine.parameters import Parameter

from .cells import Cell, words
from .numbers import DASHES, is_number

PER_DAY = re.compile(r"\s*(?:/|per |ต่อ)\s*(?:day|d|วัน)$", re.IGNORECASE)

_LEAD = r"(?:\bunits?\s*[:=]|\bin |หน่วย\s*(?:[:=]|เป็น| ))[\s|]*"
SCALED = re.compile(
    rf"(?:{_LEAD}|\()(?:thousand|million|พัน(?!ธ)|หมื่น|แสน|ล้าน)(?!\S* ?(?:บาท|baht))[^\s|)]*", re.I
)

# TGO's documents give every sum per year, and people copy that over their months.
_PER_PERIOD = re.compile(r"\s*(?:/|per |ต่อ)\s*(?:month|mo|เดือน|year|yr?|ปี)$", re.IGNORECASE)
_WET = re.compile(r",? ?(?:\bwet(?: basis| weight)?\b|(?:น้ำหนัก)?เปียก) ?", re.IGNORECASE)
_STATED = re.compile(rf"{_LEAD}([^\s,;()]+)|\(([^()]*)\)|(?<!\d )\b(MWh|GWh|GJ)\b", re.IGNORECASE)


def bare(text: str) -> str:
    """Without brackets, "unit:", "wet" or "per month"."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text.strip()).strip()
    return _PER_PERIOD.sub("", _WET.sub("", re.sub(rf"^{_LEAD}", "", text, flags=re.IGNORECASE)))


def is_unit(cell: Cell) -> bool:
    unit = bare(words(cell))
    return bool(unit) and unit not in DASHES and not is_number(unit) and units.is_unit(unit)


def check(parameter: Parameter, unit: str, kept_in: str = "") -> Decimal:
    """One of this unit in the series' own; raises Invalid if it has none."""
    one, own = in_own_unit(parameter, Decimal(1), PER_DAY.sub("", unit))
    if parameter.unit_from is None or units.FUEL_UNIT in (own, kept_in):
        return one
    return units.convert(one, own, kept_in or own)


def suits(parameter: Parameter, unit: str, kept_in: str = "") -> bool:
    try:
        check(parameter, unit, kept_in)
    except Invalid:
        return False
    return is_unit(unit)


def stated_in(text: str) -> list[str]:
    """The units that a title or a note gives: หน่วย: MWh, all figures in kg, Power (MWh)."""
    found = map("".join, _STATED.findall(text))
    return list(dict.fromkeys(bare(unit).rstrip(".") for unit in found if is_unit(unit)))
