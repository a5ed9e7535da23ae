"""Stored files in a folder."""

import logging
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files.base import ContentFile, File
from django.core.files.storage import FileSystemStorage

from .errors import disk_error

UNFINISHED = ".partial"

logger = logging.getLogger(__name__)


class DiskStore(FileSystemStorage):
    def __str__(self) -> str:
        return str(self.location)

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def listdir(self, path: str | os.PathLike[str]) -> tuple[list[str], list[str]]:
        with self._explained(expected=FileNotFoundError):
            folders, names = super().listdir(os.fspath(path))
        return folders, [name for name in names if not name.endswith(UNFINISHED)]

    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        if mode != "rb":
            raise ValueError("A stored file is only read, or saved whole.")
        with self._explained(expected=FileNotFoundError):
            return ContentFile(Path(self.path(name)).read_bytes(), name)

    def _save(self, name: str, content: "File[bytes]") -> str:
        """Give the file its name only once it is whole and on the disk."""
        target = Path(self.path(name))
        with self._explained():
            target.parent.mkdir(parents=True, exist_ok=True)
            handle, draft = tempfile.mkstemp(UNFINISHED, dir=target.parent)
            try:
                with os.fdopen(handle, "wb") as file:
                    file.writelines(content.chunks())
                    file.flush()
                    os.fchmod(handle, self.file_permissions_mode or 0o644)
                    os.fsync(handle)
                Path(draft).replace(target)
            finally:
                Path(draft).unlink(missing_ok=True)
            _sync(target.parent)
            _sync(Path(self.location))
        return name

    @contextmanager
    def _explained(self, expected: type[OSError] | tuple[()] = ()) -> Iterator[None]:
        try:
            yield
        except expected:
            raise
        except OSError as error:
            failure = disk_error(error, str(self))
            logger.error("%s", failure)
            raise failure from error


def _sync(folder: Path) -> None:
    """Make the folder's new names outlast a power cut, as the rows that cite them will."""
    handle = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)
