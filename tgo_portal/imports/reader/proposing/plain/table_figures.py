"""A table's figures as the roles compare them, and the tests that several roles share."""

from collections.abc import Callable, Mapping
from statistics import median
from typing import NamedTuple

from methodologies.engine.parameters import Parameter

from ...layout import MONTHLY
from ..wording.headings import Heading

Figures = Mapping[int, float]  # by row
# The columns that claim a role, each with the rows in which it does not bear the claim out.
Claims = dict[str, list[int]]

ROUNDING = 0.01


class ReadFigures(NamedTuple):
    """One series' figures."""

    parameter: Parameter
    figures: Figures
    method: str
    size: float  # of their unit, in the parameter's own; 0 if that is not known
    month_lengths: Figures  # of the rows that are months

    @property
    def is_log(self) -> bool:
        return self.method != MONTHLY

    @property
    def is_amount(self) -> bool:
        return self.parameter.adds_up and not self.parameter.counts_days


class UnreadFigures(NamedTuple):
    """The other columns' figures in the same rows."""

    columns: Mapping[str, Figures]
    is_headed: Callable[[str, Heading], bool]

    def headed(self, *headings: Heading) -> dict[str, Figures]:
        return {
            at: figures
            for at, figures in self.columns.items()
            if any(self.is_headed(at, heading) for heading in headings)
        }


def unequal_rows(own: Figures, expected: Figures, factor: float = 1) -> list[int]:
    """List the rows whose figure is not the expected one times the factor, but for rounding."""
    pairs = ((row, own.get(row, 0), figure * factor) for row, figure in expected.items())
    return [row for row, one, other in pairs if abs(one - other) > ROUNDING * abs(other) + 0.005]


def usual_ratio(own: Figures, other: Figures) -> float:
    return median([own[row] / size for row, size in other.items() if size and own.get(row)] or [0])


def unsteady_rows(figures: Figures, times: float) -> list[int]:
    """List the rows whose figure is more than so many times off the usual one."""
    usual = median(figures.values() or [0])
    return [row for row, one in figures.items() if not usual / times <= one <= usual * times]


def rows_out_of_proportion(own: Figures, other: Figures, times: float) -> list[int]:
    """List the rows whose ratio is unsteady, or in which only one of the two has a figure."""
    ratios = {row: own.get(row, 0) / size for row, size in other.items() if size and row in own}
    alone = (row for row, figure in own.items() if figure > 0 and other.get(row) == 0)
    return sorted([*unsteady_rows(ratios, times), *alone])
