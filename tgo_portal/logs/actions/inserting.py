"""Inserting a logger's many rows, on which `bulk_create` would spend half of an import's time."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection
from django.db.models import Max

from tgo_portal.logs.models import LogRow

_FIELDS = (
    *("log", "day", "time", "end", "numbers", "ref", "note", "source", "source_file"),
    *("voided", "revision", "added_by", "added_at"),
)


def insert_rows(rows: Sequence[LogRow]) -> None:
    """Insert one log's new rows, which were added at one time, and give each its id.

    The caller holds the project's lock, so the log's rows after the last id are these.
    """
    if not rows:
        return
    last_id = LogRow.objects.aggregate(last=Max("pk", default=0))["last"]
    added_at = connection.ops.adapt_datetimefield_value(rows[0].added_at)
    _insert((*_values(row), added_at) for row in rows)
    new = LogRow.objects.filter(pk__gt=last_id, log=rows[0].log_id).order_by("pk")
    for row, pk in zip(rows, new.values_list("pk", flat=True), strict=True):
        row.pk = pk


def _values(row: LogRow) -> tuple[Any, ...]:
    return (
        *(row.log_id, str(row.day), row.time, str(row.end), json.dumps(row.numbers)),
        *(row.ref, row.note, row.source, row.source_file_id),
        *(row.voided, row.revision, row.added_by_id),
    )


def _insert(rows: Iterable[tuple[Any, ...]]) -> None:
    quote, meta = connection.ops.quote_name, LogRow._meta
    columns = {field.name: quote(str(field.column)) for field in meta.concrete_fields}
    table = f"{quote(meta.db_table)} ({', '.join(columns[name] for name in _FIELDS)})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(_FIELDS))
            cursor.executemany(f"INSERT INTO {table} VALUES ({marks})", list(rows))
