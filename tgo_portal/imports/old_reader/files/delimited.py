"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text
from tgo_portal.evidence.encodings import decode

from .. import numbers, stamps, vocabulary
from ..cells import Row, Sheet, tidy
from . import limits

NOT_A_TABLE = Text(
    "This is not a spreadsheet. Save it as .xlsx, .xls, .ods, .csv, .tsv or .txt.",
    "ไฟล์นี้ไม่ใช่ตารางข้อมูล โปรดบันทึกเป็น .xlsx, .xls, .ods, .csv, .tsv หรือ .txt",
)
OPEN_QUOTE = Text(
    'A quotation mark (") in row {row} is never closed, or a cell there is far too long.',
    'เครื่องหมายอัญประกาศ (") ในแถว {row} ไม่มีตัวปิด หรือมีเซลล์ที่ยาวเกินไป',
)

_SEPARATORS = "\t;,|"  # a comma is also found inside numbers and symbols, so it loses a tie
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*\n', re.IGNORECASE)
_LINE_END = re.compile("\r\r\n|\r\n?|[\x85\u2028]")
_SAMPLE = 20_000


def read(content: bytes) -> Sheet:
    if (decoded := decode(content)) is None:
        raise Invalid("not_a_table", NOT_A_TABLE)
    text = _LINE_END.sub("\n", decoded)
    limits.check_extent(text.rstrip("\n,;\t ").count("\n") + 1, 0)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda one: _fit(text[:_SAMPLE], one))
    try:
        rows = _rows(text, separator, strict=True)
    except Invalid as problem:
        if problem.code != "open_quote":
            raise
        rows = _rows(text, separator, strict=False)
    while rows and not any(rows[-1]):
        rows.pop()
    return Sheet("", rows, separator)


def _fit(sample: str, separator: str) -> tuple[int, bool]:
    """How many cells come out whole with this separator, less those left holding another."""
    fit = 0
    with suppress(csv.Error):
        rows = (row for row in _split(sample, separator, strict=False) if len(row) > 1)
        for cell in (tidy(cell) for row in rows for cell in row):
            if "\t" in cell or ";" in cell:
                fit -= 1
            elif vocabulary.role(cell) or numbers.is_number(cell) or stamps.is_date(cell):
                fit += 1
    return fit, separator in sample


def _split(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _rows(text: str, separator: str, *, strict: bool) -> list[Row]:
    """Stray quotation marks are let pass, unless one swallows the lines after it."""
    rows: list[Row] = []
    height = width = 0
    try:
        for row in _split(text, separator, strict=strict):
            if not strict and any("\n" in cell for cell in row):
                raise csv.Error
            if any(row[limits.COLUMNS :]):
                limits.check_extent(0, len(row))
            cells: Row = [tidy(cell[: limits.CELL_LENGTH]) for cell in row[: limits.COLUMNS]]
            rows.append(cells if any(cells) else [])
            if rows[-1]:
                height, width = len(rows), max(width, len(cells))
                limits.check_cells(height * width)
            if len(rows) > limits.ROWS:  # only empty lines are left
                break
    except csv.Error:
        raise Invalid("open_quote", OPEN_QUOTE.format(row=len(rows) + 1)) from None
    return rows
