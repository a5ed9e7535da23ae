"""Bytes, as text."""

import codecs
import re

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

NOT_A_TABLE = Text(
    "This is not a spreadsheet. Save it as .xlsx, .xls, .ods, .csv, .tsv or .txt.",
    "ไฟล์นี้ไม่ใช่ตารางข้อมูล โปรดบันทึกเป็น .xlsx, .xls, .ods, .csv, .tsv หรือ .txt",
)

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_OTHER_KIND = re.compile(r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|table))", re.IGNORECASE)
_BINARY = re.compile("[\x00-\x08]")


def decode(content: bytes) -> str:
    text = _decode(content).lstrip("\ufeff").rstrip("\x00\x1a")
    if _OTHER_KIND.match(text) or _BINARY.search(text):
        raise Invalid("not_a_table", NOT_A_TABLE)
    return text


def _decode(content: bytes) -> str:
    """Detectors take short Thai files for Japanese or Chinese, so none is used."""
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return content.decode(encoding, "replace")
    start = content[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 16:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp874", "replace")
