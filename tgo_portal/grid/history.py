"""Who changed a cell, when, and from what to what."""

from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.cells import Cell
from methodologies.engine.trace import Estimate
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.actions.readings import subject
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import EstimatedGap
from tgo_portal.projects.models import Activity


class CellChange(NamedTuple):
    entry: Entry
    old: Decimal | None = None
    new: Decimal | None = None
    estimate: Estimate | None = None


def history_of(activity_period: ActivityPeriod, cell: Cell) -> list[CellChange]:
    """List the changes to a cell's reading, note and estimate, newest first."""
    period, activity = activity_period
    # A cell that was entered before a move has its first changes under the earlier activity.
    line = [*Activity.predecessors_of([activity])[activity.pk], activity]
    subjects = [subject(period, one, cell) for one in line]
    entries = Entry.objects.filter(chain=period.project.chain, subject__in=subjects)
    ours = entries.filter(code__in=["reading.changed", "note.changed", "estimate.changed"])
    # Sorted here: asked to order by number, SQLite walks the whole chain instead of the index.
    return [_event(entry) for entry in sorted(ours, key=lambda entry: -entry.number)]


def _event(entry: Entry) -> CellChange:
    if entry.code == "estimate.changed" and entry.data["new"]:
        return CellChange(entry, estimate=EstimatedGap(**entry.data["new"]).estimate)
    if entry.code != "reading.changed":
        return CellChange(entry)
    old, new = (entry.data[key] and Decimal(entry.data[key]) for key in ("old", "new"))
    return CellChange(entry, old, new)
