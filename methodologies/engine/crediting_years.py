"""The table by crediting year, which runs twelve months at a time from a period's start."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext

from .numbers import ARITHMETIC, ZERO, without_residue
from .period import Period
from .result import HEADLINES, Figures, Result
from .totals import combine


@dataclass(frozen=True)
class CreditingYear:
    """One row of the table. The last is short if the period is not a whole number of years."""

    number: int  # from 1
    start: date
    end: date
    figures: Figures  # BE, PE, LE and ER
    days: Mapping[int, int]  # how many of its days lie in each calendar year


def crediting_years(result: Result, *others: Result) -> list[CreditingYear]:
    """Share each calendar year's figures by days among the crediting years that it touches.

    Further results, which must be for the same period, are added to the first.
    """
    period = result.period
    if any(other.period != period for other in others):
        raise ValueError("The results are not all for the same period.")
    by_year = combine([result, *others], period.years).years
    rows = []
    for number, span in enumerate(period.twelve_month_spans(), 1):
        days = {year: span.days_of_year(year) for year in span.years}
        figures = {name: _shared(name, by_year, days, period) for name in HEADLINES}
        rows.append(CreditingYear(number, span.start, span.end, figures, days))
    return rows


def _shared(
    name: str, by_year: Mapping[int, Figures], days: Mapping[int, int], period: Period
) -> Decimal | None:
    added = ZERO
    with localcontext(ARITHMETIC):
        for year, count in days.items():
            if (figure := by_year[year][name]) is None:
                return None
            added += figure * count / period.days_of_year(year)
        return without_residue(added)
