"""Stored files, named by their SHA-256, so that each can be checked. None is ever deleted.

The store may be slow, so it is never called inside a transaction: store a file first, and give
the action its `StoredFile`. Any of these functions raises StoreError if the store itself fails.
"""

import hashlib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from io import BytesIO
from typing import NamedTuple

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection
from django.http import FileResponse

from .stores.errors import DamagedFile, MissingFile, StoreError

# Pictures are told by their first bytes, never by a name or a type that the sender chose.
_PICTURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}
_PDF = b"%PDF-"

# What the store gave for each hash: the content, or the error.
Reads = dict[str, bytes | Exception]

_allowed_depth = ContextVar("allowed_depth", default=0)
_reads: ContextVar[Reads | None] = ContextVar("reads", default=None)


class StoredFile(NamedTuple):
    """A file that is in the store, with the name that its uploader gave it."""

    name: str
    sha256: str
    size: int


def path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def store(content: bytes) -> str:
    """Keep the content and return its SHA-256. A damaged copy is replaced in one step."""
    sha256 = hashlib.sha256(content).hexdigest()
    if not is_intact(sha256):
        default_storage.save(path(sha256), ContentFile(content))
    return sha256


def read(sha256: str, name: str = "") -> bytes:
    """Return the content, or raise DamagedFile with this name if it is not what was stored."""
    try:
        content = _fetch(sha256)
    except FileNotFoundError:
        raise MissingFile(name or path(sha256)) from None
    if hashlib.sha256(content).hexdigest() != sha256:
        raise DamagedFile(name or path(sha256))
    return content


def is_intact(sha256: str) -> bool:
    try:
        read(sha256)
    except DamagedFile:
        return False
    return True


@contextmanager
def allowed_in_transaction() -> Iterator[None]:
    """Allow the store inside the transaction that is now open, on a site that nobody is using.

    A transaction that begins within this block is still held to the rule.
    """
    token = _allowed_depth.set(len(connection.atomic_blocks))
    try:
        yield
    finally:
        _allowed_depth.reset(token)


@contextmanager
def reusing(reads: Reads) -> Iterator[None]:
    """Answer reads from `reads`, and add new ones, for work that is done again under a lock."""
    token = _reads.set(reads)
    try:
        yield
    finally:
        _reads.reset(token)


def _fetch(sha256: str) -> bytes:
    if (reads := _reads.get()) is None:
        reads = {}
    if sha256 not in reads:
        _warn_in_transaction()
        try:
            with default_storage.open(path(sha256)) as file:
                reads[sha256] = file.read()
        except (FileNotFoundError, StoreError) as error:
            reads[sha256] = error
    if isinstance(outcome := reads[sha256], Exception):
        raise outcome
    return outcome


def _warn_in_transaction() -> None:
    """Warn, which fails any test. Django marks the transaction that it wraps each test in."""
    blocks = connection.atomic_blocks[_allowed_depth.get() :]
    if not all(getattr(block, "_from_testcase", False) for block in blocks):
        message = "The file store was called inside a transaction, where it keeps writers waiting."
        warnings.warn(message, RuntimeWarning, stacklevel=4)


def viewable_type(head: bytes) -> str | None:
    """The media type, if a browser can show this content without running any of it as a page."""
    if head.startswith(_PDF):
        return "application/pdf"
    if head[:4] == b"RIFF" and head[8:12] == b"WEBP":
        return "image/webp"
    return next((kind for start, kind in _PICTURES.items() if head.startswith(start)), None)


def serve(sha256: str, name: str, *, inline: bool = False) -> FileResponse:
    """Respond with a download, or raise DamagedFile rather than send anything else.

    With `inline`, a picture or a PDF is shown instead, in our frames too.
    """
    content = read(sha256, name)
    kind = viewable_type(content[:16])
    response = FileResponse(
        BytesIO(content),
        as_attachment=not (inline and kind),
        filename="".join(c if c.isprintable() and c not in "/\\" else "_" for c in name),
        content_type=kind or "application/octet-stream",
    )
    response["Content-Security-Policy"] = "default-src 'none'; frame-ancestors 'self'"
    response["X-Frame-Options"] = "SAMEORIGIN"
    response["Cache-Control"] = "private, no-cache"
    return response
