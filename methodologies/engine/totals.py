"""A project's activities added up, and a deficit carried from one period to the next."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal, localcontext
from typing import Protocol

from .faults import Fault
from .numbers import ARITHMETIC, ZERO, without_residue
from .result import HEADLINES, Figures, LimitShare


class ActivityFigures(Protocol):
    """One activity's yearly figures. A Result has this shape."""

    @property
    def years(self) -> Mapping[int, Figures]: ...

    @property
    def shares(self) -> Mapping[int, LimitShare]: ...


@dataclass(frozen=True)
class Totals:
    years: dict[int, Figures]  # BE, PE, LE, ER and credits
    total: Figures  # its credits are after the deficit, and not below 0
    deficit_in: Decimal  # tonnes owed by the previous period
    deficit_out: Decimal  # tonnes that the next period will owe


def combine(
    parts: Sequence[ActivityFigures], years: Iterable[int], deficit: Decimal = ZERO
) -> Totals:
    """Add the activities' figures for each year, round ER down to credits, and take off the
    deficit. An activity adds nothing to a year in which it has no days.
    """
    figures = [part.years for part in parts]
    with localcontext(ARITHMETIC):
        added = {y: {n: _sum(f[y][n] for f in figures if y in f) for n in HEADLINES} for y in years}
        for year in added.values():
            year["credits"] = None
            if year["ER"] is not None:
                year["ER"] = reduction = without_residue(year["ER"])
                year["credits"] = reduction.to_integral_value(ROUND_FLOOR)
        total = {n: _sum(year[n] for year in added.values()) for n in (*HEADLINES, "credits")}
        if total["credits"] is None:
            return Totals(added, total, deficit, deficit)
        balance = total["credits"] - deficit
        return Totals(
            added, total | {"credits": max(balance, ZERO)}, deficit, max(ZERO - balance, ZERO)
        )


def breaches(parts: Sequence[ActivityFigures]) -> list[list[Fault]]:
    """List, for each activity, the limits that it stays under alone but the project passes."""
    sizes: dict[int, Decimal] = {}
    for part in parts:
        for year, figures in part.years.items():
            size = part.shares[year].counted if year in part.shares else figures["PE"]
            sizes[year] = ARITHMETIC.add(sizes.get(year, ZERO), size or ZERO)
    return [
        [s.breach for year, s in part.shares.items() if s.breach and sizes[year] > s.limit]
        for part in parts
    ]


def _sum(values: Iterable[Decimal | None]) -> Decimal | None:
    added = ZERO
    for value in values:
        if value is None:
            return None
        added += value
    return added
