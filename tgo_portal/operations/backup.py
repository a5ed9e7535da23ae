"""Writing a whole site into one file, while it runs."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import IO

from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils import timezone

from tgo_portal.core import files
from tgo_portal.evidence.models import Evidence
from tgo_portal.report_content.models import Picture
from tgo_portal.reports.models import KeptFile

from . import tables
from .archive import BackupError, BackupWriter

# Whoever holds a session's key is signed in, so none is copied.
LEFT_OUT = {"django_session"}
# DATABASE_URL alone reaches the rows, so a forgotten --data would pass for a site with no files.
NAMING_FILES = {Evidence._meta.db_table, KeptFile._meta.db_table, Picture._meta.db_table}


def back_up(file: IO[bytes]) -> list[str]:
    """Write the backup, and return the names of the files that the store should have and lacks."""
    with closing(BackupWriter(file)) as archive:
        with _one_moment():
            migrations, made_at = _migrations(), timezone.now()
            found = {n: t for n, t in tables.after(migrations).items() if n not in LEFT_OUT}
            for name, table in found.items():
                archive.add(f"tables/{name}.jsonl", tables.dump(table), compress=True)
            last_ids = {name: tables.last_id(table) for name, table in found.items()}
            needed = _named_files(found)
        # A file is stored before any row names it, so these include all that the rows need.
        stored_files = list(_stored_files())
        if needed and not stored_files:
            raise BackupError(
                f"The site's files are not in {default_storage}. Check --data and S3_BUCKET."
            )
        for name in stored_files:
            with suppress(FileNotFoundError), default_storage.open(name) as stored:
                archive.add(f"files/{name}", stored.chunks(), compress=False)
        archive.describe(
            made_at=made_at.isoformat(), migrations=sorted(migrations), last_ids=last_ids
        )
    return sorted(needed.difference(stored_files))


def _named_files(found: dict[str, tables.Table]) -> set[str]:
    naming = (found[name]._base_manager for name in NAMING_FILES & found.keys())
    return {files.path(one) for rows in naming for one in rows.values_list("sha256", flat=True)}


@contextmanager
def _one_moment() -> Iterator[None]:
    """A transaction that sees no later change, and keeps no writer waiting."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
            return
        cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _migrations() -> set[tables.Migration]:
    migrations = tables.applied()
    if not migrations:
        raise BackupError("There is no site here. Check --data, DATA_DIR and DATABASE_URL.")
    if unknown := tables.unknown(migrations):
        raise BackupError(f"This database is from a later release: it has {unknown[0]}.")
    return migrations


def _stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, names = default_storage.listdir(folder)
    except FileNotFoundError:  # nothing has been stored yet
        return
    yield from (folder + name for name in sorted(names))
    for name in sorted(folders):
        yield from _stored_files(f"{folder}{name}/")
