"""The runs of monthly readings that two projects would not share by chance."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from methodologies.engine.cells import Slot, consecutive_runs

# Ours: three different figures of four digits are enough, and so are four of three digits.
_FEWEST_FIGURES, _FEWEST_DIGITS = 3, 7
_MOST_DIGITS_A_FIGURE = 5  # the endless digits of a division say no more than a few do
_LONGEST = 12  # months


def distinctive_runs(readings: Mapping[Slot, Decimal]) -> Iterator[list[Slot]]:
    """Yield the shortest distinctive run of months that starts at each month.

    A run depends only on its own figures, so periods that overlap in part still share runs.
    """
    for months in consecutive_runs(readings):
        for first in range(len(months)):
            for last in range(first, min(first + _LONGEST, len(months))):
                run = months[first : last + 1]
                if _is_distinctive({readings[month] for month in run} - {Decimal(0)}):
                    yield run
                    break


def _is_distinctive(figures: set[Decimal]) -> bool:
    """Count each figure's significant digits but the first, which sites of a size often share."""
    digits = (len(figure.normalize().as_tuple().digits) - 1 for figure in figures)
    total = sum(min(count, _MOST_DIGITS_A_FIGURE) for count in digits)
    return len(figures) >= _FEWEST_FIGURES and total >= _FEWEST_DIGITS
