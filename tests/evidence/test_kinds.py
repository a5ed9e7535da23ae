import io
import zipfile
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError

from tgo_portal.evidence.file_types import checked_name

READINGS = sorted((Path(__file__).parents[1] / "readings").glob("same-*"))
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def zipped(name, content=""):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "kept"),
    [
        (b"%PDF-1.4", "ใบแจ้งหนี้ ม.ค..PDF", "ใบแจ้งหนี้ ม.ค..PDF"),
        (b"%PDF-1.4", "bill.exe", "bill.exe.pdf"),
        (b"%PDF-1.4", "C:\\scans/../bi\r\nll.pdf", "bill.pdf"),
        (b"%PDF-1.4", "a" * 300 + ".pdf", "a" * 190 + ".pdf"),
        (b"\xff\xd8\xff\xe0", "photo.png", "photo.png.jpg"),
        (b"\x89PNG\r\n\x1a\n", "", "file.png"),
        (b"\0\0\0\x18ftypheic", "IMG_1.HEIC", "IMG_1.HEIC"),
        (b"II*\0", "scan.tiff", "scan.tiff"),
        (zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), "a", "a.ods"),
        (OLD_OFFICE + "Workbook\0".encode("utf-16-le"), "old.xls", "old.xls"),
        (b"echo hello", "run.bat", "run.bat.txt"),
    ],
    ids=range(11),
)
def test_a_file_is_named_as_its_content_says(content, name, kept):
    assert checked_name(content, name) == kept


@pytest.mark.parametrize("path", READINGS, ids=lambda path: path.name)
def test_what_the_importer_reads_can_be_kept(path):
    assert checked_name(path.read_bytes(), path.name) == path.name


@pytest.mark.parametrize(
    "content",
    [
        b"MZ\x90\0\x03",
        b"\xef\xbb\xbf <!DOCTYPE html><p>",
        b"<svg xmlns='http://www.w3.org/2000/svg'/>",
        "<html>".encode("utf-16"),
        zipped("word/document.xml"),
        OLD_OFFICE + "WordDocument\0".encode("utf-16-le"),
    ],
    ids=range(6),
)
def test_other_content_is_refused_whatever_its_name(content):
    with pytest.raises(ValidationError, match=r"“bill\.pdf” is not a PDF, an image or a spread"):
        checked_name(content, "bill.pdf")


def test_size():
    largest = b"%PDF-".ljust(25 * 2**20)
    assert checked_name(largest, "a.pdf") == "a.pdf"
    with pytest.raises(ValidationError, match="larger than 25 MB"):
        checked_name(largest + b" ", "a.pdf")
    with pytest.raises(ValidationError, match="is empty"):
        checked_name(b"", "a.pdf")
