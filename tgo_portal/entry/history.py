"""Who changed a cell, when, and from what to what."""

from decimal import Decimal
from typing import NamedTuple

from tgo_portal.audit.models import Entry
from tgo_portal.calculation.cases import Sheet
from tgo_portal.monitoring.models import Cell
from tgo_portal.monitoring.readings import subject


class Event(NamedTuple):
    entry: Entry
    old: Decimal | None = None
    new: Decimal | None = None


def history_of(sheet: Sheet, cell: Cell) -> list[Event]:
    """Newest first."""
    entries = Entry.objects.filter(chain=sheet.period.project.chain, subject=subject(*sheet, cell))
    ours = entries.filter(code__in=["reading.changed", "note.changed"])
    # Sorted here: asked to order by number, SQLite walks the whole chain instead of the index.
    return [_event(entry) for entry in sorted(ours, key=lambda entry: -entry.number)]


def _event(entry: Entry) -> Event:
    if entry.code != "reading.changed":
        return Event(entry)
    return Event(entry, *(entry.data[key] and Decimal(entry.data[key]) for key in ("old", "new")))
