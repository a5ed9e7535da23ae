"""Clearing or moving the readings of a source that is no longer declared."""

from collections import defaultdict

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.evidence.actions.attachments import attach, detach
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.evidence.support import outdated_attachments
from tgo_portal.grid.columns import column_of, declared_columns
from tgo_portal.grid.estimates import estimated_gaps
from tgo_portal.grid.notes import note_on, noted_cells
from tgo_portal.monitoring.actions.estimates import Details, save_estimates
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.actions.readings import Conflict, ReadingChange, save_readings
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading

from .notes import save_note


@transaction.atomic
def clear_orphaned_readings(
    *, activity_period: ActivityPeriod, parameter: str, item: str, user: User
) -> None:
    """Clear a series' readings, notes and estimates. Its evidence is only detached."""
    period, activity = activity_period
    lock_open(period)
    changes = [
        ReadingChange(reading.cell, None) for reading in _readings(activity_period, parameter, item)
    ]
    save_readings(period=period, activity=activity, changes=changes, user=user)
    unmarked = dict.fromkeys(_estimated(activity_period, parameter, item))
    save_estimates(period=period, activity=activity, changes=unmarked, user=user)
    for cell in _noted(activity_period, parameter, item):
        save_note(activity_period=activity_period, cell=cell, text="", user=user)
    for evidence, cells in _supported(activity_period, parameter, item).items():
        detach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)


@transaction.atomic
def move_orphaned_readings(
    *, activity_period: ActivityPeriod, parameter: str, item: str, to: str, user: User
) -> None:
    """Move a series' readings, and all that is kept with them, to another item."""
    period, activity = activity_period
    lock_open(period)
    changes = [
        ReadingChange(reading.cell._replace(item=to), reading.value, reading.unit, reading.source)
        for reading in _readings(activity_period, parameter, item)
    ]
    empty = dict.fromkeys(change.cell for change in changes)
    try:
        save_readings(period=period, activity=activity, changes=changes, user=user, seen=empty)
    except Conflict as conflict:
        message = _("Nothing was moved: that column already has other readings for %(months)s.")
        months = ", ".join(formats.slot(cell.slot) for cell in sorted(conflict.current))
        raise ValidationError(message % {"months": months}) from None
    estimated = _estimated(activity_period, parameter, item)
    marks = {c.cell: estimated.get(c.cell._replace(item=item)) for c in changes}
    save_estimates(period=period, activity=activity, changes=marks, user=user)
    for cell in _noted(activity_period, parameter, item):
        destination = cell._replace(item=to)
        text = f"{note_on(activity_period, destination)}\n{note_on(activity_period, cell)}"
        save_note(activity_period=activity_period, cell=destination, text=text, user=user)
    outdated = {(row.evidence, row.cell) for row in outdated_attachments(activity, period)}
    for evidence, cells in _supported(activity_period, parameter, item).items():
        moved = [cell._replace(item=to) for cell in cells if (evidence, cell) not in outdated]
        attach(evidence=evidence, activity=activity, period=period, cells=moved, user=user)
    clear_orphaned_readings(
        activity_period=activity_period, parameter=parameter, item=item, user=user
    )


def _readings(activity_period: ActivityPeriod, parameter: str, item: str) -> list[Reading]:
    if column_of(declared_columns(activity_period.activity), Cell(parameter, item, "")):
        raise ValidationError(_("This source is declared again, so its readings were left alone."))
    return list(Reading.objects.filter(**activity_period._asdict(), parameter=parameter, item=item))


def _noted(activity_period: ActivityPeriod, parameter: str, item: str) -> list[Cell]:
    return [cell for cell in noted_cells(activity_period) if cell.series == (parameter, item)]


def _estimated(activity_period: ActivityPeriod, parameter: str, item: str) -> dict[Cell, Details]:
    gaps = estimated_gaps(activity_period).items()
    return {cell: gap.details for cell, gap in gaps if cell.series == (parameter, item)}


def _supported(
    activity_period: ActivityPeriod, parameter: str, item: str
) -> dict[Evidence, list[Cell]]:
    rows = Attachment.objects.filter(**activity_period._asdict(), parameter=parameter, item=item)
    cells = defaultdict(list)
    for attachment in rows.select_related("evidence"):
        cells[attachment.evidence].append(attachment.cell)
    return cells
