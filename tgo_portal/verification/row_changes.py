"""The rows of an activity's logs that were added, changed or voided between two versions."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from methodologies.engine.cells import Cell
from methodologies.engine.log_trace import TracedLog
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.calculation.log_rows import TracedRow, row_key
from tgo_portal.reports import phrases


class RowDifference(NamedTuple):
    activity: ActivityRecord  # the newer of the two that has the row
    old: TracedRow | None
    new: TracedRow | None

    @property
    def row(self) -> TracedRow:
        row = self.new or self.old
        assert row is not None
        return row

    @property
    def series(self) -> str:
        return phrases.cell_in_words(self.activity, Cell(self.row.log.parameter, self.row.log.item))


@dataclass
class RowDifferences:
    changed: list[RowDifference] = field(default_factory=list)
    voided: list[RowDifference] = field(default_factory=list)  # or moved out of the period
    added: list[RowDifference] = field(default_factory=list)

    @property
    def all(self) -> list[RowDifference]:
        return [*self.changed, *self.voided, *self.added]


class _RowPosition(NamedTuple):
    activity: ActivityRecord
    log: TracedLog
    position: int

    @property
    def row(self) -> TracedRow:
        return TracedRow(self.log, self.position)


def row_changes(old: Dossier, new: Dossier) -> RowDifferences:
    before, after, found = dict(_rows(old)), dict(_rows(new)), RowDifferences()
    for key, was in before.items():
        if (now := after.get(key)) is None:
            found.voided.append(RowDifference(was.activity, was.row, None))
        elif not _plainly_same(was, now) and was.row.content != now.row.content:
            found.changed.append(RowDifference(now.activity, was.row, now.row))
    found.added = [
        RowDifference(now.activity, None, now.row)
        for key, now in after.items()
        if key not in before
    ]
    return found


def _rows(dossier: Dossier) -> Iterator[tuple[tuple[int, str], _RowPosition]]:
    for activity in dossier.activities:
        for log in activity.result.logs:
            for position, row_id in enumerate(log.row_ids):
                key = row_key(log.parameter, log.item, row_id)
                yield (activity.id, key), _RowPosition(activity, log, position)


def _plainly_same(one: _RowPosition, other: _RowPosition) -> bool:
    """A quick test that settles nearly every row of a long log."""
    same_cells = one.log.rows[one.position] == other.log.rows[other.position]
    return same_cells and one.log.columns == other.log.columns
