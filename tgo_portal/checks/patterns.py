"""Months that do not look like the rest of their series. docs/checks.md gives the reasons."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from math import ceil
from statistics import median_low, quantiles
from typing import NamedTuple

from tgo_portal.evidence.naming import runs

SLIP = 300  # about halfway from 100 to 1,000 on a log scale
FEWEST_EARLIER = 3
FEWEST_MONTHS = 6
SPREADS = 2  # interquartile ranges, on a log scale
ABOVE, BELOW, ABOVE_IF_STANDBY = 1.5, 2, 5  # the narrowest gaps, as ratios
SEASON = 1 / 4  # so many months are a way of working, not an exception
STEADY = 2  # from the lowest ordinary month to the highest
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
    """A few months that a wide gap parts from all the others."""
    whole = [level for level in levels if not level.brief]
    sizes = sorted(level.size for level in whole if level.size)
    if len(sizes) < FEWEST_MONTHS:
        return []
    few = ceil(SEASON * len(sizes)) - 1
    idle = [level for level in whole if not level.size]
    standby = len(idle) >= SEASON * len(whole)
    lower, _, upper = quantiles(sizes, method="inclusive")
    gap = (upper / lower) ** SPREADS
    above = max(gap, ABOVE_IF_STANDBY if standby else ABOVE)
    most, least = _edge(sizes[-few - 1 :], above), _edge(sizes[few::-1], max(gap, BELOW))
    found = [level for level in levels if level.size > most * (above if level.brief else 1)]
    if not standby:
        found += [level for level in whole if 0 < level.size < least]
        found += idle if most / least <= STEADY else []
    return sorted(s.slot for s in found if not s.earlier and not _as_in_another_year(s, whole))


def _edge(outwards: Sequence[float], gap: float) -> float:
    """The last size before the first step that is wider than the gap."""
    wide = (a for a, b in pairwise(outwards) if max(a / b, b / a) > gap)
    return next(wide, outwards[-1])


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
