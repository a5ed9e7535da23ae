"""Writing users' text to a CSV file or a workbook, where it must not become a formula."""

import math
import unicodedata
from typing import Any

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def guard(text: str) -> str:
    """Prefix an apostrophe where a spreadsheet would see a formula. `unguard` undoes it."""
    return f"'{text}" if text.lstrip("' ").startswith(_FORMULA_STARTS) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and guard(text[1:]) == text else text


def write_text(page: Any, row: int, column: int, text: str, look: Any) -> None:
    """Write text to an XlsxWriter worksheet."""
    # Never `write`, which would make a formula or a link of a user's words. XlsxWriter also
    # takes text between <r> and </r> for its own markup.
    page.write_string(row, column, f"{text} " if text.endswith("</r>") else text, look)


def wrapped_lines(text: str, width: float) -> int:
    """Estimate the lines that text wraps to. Excel does not fit a row until a cell is edited."""
    lengths = (sum(unicodedata.category(c) != "Mn" for c in line) for line in text.split("\n"))
    return sum(max(math.ceil(length / (width * 1.05)), 1) for length in lengths)
