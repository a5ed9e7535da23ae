"""Saving what was typed or pasted. A cell that is refused does not hold up the others."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field, PlainValidator

from methodologies.engine.cells import Cell
from methodologies.engine.faults import Invalid
from tgo_portal.accounts.models import User
from tgo_portal.core import formats, typed
from tgo_portal.grid.keys import cell_of
from tgo_portal.monitoring.actions.readings import BadCells, Conflict, ReadingChange, save_readings
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading


class CellEdit(BaseModel):
    cell: Annotated[Cell, PlainValidator(cell_of)]
    text: str  # empty clears the cell
    seen: Decimal | None  # what the cell held when the user began
    unit: str = ""  # in the column's heading then; a colleague may have changed it since


class EditBatch(BaseModel):
    edits: list[CellEdit] = Field(max_length=1000)
    deficit: Decimal | None = Field(None, ge=0, max_digits=30)  # shapes only the figures shown


class RefusedEdit(NamedTuple):
    state: Literal["invalid", "conflict"]
    message: str


def save_edits(
    *, activity_period: ActivityPeriod, edits: Sequence[CellEdit], user: User
) -> dict[Cell, RefusedEdit]:
    """Save all that can be saved, and say why the rest cannot."""
    changes, refused = _read(edits)
    seen = {edit.cell: edit.seen for edit in edits}
    period, activity = activity_period
    while changes := [change for change in changes if change.cell not in refused]:
        try:
            save_readings(period=period, activity=activity, changes=changes, user=user, seen=seen)
            break
        except BadCells as bad:
            refused |= {cell: RefusedEdit("invalid", cause) for cell, cause in bad.causes.items()}
        except Conflict as conflict:
            refused |= _conflicts(conflict.current)
    return refused


def _read(edits: Sequence[CellEdit]) -> tuple[list[ReadingChange], dict[Cell, RefusedEdit]]:
    changes, refused = [], {}
    for edit in edits:
        try:
            value, unit = typed.quantity(edit.text) if edit.text.strip() else (None, "")
            changes.append(ReadingChange(edit.cell, value, unit or edit.unit))
        except Invalid as problem:
            refused[edit.cell] = RefusedEdit("invalid", formats.say(problem.message))
    return changes, refused


def _conflicts(current: Mapping[Cell, Reading | None]) -> dict[Cell, RefusedEdit]:
    names = User.objects.in_bulk(
        {reading.saved_by_id for reading in current.values() if reading and reading.saved_by_id}
    )

    def message(reading: Reading | None) -> str:
        if reading is None:
            return _("Someone cleared this cell before your change arrived.")
        return _("%(user)s saved %(value)s here on %(when)s, before your change arrived.") % {
            "user": names.get(reading.saved_by_id, "TGO Portal"),
            "value": f"{formats.exact(reading.value)} {formats.unit(reading.unit)}".strip(),
            "when": formats.moment(reading.saved_at),
        }

    return {cell: RefusedEdit("conflict", message(reading)) for cell, reading in current.items()}
