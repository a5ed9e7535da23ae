"""Checking files and putting them in the store, before any transaction begins."""

from collections.abc import Sequence

from django.core.files.uploadedfile import UploadedFile

from tgo_portal.core import files
from tgo_portal.core.files import StoredFile

from .file_types import checked_name


def store_file(*, content: bytes, name: str) -> StoredFile:
    """Refuse a file of the wrong kind or size, or else store it."""
    return StoredFile(checked_name(content, name), files.store(content), len(content))


def store_uploads(uploads: Sequence["UploadedFile[bytes]"]) -> list[StoredFile]:
    """Store all the uploads or, if one is refused, none. One at a time is held in memory."""
    for upload in uploads:
        checked_name(_content(upload), upload.name or "")
    return [store_file(content=_content(upload), name=upload.name or "") for upload in uploads]


def _content(upload: "UploadedFile[bytes]") -> bytes:
    upload.seek(0)
    content: bytes = upload.read()
    return content
