"""The values that a spreadsheet's cell can hold, and their text."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import lru_cache


@dataclass(frozen=True)
class Percent:
    """A number that the workbook shows as a percentage: 0.45 as 45%."""

    share: float

    def __str__(self) -> str:
        return f"{self.share * 100:.15g}%"


@dataclass(frozen=True)
class Uncalculated:
    """A formula with no stored value."""

    def __str__(self) -> str:
        return "=…"


# An empty cell holds "".
CellValue = str | int | float | date | time | timedelta | Percent | Uncalculated

_CONTROLS = (*range(0x09), *range(0x0E, 0x20), 0x7F)
_UNPRINTED = (0xAD, *range(0x200B, 0x2010), *range(0x202A, 0x202F), 0x2060, 0xFEFF)
_INVISIBLE_CHARACTERS = "".join(map(chr, _CONTROLS + _UNPRINTED))
_INVISIBLE = re.compile(f"[{_INVISIBLE_CHARACTERS}]")
_PUNCTUATION = re.compile(r"[\s_,.:;*/\\()\[\]{}–—-]")
_THAI_DIGITS = str.maketrans("๐๑๒๓๔๕๖๗๘๙", "0123456789")


@lru_cache(maxsize=4096)  # names, units and dates recur, and so share their memory
def tidy(text: str) -> str:
    """Remove what cannot be seen, and what only keeps Excel from taking text for a number."""
    if not (text.isascii() and text.isprintable()):
        text = _INVISIBLE.sub("", text)
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.removeprefix("'")


def needs_tidying(text: str) -> bool:
    """Say whether `tidy` would do more than strip any cell of a text file."""
    return any(mark in text for mark in ("'", '="', *_INVISIBLE_CHARACTERS))


def words(value: CellValue) -> str:
    """Return the value as one line of text."""
    return f"{value:.15g}" if isinstance(value, float) else " ".join(str(value).split())


def plain_text(text: str) -> str:
    """Return the text with Arabic digits, ordinary spaces and no sub- or superscripts."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text).replace("\u0e4d\u0e32", "ำ").translate(_THAI_DIGITS)


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Return what is left of a name without its case, spacing and punctuation."""
    return _PUNCTUATION.sub("", plain_text(text).casefold())
