"""A worksheet reduced to what a search for a figure needs: numbers, labels and months."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from tgo_portal.imports.reader.cells import dates, numbers
from tgo_portal.imports.reader.cells.values import CellValue, plain_text
from tgo_portal.imports.reader.cells.worksheet import Worksheet

_IN_TEXT = re.compile(r"\d[\d,]*(?:\.\d+)?")
_TITLE_ROWS, _MOST_MULTIPLIERS = 8, 12


class RowDay(NamedTuple):
    order: str
    year: int  # as written
    month: int
    day: int  # 0 for a whole month


class NumberRow(NamedTuple):
    numbers: dict[int, float]  # by column
    labels: list[tuple[int, str]]  # its texts, each with its column
    days: set[RowDay]  # its date, in each order that it can be read in


def number_rows(sheet: Worksheet) -> list[NumberRow]:
    texts = (cell for row in sheet.rows[:200] for cell in row if isinstance(cell, str))
    mark = numbers.decimal_mark(texts) or numbers.POINT
    return [_row(row, mark) for row in sheet.rows]


def _row(cells: Sequence[CellValue], mark: str) -> NumberRow:
    row = NumberRow({}, [], set())
    for column, cell in enumerate(cells):
        if (number := numbers.number_or_none(cell, mark)) is not None:
            row.numbers[column] = float(number)
        elif dates.is_date(cell):
            meanings = dates.read(cell).items() if not row.days else ()
            row.days.update(RowDay(order, p.year, p.month, p.day) for order, p in meanings)
        elif isinstance(cell, str) and cell:
            row.labels.append((column, cell))
            if found := _IN_TEXT.match(plain_text(cell)):  # a figure with its unit after it
                row.numbers[column] = _number(found[0])
    return row


def numbers_in_labels(rows: Sequence[NumberRow]) -> Iterator[float]:
    for label in dict.fromkeys(text for row in rows for _column, text in row.labels):
        yield from map(_number, _IN_TEXT.findall(plain_text(label)))


def columns_of(rows: Sequence[NumberRow]) -> dict[int, list[float]]:
    found = defaultdict(list)
    for row in rows:
        for column, number in row.numbers.items():
            found[column].append(number)
    return dict(sorted(found.items()))


def by_day(rows: Sequence[NumberRow], combine: Callable[[list[float]], float]) -> list[NumberRow]:
    """Make one row of each day's neighbouring rows, such as its hours."""
    found = []
    for days, group in groupby(rows, lambda row: row.days):
        own = list(group)
        if len(own) > 1 and any(one.day for one in days):
            combined = {column: combine(line) for column, line in columns_of(own).items()}
            own = [NumberRow(combined, [], days)]
        found += own
    return found


def multipliers(rows: Sequence[NumberRow]) -> list[float]:
    """List what may be a meter's multiplier: a constant column, or a number above the table."""
    constant = [own[0] for own in columns_of(rows).values() if len(own) > 1 and len(set(own)) == 1]
    top = [row for row in rows[:_TITLE_ROWS] if not row.days]
    alone = [number for row in top if len(row.numbers) == 1 for number in row.numbers.values()]
    found = dict.fromkeys([*constant, *numbers_in_labels(top), *alone])
    return [number for number in found if number > 0][:_MOST_MULTIPLIERS]


def _number(written: str) -> float:
    return float(written.replace(",", ""))
