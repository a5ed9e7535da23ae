"""Years as people write them: in either era, with two digits or four, calendar or fiscal."""

import re
from functools import lru_cache
from typing import NamedTuple

from methodologies.engine.given_values import FIRST_BUDDHIST_YEAR
from methodologies.engine.period import Period
from methodologies.engine.text import BUDDHIST_ERA_OFFSET

from . import numbers
from .dates import FULL_YEAR, whole_number
from .values import CellValue, fold, plain_text, words

FISCAL = re.compile(r"ปีงบ|งบประมาณ|งบ ?\d|fiscal|\bfy(?![a-z])", re.IGNORECASE)
OCTOBER = 10

_YEAR_WORDS = re.compile(r"ประจำ|ปี(?:งบ(?:ประมาณ)?)?|[พค]ศ|fiscal|year|fy|be")


class WrittenYear(NamedTuple):
    number: int
    fiscal: bool = False  # Thailand's, from October of the year before

    def of_month(self, month: int, period: Period) -> int:
        """Return the Gregorian year in which this year has that month."""
        year = gregorian(self.number, period)
        return year - 1 if self.fiscal and month >= OCTOBER else year

    def first_month(self, period: Period) -> str:
        month = OCTOBER if self.fiscal else 1
        return f"{self.of_month(month, period):04}-{month:02}"


def gregorian(year: int, period: Period) -> int:
    """Convert a year. Two digits go to the era that is nearer the period.

    Excel keeps a typed 1/67 as 1967, so 19xx says no more than its last two digits.
    """
    if year >= FIRST_BUDDHIST_YEAR:
        return year - BUDDHIST_ERA_OFFSET
    if year > 99 and year // 100 != 19:
        return year
    eras = (2000 + year % 100, 2500 + year % 100 - BUDDHIST_ERA_OFFSET)
    return min(eras, key=lambda one: max(period.start.year - one, one - period.end.year))


@lru_cache(maxsize=1024)
def year_of(value: CellValue, *, short: bool = False) -> WrittenYear | None:
    """Read a cell that is a year and no more: 2567, พ.ศ. 2567, FY2024; with `short`, also 67."""
    written = plain_text(words(value))
    if len(written) > 30:
        return None
    digits = written if numbers.is_number(written) else _YEAR_WORDS.sub("", fold(written))
    number = whole_number(digits.replace(",", "") if short else digits) or 0
    two_digits = 10 <= number <= 99 and (short or digits != written)
    if FULL_YEAR.fullmatch(str(number)) or two_digits or (short and number > 999):
        return WrittenYear(number, bool(FISCAL.search(written)))
    return None
