"""Saving what was typed or pasted. A cell that is refused does not hold up the others."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field, PlainValidator

from methodologies.engine.faults import Invalid
from tgo_portal.accounts.models import User
from tgo_portal.calculation.cases import Sheet
from tgo_portal.core import formats, typed
from tgo_portal.monitoring.models import Cell, Reading
from tgo_portal.monitoring.readings import BadCells, Change, Conflict, save_readings

from .keys import cell_of


class Edit(BaseModel):
    cell: Annotated[Cell, PlainValidator(cell_of)]
    text: str  # empty clears the cell
    seen: Decimal | None  # what the cell held when the user began
    unit: str = ""  # in the column's heading then; a colleague may have changed it since


class Batch(BaseModel):
    edits: list[Edit] = Field(max_length=1000)
    deficit: Decimal | None = Field(None, ge=0, max_digits=30)  # shapes only the figures shown


class Refusal(NamedTuple):
    state: Literal["invalid", "conflict"]
    message: str


def save_edits(*, sheet: Sheet, edits: Sequence[Edit], user: User) -> dict[Cell, Refusal]:
    """Save all that can be saved, and say why the rest cannot."""
    changes, refused = _read(edits)
    seen = {edit.cell: edit.seen for edit in edits}
    period, activity = sheet
    while changes := [change for change in changes if change.cell not in refused]:
        try:
            save_readings(period=period, activity=activity, changes=changes, user=user, seen=seen)
            break
        except BadCells as bad:
            refused |= {cell: Refusal("invalid", cause) for cell, cause in bad.causes.items()}
        except Conflict as conflict:
            refused |= _conflicts(conflict.current)
    return refused


def _read(edits: Sequence[Edit]) -> tuple[list[Change], dict[Cell, Refusal]]:
    changes, refused = [], {}
    for edit in edits:
        try:
            value, unit = typed.quantity(edit.text) if edit.text.strip() else (None, "")
            changes.append(Change(edit.cell, value, unit or edit.unit))
        except Invalid as problem:
            refused[edit.cell] = Refusal("invalid", formats.say(problem.message))
    return changes, refused


def _conflicts(current: Mapping[Cell, Reading | None]) -> dict[Cell, Refusal]:
    names = User.objects.in_bulk({reading.saved_by_id for reading in current.values() if reading})

    def message(reading: Reading | None) -> str:
        if reading is None:
            return _("Someone cleared this cell before your change arrived.")
        return _("%(user)s saved %(value)s here on %(when)s, before your change arrived.") % {
            "user": names[reading.saved_by_id],
            "value": f"{formats.exact(reading.value)} {formats.unit(reading.unit)}".strip(),
            "when": formats.moment(reading.saved_at),
        }

    return {cell: Refusal("conflict", message(reading)) for cell, reading in current.items()}
