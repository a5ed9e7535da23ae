"""What calamine does not tell about a sheet.

It gives an error or a formula with no stored value as an empty cell, and 45% as 0.45; and it
sets memory aside for every cell up to the last before it can be asked where that is. So each
format is first surveyed for those things.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import IO, Any
from xml.parsers import expat

from ..cells import Cell
from . import limits

Position = tuple[int, int]

_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')
_PERCENT_FORMATS = {9, 10, 67, 68}  # built in; the last two have Thai digits


@dataclass
class Survey:
    height: int = 0
    width: int = 0
    concealed: dict[Position, Cell] = field(default_factory=dict)
    percentages: list[Position] = field(default_factory=list)
    merged: list[tuple[Position, Position]] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        """Note a cell that holds something."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            limits.check_extent(self.height, self.width)
            limits.check_cells(self.height * self.width)


def shows_percent(number: int, codes: dict[int, str]) -> bool:
    """Whether this one of Excel's number formats multiplies by 100."""
    if number in codes:
        return "%" in _LITERAL.sub("", codes[number])
    return number in _PERCENT_FORMATS


def xml_parser(start: Callable[[str, dict[str, str]], None]) -> Any:
    def refuse(*_: object) -> None:
        raise ValueError("No workbook declares a document type.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.StartDoctypeDeclHandler = start, refuse
    return parser


def elements(part: IO[bytes]) -> list[tuple[str, dict[str, str]]]:
    """The start tags of a small part, without their prefixes."""
    found: list[tuple[str, dict[str, str]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        bare = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        found.append((tag.rpartition(":")[2], bare))
        if len(found) > limits.ROWS:
            raise ValueError("Far more styles or sheets than Excel allows.")

    xml_parser(start).ParseFile(part)
    return found
