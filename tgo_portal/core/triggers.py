"""Database triggers that keep every AppendOnly table as it was written.

They are put back after each `migrate` rather than created by one migration, because SQLite loses
a table's triggers whenever a later migration rebuilds it.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

from .models import AppendOnly

_REFUSE = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';
END $$
"""


def install(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_REFUSE)
        for table in tables(connection):
            for statement in _create(connection.vendor, table):
                cursor.execute(statement)


def remove(connection: BaseDatabaseWrapper) -> None:
    """For emptying a whole database, as before a restore."""
    with connection.cursor() as cursor:
        for table in tables(connection):
            for name in trigger_names(connection.vendor, table):
                on = f" ON {table}" if connection.vendor == "postgresql" else ""
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}{on}")


def tables(connection: BaseDatabaseWrapper) -> list[str]:
    existing = connection.introspection.table_names()
    wanted = (model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly))
    return [table for table in wanted if table in existing]


def trigger_names(vendor: str, table: str) -> list[str]:
    events = ["change"] if vendor == "postgresql" else ["update", "delete", "replace"]
    return [f"{table}_no_{event}" for event in events]


def after_migrating(using: str, **_: Any) -> None:
    install(connections[using])


def _create(vendor: str, table: str) -> Iterator[str]:
    if vendor == "postgresql":
        yield (
            f"CREATE OR REPLACE TRIGGER {table}_no_change BEFORE UPDATE OR DELETE OR TRUNCATE "
            f"ON {table} FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
        return
    refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
    create = f"CREATE TRIGGER IF NOT EXISTS {table}_no_"
    yield f"{create}update BEFORE UPDATE ON {table} {refuse}"
    yield f"{create}delete BEFORE DELETE ON {table} {refuse}"
    # INSERT OR REPLACE deletes the row that it collides with, and by default fires no trigger.
    collides = " OR ".join(
        " AND ".join(f'"{column}" = NEW."{column}"' for column in columns)
        for columns in _unique_columns(table)
    )
    existing = f"EXISTS (SELECT 1 FROM {table} WHERE {collides})"
    yield f"{create}replace BEFORE INSERT ON {table} WHEN {existing} {refuse}"


def _unique_columns(table: str) -> list[list[str]]:
    [meta] = (model._meta for model in apps.get_models() if model._meta.db_table == table)
    column = {field.name: str(field.column) for field in meta.concrete_fields}
    single = [[field.name] for field in meta.concrete_fields if field.unique]
    joint = [list(constraint.fields) for constraint in meta.total_unique_constraints]
    return [[column[name] for name in names] for names in single + joint]
