"""What calamine does not tell about a sheet, and the worksheet that the two make together.

It gives an error or a formula with no stored value as an empty cell, knows nothing of styles, and
sets memory aside for every cell up to the last before it can be asked where that is. So each
format is first surveyed for those things.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import chain
from typing import IO, Any
from xml.parsers import expat

from ..cells import number_formats
from ..cells.addresses import Position
from ..cells.values import CellValue, Percent, tidy, words
from ..cells.worksheet import PLAIN, CellStyle, Merge, StyleRuns, Worksheet
from . import limits

DAY_0, DAY_0_OF_1904 = date(1899, 12, 30), date(1904, 1, 1)
Attributes = dict[str, str]
_NUMBER = (int, float)
_MOST_OVERLAYS = 200


@dataclass
class SheetSurvey:
    height: int = 0
    width: int = 0
    values: dict[Position, CellValue] = field(default_factory=dict)  # that replace calamine's
    merges: list[Merge] = field(default_factory=list)
    styles: StyleRuns = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    filtered: bool = False
    comments: dict[Position, str] = field(default_factory=dict)
    text_boxes: list[tuple[Position, str]] = field(default_factory=list)
    overlays: list[Merge] = field(default_factory=list)
    day_0: date = DAY_0

    def reach(self, row: int, column: int, style: CellStyle = PLAIN) -> None:
        """Note a cell that holds something."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            limits.check_extent(self.height, self.width)
            limits.check_cells(self.height * self.width)
        runs = self.styles.get(column)
        if style != (runs[-1][1] if runs else PLAIN):
            self.styles.setdefault(column, []).append((row, style))

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, limits.COLUMNS)))

    def worksheet(self, name: str, rows: list[list[CellValue]], *, hidden: bool) -> Worksheet:
        rows += ([] for _ in range(self.height - len(rows)))
        texts = {value for value in set(chain.from_iterable(rows)) if isinstance(value, str)}
        untidy = {text for text in texts if _tidy(text) != text} | {True, False}
        for row in rows:
            if not untidy.isdisjoint(row):  # which 0 and 1 also pass, being equal to those two
                row[:] = map(_tidy, row)
            row.extend([""] * (self.width - len(row)))
        for (r, c), value in self.values.items():
            rows[r][c] = _tidy(value)
        for r, c, code in self._formatted_cells():
            if isinstance(number := rows[r][c], _NUMBER):
                rows[r][c] = self._as_formatted(number, code)
        return Worksheet(
            words(tidy(name)),
            rows,
            hidden=hidden,
            merges=self._merges_inside(),
            styles={column: sorted(runs) for column, runs in self.styles.items()},
            hidden_rows=frozenset(self.hidden_rows),
            hidden_columns=frozenset(self.hidden_columns),
            filtered=self.filtered,
            comments=self.comments,
            text_boxes=self.text_boxes,
            overlays=self.overlays[:_MOST_OVERLAYS],
        )

    def _formatted_cells(self) -> Iterator[tuple[int, int, str]]:
        """Yield the cells whose format makes a number a percentage or a date."""
        for column, unsorted in self.styles.items():
            runs = sorted(unsorted)
            ends = [*(row for row, _ in runs[1:]), self.height]
            for (start, (code, *_)), end in zip(runs, ends, strict=True):
                if number_formats.shows_percent(code) or number_formats.shows_date(code):
                    yield from ((row, column, code) for row in range(start, end))

    def _as_formatted(self, number: float, code: str) -> CellValue:
        """Calamine does not know Thai date formats, and leaves their cells as counts of days."""
        if number_formats.shows_percent(code):
            return Percent(number)
        with suppress(OverflowError, ValueError):
            moment = datetime.combine(self.day_0, time()) + timedelta(seconds=round(number * 86400))
            return moment if number % 1 else moment.date()
        return number

    def _merges_inside(self) -> list[Merge]:
        merges = [
            Merge(top, left, min(bottom, self.height - 1), min(right, self.width - 1))
            for top, left, bottom, right in self.merges
            if 0 <= top <= bottom and 0 <= left <= right and top < self.height and left < self.width
        ]
        covered = sum((m.bottom - m.top + 1) * (m.right - m.left + 1) for m in merges)
        if covered > self.height * self.width:
            raise ValueError("The merged cells overlap.")
        return merges


def _tidy(value: CellValue) -> CellValue:
    if isinstance(value, str):
        return value and tidy(value[: limits.CELL_LENGTH])
    return str(value).upper() if isinstance(value, bool) else value


def xml_parser(start: Callable[[str, Attributes], None]) -> Any:
    def refuse(*_: object) -> None:
        raise ValueError("No workbook declares a document type.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.StartDoctypeDeclHandler = start, refuse
    return parser


def without_prefixes(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def elements(part: IO[bytes]) -> list[tuple[str, Attributes]]:
    """List the start tags of a small part. The text after each is among its attributes, as ""."""
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        found.append((tag.rpartition(":")[2], without_prefixes(attributes)))
        if len(found) > limits.ROWS:
            raise ValueError("Far more styles or sheets than Excel allows.")

    def add_text(text: str) -> None:
        attributes = found[-1][1]
        attributes[""] = (attributes.get("", "") + text)[: limits.CELL_LENGTH]

    parser = xml_parser(start)
    parser.CharacterDataHandler = add_text
    parser.ParseFile(part)
    return found
