"""Which year a month is in: eras, short years, and months that have none."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from methodologies.engine.given_values import FIRST_BUDDHIST_YEAR
from methodologies.engine.period import Period
from methodologies.engine.text import BUDDHIST_ERA_OFFSET

from . import stamps, vocabulary
from .stamps import Stamp, Year

_OCTOBER = 10
_HALF_YEAR = 6  # a longer step back is one into the next year


def gregorian(year: int, period: Period) -> int:
    """Excel keeps a typed 1/67 as 1967, so 19xx says no more than its last two digits."""
    if year >= FIRST_BUDDHIST_YEAR:
        return year - BUDDHIST_ERA_OFFSET
    if year > 99 and year // 100 != 19:
        return year
    eras = (2000 + year % 100, 2500 + year % 100 - BUDDHIST_ERA_OFFSET)
    return min(eras, key=lambda one: max(period.start.year - one, one - period.end.year))


def of_month(year: Year, month: int, period: Period) -> int:
    return gregorian(year.number, period) - (year.fiscal and month >= _OCTOBER)


def carry(rows: Sequence[tuple[Stamp, Year | None]], period: Period) -> list[Stamp]:
    """Make the years Gregorian, and run each on to the months below it that have none."""
    written = {stamp.year for stamp, _ in rows}
    literal = {1999, 2000} <= written  # it really goes back so far
    real = {y: y if literal and y < 2000 else gregorian(y, period) for y in written}
    dated: list[Stamp] = []
    current, seen, last = None, set(), 0
    for stamp, beside in rows:
        if stamp.year:
            year = real[stamp.year]
            current = Year(year) if stamp.month else current
        elif current := beside or current:
            year = of_month(current, stamp.month, period)
            new_year = last - stamp.month >= _HALF_YEAR and (year, stamp.month) not in seen
            if new_year and not beside and not current.fiscal:
                current = Year(year := year + 1)
        else:
            year = 0
        seen.add((year, stamp.month))
        last = stamp.month
        dated.append(Stamp(year, stamp.month, stamp.day))
    return dated


def infer(months: Sequence[int], title: str, period: Period, *, alone: bool) -> list[list[int]]:
    """The ways to give these months their years: one, where the title or the period decides.

    A table for another year is expected among several. `alone`, its title is in doubt.
    """
    titled = {gregorian(year, period) for year in stamps.years_in(title)}
    turns = [0, *accumulate(int(b < a) for a, b in pairwise(months))]
    runs = [
        [start + turn for turn in turns]
        for start in range(period.start.year - 1, period.end.year + 1)
    ]

    def inside(years: list[int]) -> list[bool]:
        return [period.covers(f"{y}-{m:02}") for y, m in set(zip(years, months, strict=True))]

    if len(titled) == 1:
        year = Year(min(titled), fiscal=bool(vocabulary.FISCAL.search(title)))
        by_title = [of_month(year, month, period) for month in months]
        # October to September under "2567" is not one calendar year.
        settled = year.fiscal or not _wraps(months)
        if settled and any(inside(by_title)):
            return [by_title]
        if not alone and (settled or year.number not in period.years):
            return [by_title]
    fits = {m: [y for y in period.years if period.covers(f"{y}-{m:02}")] for m in set(months)}
    if all(len(years) < 2 for years in fits.values()):
        by_period = [next(iter(fits[month]), period.start.year) for month in months]
        if not titled or titled.intersection(by_period):
            return [by_period]
    touching = [run for run in runs if any(inside(run))]
    fitting = [run for run in touching if not titled or titled.intersection(run)]
    named = [run for run in fitting if titled == set(run)]
    whole = [run for run in fitting if all(inside(run))]
    for narrowed in (named, whole):
        if len(narrowed) == 1:
            return narrowed
    starts = {run[0] for run in touching} | titled | {period.start.year - 1, period.start.year}
    return [[start + turn for turn in turns] for start in sorted(starts)]


def _wraps(months: Sequence[int]) -> bool:
    """Whether they pass from one December into a January that they have not had."""
    distinct = list(dict.fromkeys(months))
    in_order = distinct in (sorted(distinct), sorted(distinct, reverse=True))
    return not in_order or any(a - b >= _HALF_YEAR for a, b in pairwise(distinct))
