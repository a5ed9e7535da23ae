"""The harmless roles that a column of figures may have beside the readings. There are no others."""

from collections.abc import Callable
from itertools import pairwise

from ..wording import headings
from . import workings
from .table_figures import (
    Claims,
    Figures,
    ReadFigures,
    UnreadFigures,
    rows_out_of_proportion,
    unequal_rows,
    unsteady_rows,
    usual_ratio,
)

# How many times a figure, or its ratio to the reading, may be off the usual one.
_CLOSE, _STEADY, _LOOSE = 1.2, 1.4, 3
_BAHT = {"kWh": (1.5, 12), "unit": (13, 70)}  # our own rough guess, for power and for fuel
_ALL_DAY = 22  # hours


def running_number(_: ReadFigures, unread: UnreadFigures) -> Claims:
    """Numbers that count the rows, and skip none."""
    found = {at: skipped_rows(one) for at, one in unread.headed(headings.NUMBER).items()}
    claims = {at: odd for at, odd in found.items() if 10 * len(odd) < len(unread.columns[at])}
    others = unread.headed(headings.ANY).items()
    return claims | {at: [] for at, one in others if [*one.values()] == [*range(1, len(one) + 1)]}


def skipped_rows(figures: Figures) -> list[int]:
    """List the rows whose number is not the next, the one before, or a fresh start."""
    pairs = ((row, figures[before], figures[row]) for before, row in pairwise(figures))
    return [row for row, one, other in pairs if abs(other - one) != 1 and other != 1]


def money(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """A cost in proportion to the readings at a likely price, and that price."""
    columns = unread.headed(headings.MONEY) if read.is_amount else {}
    claims: Claims = {}
    rates = {at: usual_ratio(figures, read.figures) for at, figures in columns.items()}
    for at, figures in columns.items():
        price = usual_ratio(figures, dict.fromkeys(figures, 1))
        is_charged = len(columns) == 1 or any(0.9 < r / (price or 1) < 1.1 for r in rates.values())
        if is_charged and _is_likely(price, read) and not unsteady_rows(figures, _STEADY):
            claims[at] = []
        elif _is_likely(rates[at], read):
            claims[at] = rows_out_of_proportion(read.figures, figures, _CLOSE)
        else:
            claims[at] = list(read.figures)
    return claims


def _is_likely(price: float, read: ReadFigures) -> bool:
    least, most = _BAHT.get(read.parameter.unit, (0, 0))
    return not (most and read.size) or least <= price / read.size <= most


def plan(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """A target or last year's figures, of the readings' size, and not copied into them."""
    own = read.figures
    return {
        at: [row for row in own if own[row] == figures.get(row) and own[row] and read.is_amount]
        for at, figures in unread.headed(headings.PLAN).items()
        if 1 / _LOOSE < usual_ratio(own, figures) < _LOOSE
    }


def time_run(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """The month's own length, or the hours or days run, with which the readings rise and fall."""
    claims = {}
    for heading, a_day in ((headings.DAYS, 1), (headings.HOURS, 24)):
        for at, figures in unread.headed(heading).items():
            if read.month_lengths and set(figures.values()) <= {a_day * n for n in range(28, 32)}:
                claims[at] = [
                    r for r, n in read.month_lengths.items() if figures.get(r, 0) > n * a_day
                ]
            elif read.is_amount:
                claims[at] = rows_out_of_proportion(read.figures, figures, _STEADY)
            elif read.parameter.counts_days and a_day > 1:
                claims[at] = _short_of_hours(read.figures, figures)
    return claims


def _short_of_hours(days: Figures, hours: Figures) -> list[int]:
    each = {row: hours.get(row, 0) / count for row, count in days.items() if count}
    return [row for row, one in each.items() if not _ALL_DAY / _CLOSE < one <= 24]


def gas_burnt(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """The gas from which power or heat is made, in proportion to it, and its steady methane."""
    if read.parameter.unit not in ("kWh", "MJ"):
        return {}
    gases, shares = unread.headed(headings.GAS), unread.headed(headings.METHANE)
    claims = {at: rows_out_of_proportion(read.figures, one, _STEADY) for at, one in gases.items()}
    return claims | {at: unsteady_rows(one, _STEADY) for at, one in shares.items()}


def condition(_: ReadFigures, unread: UnreadFigures) -> Claims:
    """A steady temperature, pressure or the like."""
    steady = unread.headed(headings.CONDITION)
    return {at: unsteady_rows(figures, _STEADY) for at, figures in steady.items()}


def odometer(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """A vehicle's odometer beside its fuel."""
    is_fuel = read.parameter.unit_from is not None
    return {at: [] for at in unread.headed(headings.ODOMETER) if is_fuel}


def count(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """Trips, bins, people or other waste beside loads, or feed beside a herd, in rough step."""
    unit = read.parameter.unit
    heading = {"t": headings.COUNT, "kg": headings.COUNT, "head": headings.FEED}.get(unit)
    if unit == "km" and not read.is_log:
        heading = headings.COUNT
    return {
        at: rows_out_of_proportion(read.figures, figures, _LOOSE)
        for at, figures in (unread.headed(heading) if heading else {}).items()
        if len(unequal_rows(read.figures, figures)) > len(figures) / 2
    }


Role = Callable[[ReadFigures, UnreadFigures], Claims]
WORKINGS: tuple[Role, ...] = (
    workings.copy,
    workings.parts,
    workings.weighing,
    workings.dial,
    workings.methane,
    workings.days_stopped,
    workings.herd_balance,
)
OF_THE_WHOLE: tuple[Role, ...] = (money, plan, gas_burnt)  # these may go with the sum of parts
ROLES = (*WORKINGS, running_number, money, plan, time_run, gas_burnt, condition, odometer, count)
