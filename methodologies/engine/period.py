"""The span of days that a case covers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from itertools import count, groupby

from .cells import Slot


def anniversary(day: date, years: int) -> date:
    """Return the same day some years later, which for 29 February may be 1 March."""
    return date(day.year + years, day.month, 1) + timedelta(days=day.day - 1)


@dataclass(frozen=True)
class Period:
    """A span of days, of which both ends count."""

    start: date
    end: date

    @property
    def years(self) -> range:
        return range(self.start.year, self.end.year + 1)

    @cached_property
    def months(self) -> tuple[Slot, ...]:
        first, last = (day.year * 12 + day.month - 1 for day in (self.start, self.end))
        return tuple(Slot(f"{n // 12}-{n % 12 + 1:02}") for n in range(first, last + 1))

    @cached_property
    def year_slots(self) -> tuple[Slot, ...]:
        return tuple(map(Slot.of_year, self.years))

    def months_of(self, year: int) -> tuple[Slot, ...]:
        return self._months_by_year.get(year, ())

    def days_of_year(self, year: int) -> int:
        return self._days_between(date(year, 1, 1), date(year, 12, 31))

    def days_of_month(self, month: str) -> int:
        return self._days_between(*_ends_of(month))

    def twelve_month_spans(self) -> Iterator["Period"]:
        """Cut the period at each anniversary of its start. The last span may be shorter."""
        start = self.start
        for years in count(1):
            if start > self.end:
                return
            following = anniversary(self.start, years)
            yield Period(start, min(following - timedelta(days=1), self.end))
            start = following

    def contains(self, other: "Period") -> bool:
        return self.start <= other.start and other.end <= self.end

    def overlap(self, other: "Period") -> "Period | None":
        """Return the days that both have, if there are any."""
        start, end = max(self.start, other.start), min(self.end, other.end)
        return Period(start, end) if start <= end else None

    def covers(self, slot: str) -> bool:
        """Whether the period touches this month (2024-03) or year (2024)."""
        return slot in self._slots

    @cached_property
    def _slots(self) -> frozenset[str]:
        return frozenset((*self.months, *self.year_slots))

    @cached_property
    def _months_by_year(self) -> dict[int, tuple[Slot, ...]]:
        return {y: tuple(months) for y, months in groupby(self.months, lambda month: month.year)}

    def _days_between(self, first: date, last: date) -> int:
        return max((min(last, self.end) - max(first, self.start)).days + 1, 0)


@lru_cache(maxsize=1024)  # asked for every reading that counts days
def _ends_of(month: str) -> tuple[date, date]:
    slot = Slot(month)
    return slot.first_day, slot.last_day
