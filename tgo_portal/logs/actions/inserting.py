"""Inserting a logger's many rows, on which `bulk_create` would spend half of an import's time."""

import json
from collections.abc import Sequence
from typing import Any

from django.db import connection
from django.db.models import Max

from tgo_portal.core.inserting import insert_values
from tgo_portal.logs.models import LogRow

_COLUMNS = (
    *("log_id", "day", "time", "end", "numbers", "ref", "note", "source", "source_file_id"),
    *("voided", "revision", "added_by_id", "added_at"),
)


def insert_rows(rows: Sequence[LogRow]) -> None:
    """Insert one log's new rows, which were added at one time, and give each its id.

    The caller holds the project's lock, so the log's rows after the last id are these.
    """
    if not rows:
        return
    last_id = LogRow.objects.aggregate(last=Max("pk", default=0))["last"]
    added_at = connection.ops.adapt_datetimefield_value(rows[0].added_at)
    values = ((*_values(row), added_at) for row in rows)
    insert_values(LogRow._meta.db_table, _COLUMNS, values)
    new = LogRow.objects.filter(pk__gt=last_id, log=rows[0].log_id).order_by("pk")
    for row, pk in zip(rows, new.values_list("pk", flat=True), strict=True):
        row.pk = pk


def _values(row: LogRow) -> tuple[Any, ...]:
    return (
        *(row.log_id, str(row.day), row.time, str(row.end), json.dumps(row.numbers)),
        *(row.ref, row.note, row.source, row.source_file_id),
        *(row.voided, row.revision, row.added_by_id),
    )
