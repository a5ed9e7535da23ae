"""A sheet's cells and how they look, whichever kind of file they came from."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from .addresses import Position
from .display import display
from .values import CellValue


class CellStyle(NamedTuple):
    number_format: str = ""  # Excel's code for it; empty for General
    struck: bool = False
    bold: bool = False
    marking: str = ""  # equal for cells of one colour, fill and slant; empty if they are plain
    derived: bool = False  # a formula works it out from other cells


class Merge(NamedTuple):
    """A block of merged cells. All four edges belong to it."""

    top: int
    left: int
    bottom: int
    right: int


class SheetCell(NamedTuple):
    value: CellValue
    text: str  # as Excel would show it
    style: CellStyle
    comment: str


PLAIN = CellStyle()
# For each column, the rows at which the style changes. A long sheet has few of those.
StyleRuns = dict[int, list[tuple[int, CellStyle]]]


@dataclass(frozen=True, eq=False)
class Worksheet:
    """Rows may differ in length. A merged block has its value in its first cell."""

    name: str
    rows: Sequence[Sequence[CellValue]]
    separator: str = ""  # of a text file
    hidden: bool = False
    merges: Sequence[Merge] = ()
    styles: StyleRuns = field(default_factory=dict)
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    filtered: bool = False  # a filter is what hides the rows
    comments: Mapping[Position, str] = field(default_factory=dict)
    text_boxes: Sequence[tuple[Position, str]] = ()  # each with the cell under its corner
    overlays: Sequence[Merge] = ()  # under a picture or a shape, or a rule that may strike them out

    @property
    def height(self) -> int:
        return len(self.rows)

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def value(self, row: int, column: int) -> CellValue:
        if row < len(self.rows) and column < len(self.rows[row]):
            return self.rows[row][column]
        return ""

    def style(self, row: int, column: int) -> CellStyle:
        runs = self.styles.get(column, [])
        after = bisect_right(runs, row, key=itemgetter(0))
        return runs[after - 1][1] if after else PLAIN

    def cell(self, row: int, column: int) -> SheetCell:
        """Return all that is needed to draw the cell."""
        value = self.value(row, column)
        style = PLAIN if value == "" else self.style(row, column)
        comment = self.comments.get((row, column), "")
        return SheetCell(value, display(value, style.number_format), style, comment)
