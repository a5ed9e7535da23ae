"""A backup's container: a ZIP whose manifest holds the SHA-256 of every other member."""

import hashlib
import json
import time
import zipfile
import zlib
from collections.abc import Iterable
from typing import IO, Any

FORMAT = "tgo-portal-backup/1"
MANIFEST = "manifest.json"

_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)


class BackupError(Exception):
    """A backup or a restore failed. The message is for the operator."""


class BackupWriter:
    def __init__(self, file: IO[bytes]) -> None:
        self.zip = zipfile.ZipFile(file, "w")
        self.hashes: dict[str, str] = {}

    def add(self, name: str, chunks: Iterable[bytes], *, compress: bool) -> None:
        member, digest = zipfile.ZipInfo(name, time.localtime()[:6]), hashlib.sha256()
        member.compress_type = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
        with self.zip.open(member, "w", force_zip64=True) as target:
            for chunk in chunks:
                target.write(chunk)
                digest.update(chunk)
        self.hashes[name] = digest.hexdigest()

    def describe(self, **facts: Any) -> None:
        """Write the manifest. It comes last, so that a backup which was cut short has none."""
        manifest = {"format": FORMAT, **facts, "sha256": self.hashes}
        self.add(MANIFEST, [json.dumps(manifest, indent=1).encode()], compress=True)

    def close(self) -> None:
        self.zip.close()


class BackupReader:
    """Opens a backup and checks every byte, so that damage is found before anything is changed."""

    def __init__(self, file: IO[bytes]) -> None:
        try:
            self.zip = zipfile.ZipFile(file)
            manifest = json.loads(self.zip.read(MANIFEST))
            if manifest["format"] != FORMAT:
                raise BackupError(f"This release cannot read the format {manifest['format']}.")
            self.migrations = {(app, name) for app, name in manifest["migrations"]}
            self.last_ids: dict[str, int] = dict(manifest["last_ids"])  # of every table held
            self.hashes: dict[str, str] = dict(manifest["sha256"])
            self._check()
        except (*_UNREADABLE, KeyError, TypeError, ValueError) as error:
            raise BackupError(f"This is not a backup, or it is damaged: {error}") from None

    def names(self, folder: str) -> list[str]:
        return [name for name in self.hashes if name.startswith(folder)]

    def open(self, name: str) -> IO[bytes]:
        return self.zip.open(name)

    def _check(self) -> None:
        for name, expected in self.hashes.items():
            if {"", ".", ".."} & set(name.replace("\\", "/").split("/")):
                raise ValueError(f"{name} is not a name that a backup would hold")
            with self.open(name) as member:
                found = hashlib.file_digest(member, "sha256")  # type: ignore[call-overload]
            if found.hexdigest() != expected:
                raise ValueError(f"{name} is not as it was written")
