"""The `restore` command."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.core.files.storage import default_storage
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from tgo_portal.core.stores.errors import StoreError
from tgo_portal.operations.actions.restore import restore
from tgo_portal.operations.archive import BackupError


class Command(BaseCommand):
    help = "Fill a site that has no users from a backup, made on either database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a backup, or - for standard input")

    def handle(self, *_: Any, file: str, **__: Any) -> None:
        try:
            with _opened(file) as backup:
                restore(backup)
        except (BackupError, DatabaseError, OSError, StoreError) as error:
            raise CommandError(str(error)) from None
        self.stdout.write(
            f"Restored, with the files in {default_storage}. Now run check_integrity."
        )


@contextmanager
def _opened(file: str) -> Iterator[IO[bytes]]:
    with tempfile.TemporaryFile() if file == "-" else Path(file).open("rb") as backup:
        if file == "-":  # a ZIP is read from its end, which a pipe does not allow
            shutil.copyfileobj(sys.stdin.buffer, backup)
        yield backup
