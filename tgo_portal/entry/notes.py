"""A remark on one cell."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.calculation.cases import Sheet
from tgo_portal.monitoring.models import Cell, Note
from tgo_portal.monitoring.periods import lock_open
from tgo_portal.monitoring.readings import subject

from .columns import column_of, declared_columns

LONGEST = 2000


def note_on(sheet: Sheet, cell: Cell) -> str:
    notes = Note.objects.filter(**sheet._asdict(), **cell._asdict())
    return notes.values_list("text", flat=True).first() or ""


def noted_cells(sheet: Sheet) -> list[Cell]:
    notes = Note.objects.filter(**sheet._asdict())
    return [Cell(*row) for row in notes.values_list(*Cell._fields)]


@transaction.atomic
def save_note(*, sheet: Sheet, cell: Cell, text: str, user: User) -> None:
    """An empty text removes the note. The cell's history keeps what it said."""
    period, activity = sheet
    lock_open(period)
    old, new = note_on(sheet, cell), text.replace("\0", "").replace("\r\n", "\n").strip()
    if new == old:
        return
    place = sheet._asdict() | cell._asdict()
    if new:
        _check(sheet, cell, new)
        Note.objects.update_or_create(**place, defaults={"text": new})
    else:
        Note.objects.filter(**place).delete()
    data = cell._asdict() | {"activity": activity.name, "old": old, "new": new}
    log.record(period.project.chain, user, "note.changed", subject(*sheet, cell), **data)


def _check(sheet: Sheet, cell: Cell, text: str) -> None:
    column = column_of(declared_columns(sheet.activity), cell)
    fits = column and column.parameter.monthly == (len(cell.slot) > 4)
    if not fits or not sheet.period.span.covers(cell.slot):
        raise ValidationError(_("This cell is no longer in the grid."))
    if len(text) > LONGEST:
        message = _("A note can have %(most)s characters. Attach a longer account as evidence.")
        raise ValidationError(message % {"most": f"{LONGEST:,}"})
