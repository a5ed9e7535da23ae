"""The benchmark's own databases. The one in DATABASE_URL is used only to make and drop them."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import urlsplit

from django.core.management import call_command
from django.db import connection

from tgo_portal.monitoring.models import MonitoringPeriod, Reading

from . import building
from .measuring import seconds


class Database(NamedTuple):
    name: str
    activities: int

    @property
    def url(self) -> str:
        return urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{self.name}").geturl()

    def use(self) -> None:
        """Point this process's models at it."""
        _connect_to(self.name)
        connection.ensure_connection()


class Sizes(NamedTuple):
    small: Database
    large: Database


@contextmanager
def both_sizes(activities: int) -> Iterator[Sizes]:
    """Make both databases.

    The large one begins as a copy of the small, so both have the same pages.
    """
    given, prefix = connection.settings_dict["NAME"], f"benchmark_{secrets.token_hex(4)}"
    small = Database(f"{prefix}_small", activities // 10)
    large = Database(f"{prefix}_large", activities)
    try:
        _execute(given, f"CREATE DATABASE {small.name}")
        small.use()
        call_command("migrate", verbosity=0)
        _grow(small)
        _execute(given, f"CREATE DATABASE {large.name} TEMPLATE {small.name}")
        _grow(large)
        yield Sizes(small, large)
    finally:
        for database in (small, large):
            _execute(given, f"DROP DATABASE IF EXISTS {database.name} WITH (FORCE)")


@contextmanager
def empty_database() -> Iterator[Database]:
    """Make one more database, for a part that builds its own data."""
    given = urlsplit(os.environ["DATABASE_URL"]).path.removeprefix("/")
    database = Database(f"benchmark_{secrets.token_hex(4)}", 0)
    try:
        _execute(given, f"CREATE DATABASE {database.name}")
        database.use()
        call_command("migrate", verbosity=0)
        yield database
    finally:
        _execute(given, f"DROP DATABASE IF EXISTS {database.name} WITH (FORCE)")


def _grow(database: Database) -> None:
    database.use()
    took = seconds(lambda: building.grow_to(database.activities))
    print(
        f"{database.activities:,} activities, {MonitoringPeriod.objects.count():,} periods and "
        f"{Reading.objects.count():,} readings, built in {took:.0f} s",
        flush=True,
    )
    _execute(database.name, "VACUUM ANALYZE")  # as autovacuum would have, over seven years
    _execute(database.name, "CHECKPOINT")


def _connect_to(name: str) -> None:
    connection.close()
    connection.settings_dict["NAME"] = name


def _execute(name: str, statement: str) -> None:
    _connect_to(name)
    with connection.cursor() as cursor:
        cursor.execute(statement)
