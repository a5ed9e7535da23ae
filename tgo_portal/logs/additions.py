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
from .months import SHORT_LOG_ROWS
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
    if _derive(log, [*neighbours, *rows], _days_of(rows)).faults:
        return None
    return Addition(log, rows, neighbours)


def _neighbours(log: Log, rows: Sequence[ParsedRow]) -> list[ParsedRow] | None:
    """Rows that are simply added up have none.

    Another reading on a register's latest day changes that day alone, and covers no new day.
    """
    if log.adds_rows:
        return []
    days = _days_of(rows)
    if log.method != REGISTER.key or days.start != days.end:
        return None
    stored = parsed_rows(log, bearing_rows(log, days))
    read_on = {row.day for row in stored}
    return stored if len(read_on) > 1 and max(read_on) == days.end else None


def _days_of(rows: Sequence[ParsedRow]) -> Period:
    return Period(min(row.day for row in rows), max(row.end for row in rows))


def _derive(log: Log, rows: Sequence[ParsedRow], days: Period) -> Derivation:
    return derive(log.setup, rows, days, whole=False)
