"""Where a table's cells lie, and how wide its columns are."""

import re
from typing import NamedTuple

from .markup import Element
from .source import classes, words

_SHARE = re.compile(r"w(\d{1,2})")  # the class w26 asks for 26 per cent
_UNBREAKABLE = re.compile(r"[^\s\u0e00-\u0e7f/-]+|[\u0e00-\u0e7f]{1,6}")  # Thai has no spaces
_LABEL_SHARES = {"options": 42, "facts": 30}  # of a table's first column, by the table's class
_LONGEST_WORD = 14  # a longer one, such as a hash, may be broken
_SHORT_CELL = 9
_TWIPS_PER_LETTER_AND_POINT, _PADDING = 13, 150


class PlacedCell(NamedTuple):
    source: Element | None  # None where a row has no cell of its own
    column: int
    span: int = 1
    merge: str = ""  # "restart" or "continue", for a cell of several rows


def place(rows: list[Element]) -> list[list[PlacedCell]]:
    """Give each cell its column, and fill the rows up to one length."""
    placed: list[list[PlacedCell]] = [[] for _row in rows]
    for number, row in enumerate(rows):
        for source in row.iterchildren("td", "th"):
            column, span = _first_free(placed[number]), _span(source, "colspan")
            below = placed[number + 1 : number + _span(source, "rowspan")]
            placed[number].append(PlacedCell(source, column, span, "restart" if below else ""))
            for cells in below:
                cells.append(PlacedCell(None, column, span, "continue"))
    count = max((cell.column + cell.span for cells in placed for cell in cells), default=0)
    for cells in placed:
        while (column := _first_free(cells)) < count:
            cells.append(PlacedCell(None, column))
    return [sorted(cells, key=lambda cell: cell.column) for cells in placed if cells]


def widths(table: Element, rows: list[list[PlacedCell]], room: int, size: float) -> list[int]:
    """Share out the room as the classes ask, but so that no figure or word has to be broken."""
    asked = [room * share / 100 for share in _shares(table, rows)]
    least = [_PADDING + n * size * _TWIPS_PER_LETTER_AND_POINT for n in _longest_words(rows)]
    if sum(least) >= room:
        return [round(room * one / sum(least)) for one in least]
    spare = [max(one - needed, 0) for one, needed in zip(asked, least, strict=True)]
    part = (room - sum(least)) / (sum(spare) or 1)
    return [round(needed + more * part) for needed, more in zip(least, spare, strict=True)]


def _shares(table: Element, rows: list[list[PlacedCell]]) -> list[float]:
    given: dict[int, float] = {}
    for name, share in _LABEL_SHARES.items():
        if name in classes(table):
            given.setdefault(0, share)
    for cell in (cell for row in rows[:2] for cell in row):
        if cell.source is not None and cell.span == 1:
            for match in filter(None, map(_SHARE.fullmatch, classes(cell.source))):
                given[cell.column] = int(match[1])
    count = sum(cell.span for cell in rows[0])
    rest = max(100 - sum(given.values()), 0) / max(count - len(given), 1)
    return [given.get(column, rest) for column in range(count)]


def _longest_words(rows: list[list[PlacedCell]]) -> list[int]:
    longest = [2] * sum(cell.span for cell in rows[0])
    for cell in (cell for row in rows for cell in row):
        if cell.source is not None and cell.span == 1:
            longest[cell.column] = max(longest[cell.column], _unbroken_length(cell.source))
    return longest


def _unbroken_length(cell: Element) -> int:
    """Count the letters of the cell's longest word, or all those of a short cell."""
    text = words(cell)
    if len(text) <= _SHORT_CELL:
        return len(text)
    for subscript in cell.iter("sub"):  # whose letters are about half as wide
        text = text.replace(small := words(subscript), small[::2], 1)
    return min(max(map(len, _UNBREAKABLE.findall(text)), default=0), _LONGEST_WORD)


def _first_free(cells: list[PlacedCell]) -> int:
    column = 0
    for cell in sorted(cells, key=lambda cell: cell.column):
        if cell.column > column:
            break
        column = cell.column + cell.span
    return column


def _span(cell: Element, name: str) -> int:
    written = cell.get(name, "")
    return max(int(written), 1) if written.isdecimal() else 1
