"""Saving the note on a cell."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.grid.columns import column_of, declared_columns
from tgo_portal.grid.notes import note_on
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.actions.readings import subject
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Note

LONGEST = 2000


@transaction.atomic
def save_note(*, activity_period: ActivityPeriod, cell: Cell, text: str, user: User) -> None:
    """Save a cell's note, or remove it if the text is empty.

    The cell's history keeps the old text.
    """
    period, activity = activity_period
    lock_open(period)
    old, new = note_on(activity_period, cell), text.replace("\0", "").replace("\r\n", "\n").strip()
    if new == old:
        return
    place = activity_period._asdict() | cell._asdict()
    if new:
        _check(activity_period, cell, new)
        Note.objects.update_or_create(**place, defaults={"text": new})
    else:
        Note.objects.filter(**place).delete()
    data = cell._asdict() | {"activity": activity.name, "old": old, "new": new}
    audit.record(
        period.project.chain, user, "note.changed", subject(*activity_period, cell), **data
    )


def _check(activity_period: ActivityPeriod, cell: Cell, text: str) -> None:
    column = column_of(declared_columns(activity_period.activity), cell)
    fits = column and column.parameter.monthly == (cell.slot.is_month)
    if not fits or not activity_period.span.covers(cell.slot):
        raise ValidationError(_("This cell is no longer in the grid."))
    if len(text) > LONGEST:
        message = _("A note can have %(most)s characters. Attach a longer account as evidence.")
        raise ValidationError(message % {"most": f"{LONGEST:,}"})
