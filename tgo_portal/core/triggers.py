"""Database triggers that keep records as they were written.

Every AppendOnly model refuses any update or delete. A model that protects only some rows states
`REFUSES`: an SQL condition on OLD and NEW for each event.

They are put back after each `migrate` rather than created by one migration, because SQLite loses
a table's triggers whenever a later migration rebuilds it.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.db import connections, models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from .models import AppendOnly

_REFUSE = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';
END $$
"""
_INSTALLED = {
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D'",
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
}


class Trigger(NamedTuple):
    name: str
    table: str
    events: str
    scope: str


def install(connection: BaseDatabaseWrapper) -> None:
    with transaction.atomic(connection.alias), connection.cursor() as cursor:
        remove(connection)
        if connection.vendor == "postgresql":
            cursor.execute(_REFUSE)
        for name, table, events, scope in _triggers(connection):
            refuse = "EXECUTE FUNCTION refuse_change()"
            if connection.vendor == "sqlite":
                refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            cursor.execute(f"CREATE TRIGGER {name} BEFORE {events} ON {table} {scope} {refuse}")


def remove(connection: BaseDatabaseWrapper) -> None:
    """Drop the triggers, so that a whole database can be emptied, as before a restore."""
    with connection.cursor() as cursor:
        for trigger in _triggers(connection):
            on = f" ON {trigger.table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER IF EXISTS {trigger.name}{on}")


def missing(connection: BaseDatabaseWrapper) -> list[Trigger]:
    with connection.cursor() as cursor:
        cursor.execute(_INSTALLED[connection.vendor])
        installed = {name for (name,) in cursor.fetchall()}
    return [trigger for trigger in _triggers(connection) if trigger.name not in installed]


def after_migrating(using: str, **_: Any) -> None:
    install(connections[using])


def _triggers(connection: BaseDatabaseWrapper) -> Iterator[Trigger]:
    existing = connection.introspection.table_names()
    for model in apps.get_models():
        if (table := model._meta.db_table) not in existing:
            continue
        if issubclass(model, AppendOnly):
            yield from _append_only(connection.vendor, model)
        for event, when in getattr(model, "REFUSES", {}).items():
            name = f"{table}_guard_{event.lower()}"
            yield Trigger(name, table, event, f"FOR EACH ROW WHEN ({when})")


def _append_only(vendor: str, model: type[models.Model]) -> Iterator[Trigger]:
    table = model._meta.db_table
    if vendor == "postgresql":
        events = "UPDATE OR DELETE OR TRUNCATE"
        yield Trigger(f"{table}_no_change", table, events, "FOR EACH STATEMENT")
        return
    yield Trigger(f"{table}_no_update", table, "UPDATE", "")
    yield Trigger(f"{table}_no_delete", table, "DELETE", "")
    # INSERT OR REPLACE deletes the row that it collides with, and by default fires no trigger.
    collides = " OR ".join(
        " AND ".join(f'"{column}" = NEW."{column}"' for column in columns)
        for columns in _unique_columns(model)
    )
    when = f"WHEN EXISTS (SELECT 1 FROM {table} WHERE {collides})"
    yield Trigger(f"{table}_no_replace", table, "INSERT", when)


def _unique_columns(model: type[models.Model]) -> list[list[str]]:
    meta = model._meta
    column = {field.name: str(field.column) for field in meta.concrete_fields}
    single = [[field.name] for field in meta.concrete_fields if field.unique]
    joint = [list(constraint.fields) for constraint in meta.total_unique_constraints]
    return [[column[name] for name in names] for names in single + joint]
