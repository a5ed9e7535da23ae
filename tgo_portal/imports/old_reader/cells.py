"""A sheet as rows of cells, whichever kind of file it came from."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import date, time, timedelta
from functools import cached_property, lru_cache
from itertools import zip_longest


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


Cell = str | int | float | date | time | timedelta | Percent | Uncalculated
Row = list[Cell]

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_PUNCTUATION = re.compile(r"[\s_,.:;*/\\()\[\]{}–—-]")
_THAI_DIGITS = str.maketrans("๐๑๒๓๔๕๖๗๘๙", "0123456789")


@dataclass
class Sheet:
    """`turned` swaps rows and columns, so that months across read like months down."""

    name: str
    rows: list[Row]
    separator: str = ""
    hidden: bool = False
    turned: bool = False
    rolled: int = 0  # so many rows have been moved from the top to the bottom

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def turn(self) -> "Sheet":
        rows = [list(column) for column in zip_longest(*self.rows, fillvalue="")]
        return Sheet(self.name, rows, self.separator, self.hidden, not self.turned)

    def roll(self, count: int) -> "Sheet":
        return replace(self, rows=self.rows[count:] + self.rows[:count], rolled=count)

    def address(self, row: int, column: int) -> str:
        """As the user sees it: B7."""
        row = (row + self.rolled) % len(self.rows)
        return address(column, row) if self.turned else address(row, column)

    def place(self, row: int, column: int) -> str:
        return place(self.name, self.address(row, column))


def address(row: int, column: int) -> str:
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def place(sheet: str, cell: str) -> str:
    return f"{sheet}!{cell}" if sheet else cell


@lru_cache(maxsize=4096)  # names, units and dates recur, and so share their memory
def tidy(text: str) -> str:
    """Without what cannot be seen, or what only keeps Excel from taking it for a number."""
    if not (text.isascii() and text.isprintable()):
        text = _INVISIBLE.sub("", text)
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.removeprefix("'")


def words(cell: Cell) -> str:
    """The cell on one line."""
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def plain_text(text: str) -> str:
    """With Arabic digits, ordinary spaces and no sub- or superscripts."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text).replace("\u0e4d\u0e32", "ำ").translate(_THAI_DIGITS)


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What is left of a name without its case, spacing and punctuation."""
    return _PUNCTUATION.sub("", plain_text(text).casefold())
