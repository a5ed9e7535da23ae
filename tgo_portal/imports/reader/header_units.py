"""Units as they stand in headers and titles."""

import re
from decimal import Decimal

from methodologies.engine import units
from methodologies.engine.entries import in_own_unit
from methodologies.engine.faults import Invalid
from methodologies.engine.parameters import Parameter

from .cells import Cell, words
from .numbers import DASHES, is_number

PER_DAY = re.compile(r"\s*(?:/|per |ต่อ)\s*(?:day|d|วัน)$", re.IGNORECASE)

_PER_MONTH = re.compile(r"\s*(?:/|per |ต่อ)\s*(?:month|mo|เดือน)$", re.IGNORECASE)
_LEAD = r"(?:\bunits?\s*[:=]|\bin |หน่วย\s*(?:[:=]|เป็น| ))\s*"
_STATED = re.compile(rf"{_LEAD}([^\s,;()]+)", re.IGNORECASE)


def bare(text: str) -> str:
    """Without brackets, "unit:" or "per month"."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", text.strip()).strip()
    return _PER_MONTH.sub("", re.sub(rf"^{_LEAD}", "", text, flags=re.IGNORECASE))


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
    found = (*_STATED.findall(text), *re.findall(r"\(([^()]*)\)", text))
    return list(dict.fromkeys(bare(unit).rstrip(".") for unit in found if is_unit(unit)))
