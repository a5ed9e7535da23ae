"""The reduction that the PDD expects in any span of days."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, Self

from methodologies.engine.numbers import plain
from methodologies.engine.period import Period, anniversary


class ExpectedYear(NamedTuple):
    """One row of the PDD's yearly table: a crediting year, or a forecast's calendar year."""

    span: Period
    tonnes: Decimal

    @classmethod
    def from_json(cls, row: Sequence[str]) -> Self:
        start, end, tonnes = row
        return cls(Period(date.fromisoformat(start), date.fromisoformat(end)), Decimal(tonnes))

    def to_json(self) -> list[str]:
        return [self.span.start.isoformat(), self.span.end.isoformat(), plain(self.tonnes)]


@dataclass(frozen=True)
class ExpectedReduction:
    """A yearly figure, and the yearly table that replaces it if the PDD has one."""

    per_year: Decimal
    by_year: tuple[ExpectedYear, ...] = ()

    def within(self, span: Period) -> Decimal:
        """Return the tonnes for these days."""
        return self._shared(span, span)

    def in_year(self, span: Period, year: int) -> Decimal:
        """Return the part of those tonnes that lies in one calendar year."""
        return self._shared(span, _calendar_year(year))

    def _shared(self, span: Period, part: Period) -> Decimal:
        if self._table_covers(span):
            shares = [(row.tonnes, row.span, span) for row in self.by_year]
        else:
            shares = [(self.per_year, year, days) for year, days in _years_in(span)]
        added = Decimal(0)
        for tonnes, year, days in shares:
            added += tonnes * _common_days(year, days, part) / _common_days(year)
        return added

    def _table_covers(self, span: Period) -> bool:
        return sum(_common_days(row.span, span) for row in self.by_year) == _common_days(span)


def yearly_average(rows: Sequence[ExpectedYear]) -> Decimal:
    years = length_in_years(Period(rows[0].span.start, rows[-1].span.end))
    return to_two_places(sum(row.tonnes for row in rows) / years)


def length_in_years(span: Period) -> Decimal:
    return ExpectedReduction(Decimal(1)).within(span)


def to_two_places(tonnes: Decimal) -> Decimal:
    return Decimal(plain(tonnes.quantize(Decimal("0.01"), ROUND_HALF_UP)))


def _years_in(span: Period) -> Iterator[tuple[Period, Period]]:
    """Cut a span into parts, and yield each after the year of which it is a share.

    Each full twelve months from the start are a year of their own. The days that are left over
    are shares of their calendar years.
    """
    for number, part in enumerate(span.twelve_month_spans(), 1):
        if part.end + timedelta(days=1) == anniversary(span.start, number):
            yield part, part
        else:
            yield from ((_calendar_year(year), part) for year in part.years)


def _calendar_year(year: int) -> Period:
    return Period(date(year, 1, 1), date(year, 12, 31))


def _common_days(*spans: Period) -> int:
    start, end = max(span.start for span in spans), min(span.end for span in spans)
    return max((end - start).days + 1, 0)
