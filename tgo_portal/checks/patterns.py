"""Months that do not look like the rest of their series. docs/checks.md gives the reasons."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from math import exp, log
from statistics import median, median_low
from typing import NamedTuple

from tgo_portal.evidence.naming import runs

SLIP = 300  # about halfway from 100 to 1,000 on a log scale
FEWEST_EARLIER = 3
FEWEST_MONTHS = 6
DEVIATIONS = 3.5
MAD_TO_SIGMA = 1.4826
ABOVE, BELOW, ABOVE_IF_ERRATIC = 1.5, 2, 5  # how far beyond every ordinary month
ERRATIC = 0.4  # a spread of the logarithms: about ×1.5
SEASON = 1 / 4  # so many months are a way of working, not an exception
STEADY = 0.15
REPEATS, ROUND_REPEATS = 4, 6


class Level(NamedTuple):
    """One reading, made comparable: a month's total is taken per day."""

    slot: str
    size: float
    earlier: bool = False  # from an earlier period
    brief: bool = False  # of so few days that being low says nothing


def slips(levels: Sequence[Level]) -> list[str]:
    """Earlier periods are the measure where there are any, so a whole year can be caught."""
    sized = [level for level in levels if level.size]
    earlier = [level.size for level in sized if level.earlier]
    if not sized:
        return []
    usual = median_low(earlier if len(earlier) >= FEWEST_EARLIER else [s.size for s in sized])
    return [s.slot for s in sized if not s.earlier and not 1 / SLIP < s.size / usual < SLIP]


def outliers(levels: Sequence[Level]) -> list[str]:
    whole = [level for level in levels if not level.brief]
    logs = [log(level.size) for level in whole if level.size]
    if len(logs) < FEWEST_MONTHS:
        return []
    centre = median(logs)
    spread = MAD_TO_SIGMA * median(abs(x - centre) for x in logs)
    ordinary = [exp(x) for x in logs if abs(x - centre) <= DEVIATIONS * spread]
    idle = [level for level in whole if not level.size]
    erratic = spread > ERRATIC or len(idle) >= SEASON * len(whole)
    ceiling = max(ordinary) * (ABOVE_IF_ERRATIC if erratic else ABOVE)
    high = [level for level in levels if level.size > ceiling]
    low = [] if erratic else [s for s in whole if 0 < s.size < min(ordinary) / BELOW]
    stopped = idle if spread <= STEADY else []
    return sorted(
        level.slot
        for group in (high, low, stopped)
        if len(group) < SEASON * len(whole)
        for level in group
        if not level.earlier and not _as_in_another_year(level, whole)
    )


def _as_in_another_year(level: Level, levels: Sequence[Level]) -> bool:
    """A yearly shutdown or harvest is explained once."""
    return any(
        other.earlier
        and other.slot[5:] == level.slot[5:]
        and other.slot != level.slot
        and other.size / ABOVE <= level.size <= other.size * ABOVE
        for other in levels
    )


def repeats(values: Mapping[str, Decimal]) -> Iterator[list[str]]:
    """Runs of months with one figure. A round one, such as a 200 L drum, recurs more easily."""
    for unbroken in runs(values):
        for value, same in groupby(unbroken, values.__getitem__):
            run, is_round = list(same), len(value.normalize().as_tuple().digits) <= 2
            if value and len(run) >= (ROUND_REPEATS if is_round else REPEATS):
                yield run
