"""Tables as lines of JSON, the same from SQLite as from PostgreSQL.

Not `dumpdata`, which drops microseconds that the audit hashes cover, and knows only today's models.
The models here are rebuilt from the migrations that a database or a backup has had.
"""

import base64
import json
from collections.abc import Iterable, Iterator
from datetime import date, time
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

Table = type[models.Model]
Migration = tuple[str, str]

BATCH = 200  # rows held at once; a submission's row can be a megabyte


def applied() -> set[Migration]:
    return set(MigrationLoader(connection).applied_migrations)


def unknown(migrations: set[Migration]) -> list[str]:
    known = MigrationLoader(None).graph.nodes
    return sorted(".".join(migration) for migration in migrations if migration not in known)


def after(migrations: set[Migration]) -> dict[str, Table]:
    state = MigrationLoader(None).project_state(sorted(migrations))
    found = state.apps.get_models(include_auto_created=True)
    return {t._meta.db_table: t for t in found if t._meta.managed and not t._meta.proxy}


def dump(table: Table) -> Iterator[bytes]:
    """The names of the columns, then a line for each row."""
    names = [field.attname for field in table._meta.local_concrete_fields]
    yield _line(names)
    yield from map(_line, table._base_manager.order_by("pk").values_list(*names).iterator(BATCH))


def load(table: Table, lines: Iterable[bytes]) -> None:
    """Insert rows with plain SQL, since the ORM would stamp `auto_now` fields with the present
    time.
    """
    rows, quote = map(json.loads, lines), connection.ops.quote_name
    by_name = {field.attname: field for field in table._meta.local_concrete_fields}
    fields = [by_name[name] for name in next(rows)]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(table._meta.db_table)} ({columns}) VALUES ({places})"
    with connection.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            prepared = [[_for_saving(*pair) for pair in zip(fields, r, strict=True)] for r in batch]
            cursor.executemany(insert, prepared)


def last_id(table: Table) -> int:
    """Return the highest id ever given.

    The audit log names deleted rows, so ids are never reused.
    """
    if not table._meta.auto_field:
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(query, _sequence(table))
        else:
            query = "SELECT max(seq) FROM sqlite_sequence WHERE name = %s"
            cursor.execute(query, [table._meta.db_table])
        return int(cursor.fetchone()[0] or 0)


def continue_after(table: Table, last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(query, [*_sequence(table), last])
        else:
            name = table._meta.db_table
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, last])


def _sequence(table: Table) -> list[str]:
    return [connection.ops.quote_name(table._meta.db_table), str(table._meta.pk.column)]


def _line(values: Iterable[object]) -> bytes:
    return json.dumps(list(values), default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    """Write a value as its field's `to_python` reads it back."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def _for_saving(field: "models.Field[Any, Any]", value: object) -> Any:
    if value is None and not field.null:  # JSON's null, not SQL's
        return field.get_db_prep_value(None, connection)
    return field.get_db_prep_save(field.to_python(value), connection)
