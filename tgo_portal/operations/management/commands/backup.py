"""The `backup` command."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from tgo_portal.core.stores.errors import StoreError
from tgo_portal.operations.archive import BackupError
from tgo_portal.operations.backup import back_up


class Command(BaseCommand):
    help = "Write the database and the stored files into one file. The site can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a new file, or - for standard output")

    def handle(self, *_: Any, file: str, **__: Any) -> None:
        try:
            missing = back_up(sys.stdout.buffer) if file == "-" else self.write(Path(file))
        except (BackupError, DatabaseError, OSError, StoreError) as error:
            raise CommandError(f"No backup was made. {error}") from None
        for name in missing:
            self.stderr.write(f"The stored file {name} is missing, so the backup lacks it.")

    def write(self, path: Path) -> list[str]:
        """Write the backup, readable by its owner alone, and give it its name only once it is
        whole.
        """
        if path.exists():
            raise BackupError(f"{path} already exists.")
        if not path.parent.is_dir():
            raise BackupError(f"There is no folder {path.parent}.")
        if path.resolve().is_relative_to(settings.MEDIA_ROOT):
            raise BackupError("It cannot be among the files that it copies.")
        handle, draft = tempfile.mkstemp(dir=path.parent, prefix=path.name, suffix=".partial")
        try:
            with os.fdopen(handle, "wb") as target:
                missing = back_up(target)
                target.flush()
                os.fsync(handle)
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
        self.stdout.write(f"Wrote {path} ({path.stat().st_size:,} bytes).")
        return missing
