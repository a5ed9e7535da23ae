"""Which files may be evidence. A file is told by its content, never by its name."""

import re
from pathlib import PurePosixPath

from django.core.exceptions import ValidationError
from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from tgo_portal.core import files

from .encodings import decode, to_text

_LONGEST_STEM = 190
LIMIT_MB = 25
LIMIT = LIMIT_MB * 1024 * 1024

# The endings that each kind may have; the first is given to a file that has none of them.
_VIEWABLE = {
    "application/pdf": (".pdf",),
    "image/png": (".png",),
    "image/jpeg": (".jpg", ".jpeg", ".jfif"),
    "image/gif": (".gif",),
    "image/webp": (".webp",),
}
_TIFF, _HEIF = (".tif", ".tiff"), (".heic", ".heif", ".avif")
_WORKBOOK = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv")
_TEXT = (".txt", ".csv", ".tsv", ".xls", ".xlsx")  # loggers often call their text a workbook
# Billing systems save a web page or Excel 2003 XML as .xls. Like any workbook, it is only ever
# served as a download, and under this ending no browser will open it as a page.
_MARKUP = (".xls",)
_TABLE = re.compile(r"\A[\s\ufeff]*(?=<).*?<(\w+:)?table[\s>]", re.IGNORECASE | re.DOTALL)
ACCEPT = ",".join(dict.fromkeys(sum(_VIEWABLE.values(), (*_TIFF, *_HEIF, *_WORKBOOK, *_TEXT))))

_HEIF_BRANDS = (b"ftypheic", b"ftypheix", b"ftypmif1", b"ftypavif")
_ZIPPED = {
    b"application/vnd.oasis.opendocument.spreadsheet": (".ods", *_WORKBOOK),
    b"xl/workbook": _WORKBOOK,
}
_OLD_SHEET_NAMES = ("Workbook\0".encode("utf-16-le"), "Book\0".encode("utf-16-le"))


class EvidenceKind(TextChoices):
    """Where a file's figures come from. An imported file is a transcription until declared not."""

    DOCUMENT = "", gettext_lazy("Source document")
    TRANSCRIPTION = "transcription", gettext_lazy("Transcription")
    EXPORT = "export", gettext_lazy("Declared an original export")


def is_spreadsheet(name: str) -> bool:
    """Tell by a stored file's ending, which was made to fit its content."""
    return name.lower().endswith((*_WORKBOOK, *_TEXT))


def check_size(size: int, name: str) -> None:
    if not size:
        raise ValidationError(_("“%(name)s” is empty.") % {"name": name})
    if size > LIMIT:
        message = _(
            "“%(name)s” is larger than %(limit)s MB. Split it, or scan it at a lower resolution."
        )
        raise ValidationError(message % {"name": name, "limit": LIMIT_MB})


def checked_name(content: bytes, name: str) -> str:
    """Refuse a file of the wrong kind or size, and return its name with an ending that fits it."""
    name = "".join(filter(str.isprintable, re.split(r"[/\\]", name)[-1])).strip() or "file"
    check_size(len(content), name)
    if not (endings := _endings(content)):
        message = _(
            "“%(name)s” is not a PDF, an image or a spreadsheet. Save it as a PDF and try again."
        )
        raise ValidationError(message % {"name": name})
    ending = PurePosixPath(name).suffix
    if ending.lower() in endings:
        return name.removesuffix(ending)[:_LONGEST_STEM] + ending
    return name[:_LONGEST_STEM] + endings[0]


def prefixed(prefix: str, name: str) -> str:
    """Put words before a name that has been checked, and keep it within the same length."""
    whole = "".join(filter(str.isprintable, prefix + name)).strip()
    ending = PurePosixPath(whole).suffix
    return whole.removesuffix(ending)[:_LONGEST_STEM] + ending


def _endings(content: bytes) -> tuple[str, ...]:
    if viewable := files.viewable_type(content[:16]):
        return _VIEWABLE[viewable]
    if content.startswith((b"II*\0", b"MM\0*")):
        return _TIFF
    if content[4:12] in _HEIF_BRANDS:
        return _HEIF
    if content.startswith(b"PK\x03\x04"):  # a zip's names are stored plainly: nothing is unpacked
        return next((endings for mark, endings in _ZIPPED.items() if mark in content), ())
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return (".xls", *_WORKBOOK) if any(name in content for name in _OLD_SHEET_NAMES) else ()
    return _text_endings(content)


def _text_endings(content: bytes) -> tuple[str, ...]:
    if decode(content[:8192]) is not None:
        return _TEXT
    return _MARKUP if _TABLE.search(to_text(content)) else ()
