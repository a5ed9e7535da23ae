"""Units that a sheet mentions away from a header: in its title, a note or a remark."""

import re

from methodologies.engine import units
from methodologies.engine.faults import series_name
from methodologies.engine.numbers import shorten
from methodologies.engine.text import Text, same

from . import header_units
from .axis import SAMPLE
from .cells import words
from .names import Names
from .scope import Target
from .tables import Table
from .understanding import Understanding
from .vocabulary import Role

WHICH_UNIT = Text(
    "Cell {place}: {name} has no unit of its own, but the sheet mentions {unit}. Which is it in?",
    "เซลล์ {place}: {name} ไม่ได้ระบุหน่วย แต่ในแผ่นงานกล่าวถึง {unit} ค่านี้ใช้หน่วยใด",
)
SCALED = Text(
    "Cell {place}: {name} has no unit of its own, but the sheet says “{words}”. "
    "If that applies to it, put its true unit in its header, such as MWh for 1,000 kWh.",
    "เซลล์ {place}: {name} ไม่ได้ระบุหน่วย แต่ในแผ่นงานมีข้อความ “{words}” "
    "หากใช้กับค่านี้ด้วย โปรดระบุหน่วยที่แท้จริงในหัวตาราง เช่น MWh แทน 1,000 kWh",
)
AS_WRITTEN = Text(
    "It does not apply: read the figures as they are", "ไม่เกี่ยวกับค่านี้ ให้อ่านตัวเลขตามที่เขียน"
)

_POWER_AND_HEAT = {"kWh", "MJ"}  # on one sheet, each is in its own


def unit_for(target: Target, place: str, table: Table, names: Names, found: Understanding) -> str:
    """For a series whose header gives none. A mention may be meant for it, or for another."""
    parameter, name = names.parameters[target.parameter], series_name(*target[:2])
    kept_in, alone = names.scope.series.get(target[:2], ""), len(table.named) < 2
    remarks = _about(parameter.name, table.remarks, names)
    if scaled := header_units.SCALED.search(remarks):
        text = SCALED.format(place=place, name=name, words=scaled[0])
        found.ask(f"scale:{name}", text, {"no": AS_WRITTEN})
    if parameter.unit_from is not None and not kept_in:
        return ""
    suiting = {
        unit: header_units.check(parameter, unit, kept_in)
        for unit in (*header_units.stated_in(remarks), *_in_columns(table))
        if header_units.suits(parameter, unit, kept_in)
        and (alone or {units.canonical(unit), parameter.unit} != _POWER_AND_HEAT)
    }
    unit = next((unit for unit, size in suiting.items() if size != 1), "")
    if not unit or (alone and len(suiting) == 1 and unit in header_units.stated_in(table.title)):
        return unit
    return ask_unit(found, place, name, unit, kept_in or parameter.unit)


def ask_unit(found: Understanding, place: str, name: str, mentioned: str, own: str) -> str:
    text = WHICH_UNIT.format(place=place, name=name, unit=shorten(mentioned))
    return found.ask(f"unit:{name}", text, {unit: same(unit) for unit in (mentioned, own)}) or ""


def _about(parameter: str, remarks: str, names: Names) -> str:
    """Without the clauses that speak only of other parameters, as "LPG in kg" does."""

    def may_concern(clause: str) -> bool:
        named = {
            name
            for word in clause.split()
            for name in (*names.read(word).candidates, *names.having_item(word))
        }
        return not named or parameter in named

    return " | ".join(filter(may_concern, re.split(r" \| |[,;] ", remarks)))


def _in_columns(table: Table) -> list[str]:
    """Among remarks, or in one column of units that may be about more than its neighbour."""
    shared = table.having(Role.UNIT) if len(table.named) > 1 else []
    columns = [*table.having(Role.ASIDE), *(shared if len(shared) == 1 else [])]
    cells = {words(table.sheet.cell(row, c)) for c in columns for row in table.body[:SAMPLE]}
    return sorted(map(header_units.bare, filter(header_units.is_unit, cells)))
