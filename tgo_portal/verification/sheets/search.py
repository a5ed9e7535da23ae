"""Looking for a figure in worksheets: in a cell, or as something that their cells plainly give.

The search errs towards finding. To find a figure proves little; not to find it is worth a look.
"""

import time
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from tgo_portal.imports.reader.cells.worksheet import Worksheet

from .numbers import NumberRow, by_day, columns_of, multipliers, number_rows, numbers_in_labels

_MOST_PAIRED_COLUMNS, _MOST_LABELS = 12, 30
_FLOAT_ERROR = 1e-9


class OutOfTime(Exception):
    """The search has passed its deadline."""


class SoughtFigure(NamedTuple):
    month: int  # 1 to 12, or 0 for a year's amount
    value: float
    tolerance: float  # half of its last digit
    scales: Sequence[float]  # from each unit that a sheet may be in, to the figure's
    is_mean: bool = False


class _Range(NamedTuple):
    low: float
    high: float


class SheetSearch:
    def __init__(self, sheets: Sequence[Worksheet], deadline: float) -> None:
        self.deadline = deadline  # in this thread's own time, which a busy server does not use up
        self.tables = [number_rows(sheet) for sheet in sheets]
        self.rows = [row for table in self.tables for row in table]

    def finds(self, figure: SoughtFigure) -> bool:
        wanted = self._ranges(figure, figure.tolerance)
        # Only its own month's figure can have been rounded: 3 is near too many others.
        exactly = self._ranges(figure, figure.value * _FLOAT_ERROR)
        if _any_within(self._cells, exactly) or _any_within(self._undated_cells, wanted):
            return True
        groups = self._groups_for(figure.month)
        if figure.is_mean:
            return any(_may_be_mean(group, wanted) for group in groups)
        for part in (part for group in groups for part in _parts(group)):
            self._check_time()
            if _any_within(sorted(_totals(part)), wanted):
                return True
        return self._is_a_run(figure.month, wanted)

    def _ranges(self, figure: SoughtFigure, tolerance: float) -> list[_Range]:
        """Return what a sheet may say for the figure, in each unit and before each multiplier."""
        factors = {scale * by for scale in figure.scales for by in self._multipliers}
        low, high = figure.value - tolerance, figure.value + tolerance
        return [_Range(low / factor, high / factor) for factor in factors]

    @cached_property
    def _multipliers(self) -> set[float]:
        return {1.0, *(number for table in self.tables[:3] for number in multipliers(table))}

    @cached_property
    def _cells(self) -> list[float]:
        return _numbers_in(self.rows)

    @cached_property
    def _undated_cells(self) -> list[float]:
        return _numbers_in([row for row in self.rows if not row.days])

    def _lines(self, month: int) -> list[list[float]]:
        """Return each column and long row around a month, and the steps of a dial's readings."""
        tables = [_around(month, table) for table in self.tables]
        across = [[*row.numbers.values()] for t in tables for row in t if len(row.numbers) > 11]
        days = ([row for row in table if all(one.day for one in row.days)] for table in tables)
        amounts = [own for table in days for own in columns_of(by_day(table, sum)).values()]
        dials = [
            own
            for table in tables
            for pick in (min, max)
            for own in columns_of(by_day(table, pick)).values()
        ]
        return [[*map(abs, line)] for line in amounts + across] + [*map(_steps, dials + across)]

    def _groups_for(self, month: int) -> list[list[NumberRow]]:
        """Return the rows that may be a month's, in each sheet and in all sheets together."""
        groups: list[list[NumberRow]] = []
        for table in [*self.tables, self.rows] if len(self.tables) > 1 else self.tables:
            dated = defaultdict(list)
            for row in table:
                for order, year, own_month, _day in row.days:
                    if month in (0, own_month):
                        dated[order, year].append(row)
            groups += dated.values() or [table]
        return groups

    def _is_a_run(self, month: int, wanted: Sequence[_Range]) -> bool:
        """Say whether neighbours in a line add up to it, as the days of a billing month do."""
        for line in self._lines(month):
            total, least = sum(line), min(filter(None, line), default=0)
            for bounds in wanted:
                self._check_time()
                if least <= bounds.high and bounds.low <= total and _has_run(line, bounds):
                    return True
        return False

    def _check_time(self) -> None:
        if time.thread_time() > self.deadline:
            raise OutOfTime


def _numbers_in(rows: Sequence[NumberRow]) -> list[float]:
    cells = {abs(number) for row in rows for number in row.numbers.values()}
    return sorted(cells | set(numbers_in_labels(rows)))


def _any_within(in_order: Sequence[float], wanted: Sequence[_Range]) -> bool:
    return any(bisect_left(in_order, low) < bisect_right(in_order, high) for low, high in wanted)


def _around(month: int, rows: list[NumberRow]) -> list[NumberRow]:
    """Leave out the rows that are dated further away than the month before or after."""
    if not month:
        return rows
    near = {(month + step - 1) % 12 + 1 for step in (-1, 0, 1)}
    return [row for row in rows if not row.days or any(one.month in near for one in row.days)]


def _steps(line: Sequence[float]) -> list[float]:
    """Return the rises between neighbours if the line nearly always rises or falls, as a dial."""
    steps = [after - before for before, after in pairwise(line)]
    rises, falls = [step for step in steps if step >= 0], [-step for step in steps if step <= 0]
    longer = max(rises, falls, key=len)
    return longer if len(steps) - len(longer) <= 2 + len(steps) // 10 else []


def _has_run(line: Sequence[float], bounds: _Range) -> bool:
    start, total = 0, 0.0
    for end, number in enumerate(line):
        total += number
        while total > bounds.high and start <= end:
            total -= line[start]
            start += 1
        if total >= bounds.low:
            return True
    return False


def _parts(rows: list[NumberRow]) -> Iterator[list[NumberRow]]:
    """Yield the rows, and those of each kind: one fuel, one meter or one type of waste."""
    yield rows
    kinds: dict[int, dict[str, list[NumberRow]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        for column, label in row.labels:
            kinds[column][label].append(row)
    for by_label in kinds.values():
        if len(by_label) <= _MOST_LABELS:
            yield from by_label.values()
            for own in by_label.values():  # all but the cancelled, say
                left_out = set(map(id, own))
                yield [row for row in rows if id(row) not in left_out]


def _totals(rows: Sequence[NumberRow]) -> Iterator[float]:
    """Yield the columns' totals, and those of neighbours added and of pairs combined."""
    sums = {column: sum(own) for column, own in columns_of(rows).items()}
    for start in range(len(sums)):
        yield from accumulate(list(sums.values())[start:])
    for one, other in combinations(list(sums)[:_MOST_PAIRED_COLUMNS], 2):
        yield sums[one] + sums[other]
        yield abs(sums[one] - sums[other])
        yield sum(row.numbers.get(one, 0) * row.numbers.get(other, 0) for row in rows)


def _may_be_mean(rows: Sequence[NumberRow], wanted: Sequence[_Range]) -> bool:
    """A mean, however it is weighted, lies between its samples: a column's, or one row's."""
    lines = columns_of(rows).values() if len(rows) > 1 else [[*rows[0].numbers.values()]]
    return any(
        min(line) <= high and low <= max(line) for line in lines if line for low, high in wanted
    )
