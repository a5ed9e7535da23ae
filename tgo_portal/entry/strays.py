"""Readings of a source that is no longer declared, such as a renamed meter. They do not count."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.calculation.cases import Sheet
from tgo_portal.core import formats
from tgo_portal.evidence.actions import attach, detach
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.monitoring.models import Cell, Reading
from tgo_portal.monitoring.periods import lock_open
from tgo_portal.monitoring.readings import Change, Conflict, save_readings

from .columns import Column, column_of, declared_columns
from .contents import Contents, Held
from .keys import key_of
from .notes import note_on, noted_cells, save_note


class Stray(NamedTuple):
    parameter: str
    item: str
    name: str
    held: dict[str, Held]  # by slot
    homes: list[Column]  # where it could go

    @property
    def key(self) -> str:
        """Of its first cell, which stands for it in a form."""
        return key_of(Cell(self.parameter, self.item, min(self.held)))


def strays(sheet: Sheet, columns: Sequence[Column], contents: Contents) -> list[Stray]:
    declared = {(column.parameter.name, column.item) for column in columns}
    found: dict[tuple[str, str], dict[str, Held]] = defaultdict(dict)
    for cell in sorted(cell for cell in contents.held if cell[:2] not in declared):
        found[cell[:2]][cell.slot] = contents.held[cell]

    def stray(name: str, item: str) -> Stray:
        parameter = sheet.activity.methodology.parameters[name]
        labels = filter(None, map(formats.say, [parameter.label, parameter.item_label(item)]))
        homes = [column for column in columns if column.parameter is parameter]
        return Stray(name, item, " · ".join(labels), found[name, item], homes)

    return [stray(*series) for series in found]


@transaction.atomic
def clear_stray(*, sheet: Sheet, parameter: str, item: str, user: User) -> None:
    """With its notes. Its evidence is detached, and stays among the project's files."""
    period, activity = sheet
    lock_open(period)
    changes = [Change(reading.cell, None) for reading in _readings(sheet, parameter, item)]
    save_readings(period=period, activity=activity, changes=changes, user=user)
    for cell in _noted(sheet, parameter, item):
        save_note(sheet=sheet, cell=cell, text="", user=user)
    for evidence, cells in _supported(sheet, parameter, item).items():
        detach(evidence=evidence, activity=activity, period=period, places=cells, user=user)


@transaction.atomic
def move_stray(*, sheet: Sheet, parameter: str, item: str, to: str, user: User) -> None:
    """To another item of the same parameter, with its notes and evidence. Nothing is lost."""
    period, activity = sheet
    lock_open(period)
    changes = [
        Change(reading.cell._replace(item=to), reading.value, reading.unit, reading.source)
        for reading in _readings(sheet, parameter, item)
    ]
    empty = dict.fromkeys(change.cell for change in changes)
    try:
        save_readings(period=period, activity=activity, changes=changes, user=user, seen=empty)
    except Conflict as conflict:
        message = _("Nothing was moved: that column already has other readings for %(months)s.")
        months = ", ".join(formats.slot(cell.slot) for cell in sorted(conflict.current))
        raise ValidationError(message % {"months": months}) from None
    for cell in _noted(sheet, parameter, item):
        home = cell._replace(item=to)
        text = f"{note_on(sheet, home)}\n{note_on(sheet, cell)}"
        save_note(sheet=sheet, cell=home, text=text, user=user)
    for evidence, cells in _supported(sheet, parameter, item).items():
        places = [cell._replace(item=to) for cell in cells]
        attach(evidence=evidence, activity=activity, period=period, places=places, user=user)
    clear_stray(sheet=sheet, parameter=parameter, item=item, user=user)


def _readings(sheet: Sheet, parameter: str, item: str) -> list[Reading]:
    if column_of(declared_columns(sheet.activity), Cell(parameter, item, "")):
        raise ValidationError(_("This source is declared again, so its readings were left alone."))
    return list(Reading.objects.filter(**sheet._asdict(), parameter=parameter, item=item))


def _noted(sheet: Sheet, parameter: str, item: str) -> list[Cell]:
    return [cell for cell in noted_cells(sheet) if cell[:2] == (parameter, item)]


def _supported(sheet: Sheet, parameter: str, item: str) -> dict[Evidence, list[Cell]]:
    rows = Attachment.objects.filter(**sheet._asdict(), parameter=parameter, item=item)
    cells = defaultdict(list)
    for attachment in rows.select_related("evidence"):
        cells[attachment.evidence].append(attachment.cell)
    return cells
