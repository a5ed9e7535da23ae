"""The lock that a worker holds on the task that it runs.

The system frees it when the worker dies, and never before. So a running task whose lock is free
has no worker, however long or short a time it has run.
"""

import fcntl
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from uuid import UUID

from django.db import connection


def try_lock(task_id: UUID) -> AbstractContextManager[bool]:
    """Hold the task's lock for a block, which is told False if another process has it."""
    key = task_id.int % 2**62
    return _in_postgresql(key) if connection.vendor == "postgresql" else _beside_sqlite(key)


@contextmanager
def _in_postgresql(key: int) -> Iterator[bool]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [key])
        [is_ours] = cursor.fetchone()
    try:
        yield is_ours
    finally:
        if is_ours:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])


@contextmanager
def _beside_sqlite(key: int) -> Iterator[bool]:
    """Lock the byte at this offset of an empty file, so that one file serves every task."""
    with Path(f"{connection.settings_dict['NAME']}-tasks").open("ab") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, key)
            is_ours = True
        except (BlockingIOError, PermissionError):
            is_ours = False
        yield is_ours
