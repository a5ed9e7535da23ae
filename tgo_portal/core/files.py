"""Stored files, named by their SHA-256: a file can be checked, and is never overwritten."""

import hashlib
from typing import IO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse

# Pictures are told by their first bytes, never by a name or a type that the sender chose.
_PICTURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}
_PDF = b"%PDF-"


def path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def store(content: bytes) -> str:
    """Keep the content and return its SHA-256."""
    sha256 = hashlib.sha256(content).hexdigest()
    if not is_intact(sha256):
        default_storage.delete(path(sha256))  # a write that was cut short
        saved = default_storage.save(path(sha256), ContentFile(content))
        if saved != path(sha256):  # someone stored the same content at the same moment
            default_storage.delete(saved)
    return sha256


def open_file(sha256: str) -> IO[bytes]:
    return default_storage.open(path(sha256))


def read(sha256: str) -> bytes:
    with open_file(sha256) as file:
        return file.read()


def is_intact(sha256: str) -> bool:
    return (
        default_storage.exists(path(sha256)) and hashlib.sha256(read(sha256)).hexdigest() == sha256
    )


def viewable_type(head: bytes) -> str | None:
    """The media type, if a browser can show this content without running any of it as a page."""
    if head.startswith(_PDF):
        return "application/pdf"
    if head[:4] == b"RIFF" and head[8:12] == b"WEBP":
        return "image/webp"
    return next((kind for start, kind in _PICTURES.items() if head.startswith(start)), None)


def serve(sha256: str, name: str, *, inline: bool = False) -> FileResponse:
    """Respond with a download.

    With `inline`, a picture or a PDF is shown instead, in our frames too.
    """
    file = open_file(sha256)
    kind = viewable_type(file.read(16))
    file.seek(0)
    response = FileResponse(
        file,
        as_attachment=not (inline and kind),
        filename="".join(c if c.isprintable() and c not in "/\\" else "_" for c in name),
        content_type=kind or "application/octet-stream",
    )
    response["Content-Security-Policy"] = "default-src 'none'; frame-ancestors 'self'"
    response["X-Frame-Options"] = "SAMEORIGIN"
    response["Cache-Control"] = "private, no-cache"
    return response
