"""Opening an uploaded Word file, within limits that are checked before anything is unpacked."""

import io
import zipfile
import zlib

import docx
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from docx.document import Document
from lxml.etree import XMLSyntaxError

LARGEST_MB, LARGEST_UNPACKED_MB, LARGEST_TEXT_MB = 5, 30, 8
MOST_PARTS = 300

_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"
_MACROS = (b"macroenabled", b"vbaproject")
_PACKINGS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
# What zipfile and python-docx raise for a file that is damaged, or is of another kind.
_UNREADABLE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, XMLSyntaxError),
    *(KeyError, ValueError, AttributeError, TypeError, IndexError, AssertionError),
)


def open_upload(content: bytes) -> Document:
    if len(content) > LARGEST_MB * 2**20:
        message = _("The file is larger than %(size)s MB. Make its pictures smaller.")
        raise ValidationError(message % {"size": LARGEST_MB})
    if content.startswith(_OLD_OR_ENCRYPTED):
        message = _("This is an old .doc file, or it has a password. Save it as a plain .docx.")
        raise ValidationError(message)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_archive(archive)
        document = docx.Document(io.BytesIO(content))
        if not document.sections:
            raise unreadable()
    except _UNREADABLE:
        raise unreadable() from None
    return document


def unreadable() -> ValidationError:
    message = _("This cannot be read as a Word document. Save it again as “Word Document (.docx)”.")
    return ValidationError(message)


def _check_archive(archive: zipfile.ZipFile) -> None:
    entries = archive.infolist()
    if len(entries) > MOST_PARTS or sum(e.file_size for e in entries) > LARGEST_UNPACKED_MB * 2**20:
        message = _("Unpacked, the file has more than %(size)s MB or more than %(count)s parts.")
        raise ValidationError(message % {"size": LARGEST_UNPACKED_MB, "count": MOST_PARTS})
    if any(entry.compress_type not in _PACKINGS for entry in entries):
        raise unreadable()
    if sum(_text_size(archive, entry) for entry in entries) > LARGEST_TEXT_MB * 2**20:
        message = _("Unpacked, the file's text and formatting are more than %(size)s MB.")
        raise ValidationError(message % {"size": LARGEST_TEXT_MB})
    listed = archive.read("[Content_Types].xml") + " ".join(archive.namelist()).encode()
    if any(sign in listed.lower() for sign in _MACROS):
        raise ValidationError(_("The file holds macros. Save it as a plain .docx, without them."))


def _text_size(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> int:
    """Measure a part if it is XML, and refuse one that is longer than it claims to be."""
    with archive.open(entry) as file:
        content = file.read(entry.file_size + 1)  # a bounded read, whose checksum then fails
    is_xml = content.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"<")
    return len(content) if is_xml else 0
