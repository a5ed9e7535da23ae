"""Reading the notes on a grid's cells."""

from methodologies.engine.cells import Cell
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Note


def note_on(activity_period: ActivityPeriod, cell: Cell) -> str:
    notes = Note.objects.filter(**activity_period._asdict(), **cell._asdict())
    return notes.values_list("text", flat=True).first() or ""


def noted_cells(activity_period: ActivityPeriod) -> list[Cell]:
    notes = Note.objects.filter(**activity_period._asdict())
    return [Cell(*row) for row in notes.values_list(*Cell._fields)]
