"""Making a site from a backup.

The database is taken to the backup's migrations, filled, and then migrated onward, so a later
release restores an earlier one's backup. The rows go in as one transaction: until it commits the
site has no users, and a restore that failed can be run again.
"""

from contextlib import suppress
from typing import IO

from django.core.cache import cache
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from tgo_portal.accounts.models import User
from tgo_portal.core import triggers
from tgo_portal.operations import tables
from tgo_portal.operations.archive import BackupError, BackupReader


def restore(file: IO[bytes]) -> None:
    _refuse_a_site_in_use()
    archive = BackupReader(file)
    migrations = archive.migrations
    if unknown := tables.unknown(migrations | tables.applied()):
        raise BackupError(f"Upgrade first: this release does not have the migration {unknown[0]}.")
    _restore_files(archive)
    if tables.applied() != migrations:
        _drop_tables()
        _migrate_to(migrations)
    _restore_rows(archive, tables.after(migrations))
    call_command("migrate", interactive=False, verbosity=0)  # which also puts the triggers back
    cache.clear()


def _refuse_a_site_in_use() -> None:
    if User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise BackupError(
            "This site has users, and a restore would erase their work. "
            "Restore into a new folder (--data) or an empty database (DATABASE_URL)."
        )


def _drop_tables() -> None:
    """Drop the portal's own tables. The database may hold others."""
    ours = {*tables.after(tables.applied()), "django_migrations"}
    with connection.schema_editor() as editor:
        for name in ours.intersection(connection.introspection.table_names()):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(name)})


def _migrate_to(migrations: set[tables.Migration]) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    latest = [key for key in migrations if not graph.node_map[key].children & migrations]
    executor.migrate(sorted(latest))


def _restore_files(archive: BackupReader) -> None:
    with suppress(FileNotFoundError):
        default_storage.listdir("")  # given a file, some stores would create a mistyped bucket
    for member in archive.names("files/"):
        name = member.removeprefix("files/")
        with archive.open(member) as content:
            default_storage.save(name, File(content))


@transaction.atomic
def _restore_rows(archive: BackupReader, found: dict[str, tables.Table]) -> None:
    _refuse_a_site_in_use()
    triggers.remove(connection)
    with connection.cursor() as cursor:
        for name in found:  # migrations leave rows, such as the starter factors
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
    for name, last_id in archive.last_ids.items():
        try:
            with archive.open(f"tables/{name}.jsonl") as lines:
                tables.load(found[name], lines)
        except (DatabaseError, ValidationError, ValueError, KeyError) as error:
            raise BackupError(f"The table {name} could not be restored: {error}") from None
        if last_id:
            tables.continue_after(found[name], last_id)
