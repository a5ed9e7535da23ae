"""Cells, rows and columns as a spreadsheet names them. In code they are counted from 0."""

from functools import lru_cache
from string import digits
from typing import NamedTuple

Position = tuple[int, int]  # a row and a column


class Place(NamedTuple):
    """One cell of one sheet. A text file's only sheet has no name."""

    sheet: str
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{column_name(self.column)}{self.row + 1}"

    def __str__(self) -> str:
        return on_sheet(self.sheet, self.address)


def on_sheet(sheet: str, address: str) -> str:
    return f"{sheet}!{address}" if sheet else address


@lru_cache(maxsize=1024)
def column_name(column: int) -> str:
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return letters


@lru_cache(maxsize=1024)
def index_of(name: str) -> int:
    """Return the index of a column (C) or of a row (7)."""
    if name.isdigit():
        return int(name) - 1
    number = 0
    for letter in name.upper()[:4]:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def position_of(address: str) -> Position:
    letters = address.rstrip(digits)
    return int(address[len(letters) :]) - 1, index_of(letters)
