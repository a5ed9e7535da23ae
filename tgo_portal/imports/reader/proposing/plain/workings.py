"""The roles of columns from which the readings are worked out."""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from math import log10

from ..wording import headings
from .table_figures import (
    ROUNDING,
    Claims,
    Figures,
    ReadFigures,
    UnreadFigures,
    unequal_rows,
    usual_ratio,
)

_METHANE_DENSITY = (6.5, 7.2)  # its first digits, from 25 °C to 0 °C


def copy(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """The readings once more, perhaps in another unit."""
    return {
        at: []
        for at, figures in unread.headed(headings.ANY).items()
        for factor in (1, 1000, 0.001)
        if not unequal_rows(figures, read.figures, factor)
    }


def parts(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """Engines or buildings that add up to the readings."""
    named = unread.headed(headings.PART)
    added = {row: sum(one.get(row, 0) for one in named.values()) for row in read.figures}
    return _proved(read, tuple(named), unequal_rows(read.figures, added))


def weighing(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """Gross and tare, both weighed, whose difference is the reading."""
    for (one, gross), (other, tare) in permutations(unread.headed(headings.WEIGHING).items(), 2):
        net = {row: gross[row] - tare.get(row, 0) for row in gross}
        factor = 10 ** round(log10(abs(usual_ratio(read.figures, net)) or 1))
        odd = {*unequal_rows(read.figures, net, factor), *(r for r in net if not tare.get(r))}
        odd = {row for row in odd if read.figures.get(row, 0) >= 0}  # a correction is not weighed
        if claims := _proved(read, (one, other), sorted(odd)):
            return claims
    return {}


def dial(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """A dial whose rise, times a whole number, is the reading."""
    columns, factor, odd = dial_of(read, unread)
    return _proved(read, columns, odd) if factor else {}


def dial_of(read: ReadFigures, unread: UnreadFigures) -> tuple[tuple[str, ...], float, list[int]]:
    """Return the dial's columns, its multiplier or else 0, and the rows that do not fit."""
    is_one_trip = read.parameter.unit == "km" and read.is_log and len(unread.columns) < 3
    for columns, rises, breaks in _rises(unread) if read.is_amount or is_one_trip else ():
        factor = float(f"{usual_ratio(read.figures, rises):.3g}")
        risen = {row: rise for row, rise in rises.items() if rise >= 0}  # a dial may roll over
        odd = sorted({*unequal_rows(read.figures, risen, factor), *breaks})
        if factor > 0 and (factor.is_integer() or factor == 0.001) and _proved(read, columns, odd):
            return columns, factor, odd
    return (), 0, []


def _rises(unread: UnreadFigures) -> Iterator[tuple[tuple[str, ...], Figures, list[int]]]:
    """Yield each way to take a rise, with the rows that do not begin where a neighbour ends."""
    dials = unread.headed(headings.DIAL)
    for (one, ends), (other, starts) in permutations(dials.items(), 2):
        rises = {row: end - starts.get(row, 0) for row, end in ends.items()}
        pairs = pairwise(ends)
        breaks = [b for a, b in pairs if starts.get(b) != ends[a] and starts.get(a) != ends[b]]
        yield (one, other), rises, breaks if 2 * len(breaks) < len(ends) - 1 else []
    for at, figures in dials.items():
        yield (at,), {b: figures[b] - figures[a] for a, b in pairwise(figures)}, []
        yield (at,), {a: figures[a] - figures[b] for a, b in pairwise(figures)}, []


def methane(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """Gas and its share of methane, whose product at methane's density is the reading."""
    gases, shares = unread.headed(headings.GAS), unread.headed(headings.METHANE)
    pairs = product(gases, shares) if read.parameter.unit == "tCH4" else ()
    for gas, share in (pair for pair in pairs if pair[0] != pair[1]):
        volumes = {row: one * shares[share].get(row, 0) for row, one in gases[gas].items()}
        density = usual_ratio(read.figures, volumes)
        least, most = _METHANE_DENSITY
        is_density = density > 0 and least <= 10 ** (log10(density) % 1) <= most + ROUNDING
        odd = unequal_rows(read.figures, volumes, density) if is_density else list(read.figures)
        return {share: odd, gas: []}
    return {}


def days_stopped(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """The days that the month has besides those that are counted."""
    lost = {row: days - read.figures.get(row, 0) for row, days in read.month_lengths.items()}
    stopped = unread.headed(headings.DAYS_STOPPED) if read.parameter.counts_days and lost else {}
    return {at: unequal_rows(figures, lost) for at, figures in stopped.items()}


def herd_balance(read: ReadFigures, unread: UnreadFigures) -> Claims:
    """The count before, and the animals that came and went. Only a daily count can show those."""
    if read.parameter.unit != "head":
        return {}
    own, going = read.figures, unread.headed(headings.GOING)
    moved = unread.headed(headings.COMING, headings.GOING).items()
    moves = {at: (-1 if at in going else 1, one) for at, one in moved if any(one.values())}
    change = {row: sum(sign * one.get(row, 0) for sign, one in moves.values()) for row in own}
    rows = list(pairwise(own)) if read.method in ("head_counts", "samples") else []
    at_end = [b for a, b in rows if own[b] - own[a] != change[b]]
    at_start = [b for a, b in rows if own[b] - own[a] != change[a]]
    claims = dict.fromkeys(moves, min(at_end, at_start, key=len))
    for at, opening in unread.headed(headings.OPENING).items():
        claims[at] = [a for a, b in pairwise(own) if own[a] not in (opening.get(a), opening.get(b))]
    return claims


def _proved(read: ReadFigures, columns: tuple[str, ...], odd: list[int]) -> Claims:
    """Give the columns their role only if most rows bear it out."""
    return dict.fromkeys(columns, odd) if 2 * len(odd) < len(read.figures) else {}
