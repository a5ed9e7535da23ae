"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ..cells import dates, numbers
from ..cells.values import needs_tidying, tidy
from ..cells.worksheet import Worksheet
from . import limits

OPEN_QUOTE = Text(
    'A quotation mark (") in row {row} is never closed, or a cell there is far too long.',
    'เครื่องหมายอัญประกาศ (") ในแถว {row} ไม่มีตัวปิด หรือมีเซลล์ที่ยาวเกินไป',
)

_SEPARATORS = "\t;,|"  # a comma is also found inside numbers and symbols, so it loses a tie
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*\n', re.IGNORECASE)
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028")
_WORD = re.compile(r"[A-Za-zก-๎]{3,}")
_SAMPLE = 20_000


def read(text: str) -> Worksheet:
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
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
    return Worksheet("", rows, separator)


def _fit(sample: str, separator: str) -> tuple[int, bool]:
    """Count the cells that come out whole with this separator, less those left holding another."""
    fit = 0
    with suppress(csv.Error):
        rows = (row for row in _split(sample, separator, strict=False) if len(row) > 1)
        for cell in (tidy(cell) for row in rows for cell in row):
            if "\t" in cell or ";" in cell:
                fit -= 1
            elif _WORD.fullmatch(cell) or numbers.is_number(cell) or dates.is_date(cell):
                fit += 1
    return fit, separator in sample


def _split(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _rows(text: str, separator: str, *, strict: bool) -> list[list[str]]:
    """Split the text, letting a stray quotation mark pass unless it swallows whole lines."""
    rows: list[list[str]] = []
    width, clean = 0, _cleaner(text)
    try:
        for row in _split(text, separator, strict=strict):
            if not strict and any("\n" in cell for cell in row):
                raise csv.Error
            if len(row) > width and any(row):
                limits.check_extent(0, len(row) if any(row[limits.COLUMNS :]) else 0)
                width = min(len(row), limits.COLUMNS)
            cells = list(map(clean, row[: limits.COLUMNS]))
            if (len(rows) + 1) * width > limits.CELLS and any(cells):
                limits.check_cells((len(rows) + 1) * width)
            rows.append(cells if any(cells) else [])
            if len(rows) > limits.ROWS:  # only empty lines are left
                break
    except csv.Error:
        raise Invalid("open_quote", OPEN_QUOTE.format(row=len(rows) + 1)) from None
    return rows


def _cleaner(text: str) -> Callable[[str], str]:
    """Most long files have nothing to tidy or to shorten, and are spared the work."""
    is_short = '"' not in text and max(map(len, text.split("\n"))) <= limits.CELL_LENGTH
    if is_short and not needs_tidying(text):
        return lru_cache(maxsize=4096)(str.strip)  # cells that recur then share their memory
    return lambda cell: tidy(cell[: limits.CELL_LENGTH])
