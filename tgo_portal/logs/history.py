"""Who changed a row, when, why, and from what to what."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from methodologies.logs import LogColumn, LogSetting
from methodologies.logs.common import TEXT_COLUMNS
from tgo_portal.audit.models import Entry
from tgo_portal.core import formats

from .audit_events import row_subject
from .labels import column_label
from .models import Log, LogRow


class RowEvent(NamedTuple):
    entry: Entry
    changes: list[tuple[str, str, str]]  # a column, its old value and its new


def history_of(row: LogRow) -> list[RowEvent]:
    """List the changes to a row since it was added, newest first."""
    entries = Entry.objects.filter(chain=row.log.activity.project.chain, subject=row_subject(row))
    return [
        RowEvent(entry, list(_changes(row.log, entry.data.get("changes", {}))))
        for entry in sorted(entries, key=lambda entry: -entry.number)
    ]


def _changes(log: Log, changes: Mapping[str, list[str | None]]) -> Iterator[tuple[str, str, str]]:
    for column in (*log.definition.columns, *TEXT_COLUMNS):
        if column.key in changes:
            old, new = (cell_in_words(column, written) for written in changes[column.key])
            yield column_label(log, column), old, new


def cell_in_words(column: LogColumn | LogSetting, written: str | None) -> str:
    if not written:
        return formats.UNKNOWN
    if column.kind == "date":
        day, _, time = written.partition("T")
        return f"{formats.day(date.fromisoformat(day))} {time}".strip()
    return formats.exact(Decimal(written)) if column.kind == "number" else written
