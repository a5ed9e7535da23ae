"""The monthly readings of a file, beside what their cells hold now."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from methodologies.engine.cells import Cell
from methodologies.engine.text import same
from tgo_portal.imports.models import Draft
from tgo_portal.imports.reader import CellFault, Place, SheetReading
from tgo_portal.imports.reader.cells.addresses import on_sheet, position_of
from tgo_portal.monitoring.actions.readings import BadCells, ReadingChange, prepare
from tgo_portal.monitoring.models import DerivedFrom, Reading


class PlannedReading(NamedTuple):
    change: ReadingChange
    new: Reading
    old: Reading | None

    @property
    def status(self) -> Literal["new", "changed", "same", "logged"]:
        """A month that a log's rows give is `logged`, and a monthly figure cannot replace it."""
        if self.old is None:
            return "new"
        if (self.old.value, self.old.unit) == (self.new.value, self.new.unit):
            return "same"
        return "logged" if self.old.derived_from == DerivedFrom.ROWS else "changed"


def plan_readings(
    draft: Draft, readings: Sequence[SheetReading], stored: Mapping[Cell, Reading]
) -> tuple[list[PlannedReading], list[CellFault]]:
    changes = [_change(draft, reading) for reading in readings]
    faults: list[CellFault] = []
    try:
        wanted = prepare(draft.period, draft.activity, changes)
    except BadCells as bad:
        places = {Cell(*reading[:3]): _place(reading) for reading in readings}
        for cell, cause in bad.causes.items():
            faults.append(CellFault("bad_cell", same(cause), places[cell], *cell))
        changes = [change for change in changes if change.cell not in bad.causes]
        wanted = prepare(draft.period, draft.activity, changes)
    planned = [
        PlannedReading(change, new, stored.get(change.cell))
        for change in changes
        if (new := wanted[change.cell])
    ]
    return planned, faults


def _change(draft: Draft, reading: SheetReading) -> ReadingChange:
    source = f"{draft.name}, {on_sheet(reading.sheet, reading.cell)}"
    return ReadingChange(Cell(*reading[:3]), reading.value, reading.unit, source)


def _place(reading: SheetReading) -> Place | None:
    """Return the first of the cells that gave the reading."""
    first = re.match(r"[A-Z]+[0-9]+", reading.cell)
    return Place(reading.sheet, *position_of(first[0])) if first else None
