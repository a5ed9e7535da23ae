"""What new rows add to a long log's months, found without reading those months' other rows."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.cells import Slot
from methodologies.engine.numbers import ARITHMETIC
from methodologies.engine.period import Period
from methodologies.logs import Derivation, ParsedRow, derive
from methodologies.logs.register import REGISTER

from .models import Log
from .months import SHORT_LOG_ROWS, rolls_over
from .queries import bearing_rows, parsed_rows


class MonthAddition(NamedTuple):
    amount: Decimal
    row_count: int


class Addition(NamedTuple):
    """New rows that are sound, with the few stored ones that their amounts depend on."""

    log: Log
    rows: Sequence[ParsedRow]
    neighbours: Sequence[ParsedRow]

    def by_month(self, period: Period) -> dict[Slot, MonthAddition]:
        days = _days_of(self.rows)
        if days.end < period.start or days.start > period.end:
            return {}
        days = Period(max(days.start, period.start), min(days.end, period.end))
        before = _derive(self.log, self.neighbours, days).months
        after = _derive(self.log, [*self.neighbours, *self.rows], days).months
        added = {}
        for slot, month in after.items():
            if count := len(month.rows) - len(before[slot].rows):
                old, new = (each.values[self.log.parameter] or 0 for each in (before[slot], month))
                added[slot] = MonthAddition(ARITHMETIC.subtract(new, old), count)
        return added


def as_addition(log: Log, rows: Sequence[ParsedRow]) -> Addition | None:
    """Return None if the rows' months must be worked out afresh."""
    if log.row_count <= SHORT_LOG_ROWS or (neighbours := _neighbours(log, rows)) is None:
        return None
    derivation = _derive(log, [*neighbours, *rows], _days_of(rows))
    if derivation.faults or rolls_over(derivation):
        return None
    return Addition(log, rows, neighbours)


def _neighbours(log: Log, rows: Sequence[ParsedRow]) -> list[ParsedRow] | None:
    """Rows that are simply added up have none.

    A later reading on a register's latest day changes that day alone, and covers no new day. The
    day's first reading is different, since the rise to it is shared among the days before.
    """
    if log.adds_rows:
        return []
    days = _days_of(rows)
    if log.method != REGISTER.key or days.start != days.end:
        return None
    stored = parsed_rows(log, bearing_rows(log, days))
    read_on = {row.day for row in stored}
    if len(read_on) < 2 or max(read_on) != days.end:
        return None
    first = min(_time_of(row) for row in stored if row.day == days.end)
    return stored if all(_time_of(row) > first for row in rows) else None


def _time_of(row: ParsedRow) -> str:
    """Write a row's time so that it sorts. One with no time comes after the day's others."""
    return f"{row.time or '24:00'}:00"[:8]


def _days_of(rows: Sequence[ParsedRow]) -> Period:
    return Period(min(row.day for row in rows), max(row.end for row in rows))


def _derive(log: Log, rows: Sequence[ParsedRow], days: Period) -> Derivation:
    return derive(log.setup, rows, days, whole=False)
