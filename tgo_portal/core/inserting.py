"""Inserting thousands of rows in the moment for which a lock is held."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection, models


class ReadyRows:
    """Rows that are converted for the database beforehand, which is most of `bulk_create`'s work.

    They all belong to one parent, which need not exist until they are inserted.
    """

    def __init__(
        self, model: type[models.Model], parent: str, rows: Iterable[models.Model]
    ) -> None:
        own = [f for f in model._meta.concrete_fields if not f.primary_key and f.name != parent]
        self._table = model._meta.db_table
        self._columns = [f"{parent}_id", *(str(field.column) for field in own)]
        self._values: list[list[Any]] = [
            [field.get_db_prep_save(getattr(row, field.attname), connection) for field in own]
            for row in rows
        ]

    def insert(self, parent: models.Model) -> None:
        if self._values:
            insert_values(self._table, self._columns, ((parent.pk, *row) for row in self._values))


def insert_values(table: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows whose values are already in the database's form."""
    if connection.vendor == "postgresql":
        _copy(table, columns, rows)
    else:
        _insert(table, columns, list(rows))


def compress_quickly() -> None:
    """Have PostgreSQL compress this transaction's long values with LZ4, if it was built with it."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT set_config(name, 'lz4', true) FROM pg_settings "
                "WHERE name = 'default_toast_compression' AND 'lz4' = ANY(enumvals)"
            )


def _copy(table: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Stream the rows to PostgreSQL, which would otherwise parse and plan a statement for each."""
    sql = f"COPY {_target(table, columns)} FROM STDIN"
    with connection.wrap_database_errors, connection.cursor() as cursor, cursor.copy(sql) as stream:
        for row in rows:
            stream.write_row(row)


def _insert(table: str, columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    marks = ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {_target(table, columns)} VALUES ({marks})", rows)


def _target(table: str, columns: Sequence[str]) -> str:
    quote = connection.ops.quote_name
    return f"{quote(table)} ({', '.join(map(quote, columns))})"
