"""Reading a .zip that anyone may have made. Nothing is unpacked to disk."""

import hashlib
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.utils.translation import gettext as _

from methodologies.engine.numbers import shorten

MOST_FILES = 50_000
LARGEST_FILE = 256 * 2**20
LARGEST_TOTAL = 16 * 2**30
# Evidence hardly shrinks and JSON about thirtyfold, so beyond the first file this is ample.
_MOST_EXPANSION = 100


class UnreadableArchive(Exception):
    """The file is not a .zip that can be read safely. The argument says why."""


class Archive:
    def __init__(self, file: IO[bytes]) -> None:
        with _reading():
            self._zip = zipfile.ZipFile(file)
        members = [member for member in self._zip.infolist() if not member.filename.endswith("/")]
        self.names = [member.filename for member in members]
        _check_sizes(members, packed=file.seek(0, 2))
        for name, count in Counter(self.names).most_common(1):
            if count > 1:
                raise UnreadableArchive(_("%(name)s is in it twice") % {"name": shorten(name)})

    def read(self, name: str) -> bytes:
        return b"".join(self._chunks(name))

    def sha256(self, name: str) -> str:
        digest = hashlib.sha256()
        for chunk in self._chunks(name):
            digest.update(chunk)
        return digest.hexdigest()

    def _chunks(self, name: str) -> Iterator[bytes]:
        """Yield a member's bytes. zipfile stops at the size that the archive declares."""
        if name not in self._zip.NameToInfo:
            raise UnreadableArchive(_("it has no %(name)s") % {"name": name})
        with _reading(f"{shorten(name)}: "), self._zip.open(name) as member:
            while chunk := member.read(2**20):
                yield chunk


def _check_sizes(members: list[zipfile.ZipInfo], packed: int) -> None:
    sizes = [member.file_size for member in members]
    allowed = min(LARGEST_FILE + packed * _MOST_EXPANSION, LARGEST_TOTAL)
    if len(sizes) > MOST_FILES or max(sizes, default=0) > LARGEST_FILE or sum(sizes) > allowed:
        raise UnreadableArchive(_("it unpacks to more than any real bundle would"))
    # The other methods are unpacked whole, whatever size is declared.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise UnreadableArchive(_("it is compressed by a method other than Deflate"))


@contextmanager
def _reading(prefix: str = "") -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
        OverflowError,
    ) as error:
        cause = _("it is damaged, or is not a .zip file (%(cause)s)")
        raise UnreadableArchive(cause % {"cause": prefix + shorten(error)}) from None
