"""Months that do not look like the rest of their series. docs/checks.md gives the reasons."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from math import ceil
from statistics import median_low, quantiles
from typing import NamedTuple

from methodologies.engine.cells import Slot, consecutive_runs

SLIP = 300  # about halfway from 100 to 1,000 on a log scale
FEWEST_EARLIER = 3
FEWEST_MONTHS = 6
SPREADS = 2  # interquartile ranges, on a log scale
ABOVE, BELOW, ABOVE_IF_STANDBY = 1.5, 2, 5  # the narrowest gaps, as ratios
SEASON = 1 / 4  # so many months are a way of working, not an exception
STEADY = 2  # from the lowest ordinary month to the highest
REPEATS, ROUND_REPEATS = 4, 6


class ComparableReading(NamedTuple):
    """One reading, made comparable: a month's total is taken per day."""

    slot: Slot
    size: float
    earlier: bool = False  # from an earlier period
    too_short: bool = False  # of so few days that being low says nothing


def slips(levels: Sequence[ComparableReading]) -> list[Slot]:
    """Find readings that are hundreds of times off.

    Earlier periods are the measure where there are any, so that a whole year can be caught.
    """
    sized = [level for level in levels if level.size]
    earlier = [level.size for level in sized if level.earlier]
    if not sized:
        return []
    usual = median_low(earlier if len(earlier) >= FEWEST_EARLIER else [s.size for s in sized])
    return [s.slot for s in sized if not s.earlier and not 1 / SLIP < s.size / usual < SLIP]


def outliers(levels: Sequence[ComparableReading]) -> list[Slot]:
    """Find the few months that a wide gap parts from all the others."""
    whole = [level for level in levels if not level.too_short]
    sizes = sorted(level.size for level in whole if level.size)
    if len(sizes) < FEWEST_MONTHS:
        return []
    standby = len(whole) - len(sizes) >= SEASON * len(whole)
    usual = _usual_range(sizes, standby=standby)
    found = [level for level in levels if _is_too_high(level, usual)]
    if not standby:
        found += [level for level in whole if _is_too_low(level, usual)]
    return sorted(s.slot for s in found if not s.earlier and not _as_in_another_year(s, whole))


class _UsualRange(NamedTuple):
    least: float
    most: float
    gap_above: float  # the ratio by which a month must pass `most`


def _usual_range(sizes: Sequence[float], *, standby: bool) -> _UsualRange:
    few = ceil(SEASON * len(sizes)) - 1
    lower, _, upper = quantiles(sizes, method="inclusive")
    gap = (upper / lower) ** SPREADS
    above = max(gap, ABOVE_IF_STANDBY if standby else ABOVE)
    highest, lowest = sizes[-few - 1 :], sizes[few::-1]  # each from the middle outwards
    return _UsualRange(_edge(lowest, max(gap, BELOW)), _edge(highest, above), above)


def _is_too_high(level: ComparableReading, usual: _UsualRange) -> bool:
    if level.too_short:
        return level.size > usual.most * usual.gap_above
    return level.size > usual.most


def _is_too_low(level: ComparableReading, usual: _UsualRange) -> bool:
    """An idle month stands out only in a series that is otherwise steady."""
    if not level.size:
        return usual.most / usual.least <= STEADY
    return level.size < usual.least


def _edge(outwards: Sequence[float], gap: float) -> float:
    """The last size before the first step that is wider than the gap."""
    wide = (a for a, b in pairwise(outwards) if max(a / b, b / a) > gap)
    return next(wide, outwards[-1])


def _as_in_another_year(level: ComparableReading, levels: Sequence[ComparableReading]) -> bool:
    """Whether an earlier year had much the same month, as with a yearly shutdown or harvest."""
    return any(
        other.earlier
        and other.slot.is_month
        and other.slot.month == level.slot.month
        and other.slot != level.slot
        and other.size / ABOVE <= level.size <= other.size * ABOVE
        for other in levels
    )


def repeats(values: Mapping[Slot, Decimal]) -> Iterator[list[Slot]]:
    """Yield runs of months with one figure.

    A round one, such as a 200 L drum, needs a longer run.
    """
    for unbroken in consecutive_runs(values):
        for value, same in groupby(unbroken, values.__getitem__):
            run, is_round = list(same), len(value.normalize().as_tuple().digits) <= 2
            if value and len(run) >= (ROUND_REPEATS if is_round else REPEATS):
                yield run
