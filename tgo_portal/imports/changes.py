"""What an import changed, as it is stored so that the import can be undone."""

from typing import Any, NamedTuple

from methodologies.engine.cells import Cell
from tgo_portal.logs.models import Log

from .models import Import


class ReplacedReading(NamedTuple):
    """What an import put in a cell, and what was there as it had been entered."""

    parameter: str
    item: str
    slot: str
    new_value: str = ""  # empty if it cleared the cell for a log's figure
    new_source: str = ""
    old_value: str | None = None
    old_unit: str = ""
    old_source: str = ""

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)


class ReplacedRow(NamedTuple):
    """A log's row as it was before an import corrected it."""

    id: int
    cells: dict[str, str]  # as a case has them
    source: str
    source_file_id: int | None


class LogChange(NamedTuple):
    log_id: int
    method_before: str  # empty for a monthly figure
    live_rows_before: int
    complete_before: str  # dates, or empty
    complete_after: str
    added: list[int]
    corrected: list[ReplacedRow]
    voided: list[int]


def log_changes_of(stored: list[list[Any]]) -> list[LogChange]:
    changes = map(LogChange._make, stored)
    return [one._replace(corrected=list(map(ReplacedRow._make, one.corrected))) for one in changes]


def withdrawn_rows(log: Log) -> set[int]:
    """Return the rows that were voided by undoing their import, which a file may bring again."""
    undone = Import.objects.filter(activity=log.activity_id, row_count__gt=0).exclude(
        undone_at=None
    )
    stored = undone.values_list("log_changes", flat=True) if log.pk else ()
    changes = (change for one in stored for change in log_changes_of(one))
    return {pk for change in changes if change.log_id == log.pk for pk in change.added}
