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
        columns = [f"{parent}_id", *(str(field.column) for field in own)]
        self._statement = _insert_statement(model._meta.db_table, columns)
        self._values: list[list[Any]] = [
            [field.get_db_prep_save(getattr(row, field.attname), connection) for field in own]
            for row in rows
        ]

    def insert(self, parent: models.Model) -> None:
        if self._values:
            with connection.cursor() as cursor:
                cursor.executemany(self._statement, [(parent.pk, *row) for row in self._values])


def _insert_statement(table: str, columns: Sequence[str]) -> str:
    quote = connection.ops.quote_name
    names, marks = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    return f"INSERT INTO {quote(table)} ({names}) VALUES ({marks})"
