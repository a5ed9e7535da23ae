"""Whether the readings agree with the other figures of their rows.

A net weight is gross less tare, a month's use is the rise of a dial, and a cost keeps in proportion
to its units. Where most rows show such a rule, it explains the column, and the rest are suspect.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from math import lgamma, log, log10
from statistics import median, quantiles
from typing import NamedTuple

from ...cells import numbers
from ...layout import ColumnLayout
from ..draft import TableDraft

Figures = dict[int, float]  # by row
_ENOUGH = 1000  # rows from each end of a long table
_MOST_COMPARED = 8
_ROUNDING, _IN_PROPORTION, _LOOSE = 0.01, 1.2, 1.4
_BY_CHANCE = 0.005
_MOST_MOVEMENTS, _TELLING_ROWS = 5, 12
_ALL_DAY, _SHORT = 22, 0.8  # hours, and the share of them that a day counted must have


class Working(NamedTuple):
    """The columns of which the readings are the difference."""

    columns: tuple[str, ...] = ()
    factor: float = 0  # by which the difference was multiplied
    odd_rows: tuple[int, ...] = ()


def figures_in(draft: TableDraft, column: ColumnLayout, mark: str) -> Figures:
    cells, left_out, written = draft.cells(column), draft.left_out, draft.written
    rows = (one.row for one in (*written[:_ENOUGH], *written[_ENOUGH:][-_ENOUGH:]))
    found = ((row, numbers.number_or_none(cells[row], mark)) for row in rows if row not in left_out)
    return {row: float(figure) for row, figure in found if figure is not None}


def working_of(own: Figures, others: Mapping[str, Figures]) -> Working:
    """Look for two columns such as gross and tare, or for one dial from row to row."""
    for columns, gaps in _differences(dict(list(others.items())[:_MOST_COMPARED])):
        ratios = {row: abs(own[row]) / gap for row, gap in gaps.items() if gap and own.get(row)}
        if 2 * len(ratios) > len(own) and _is_telling(own, ratios):
            usual = float(f"{median(ratios.values()):.3g}")
            if usual and sum(
                abs(one / usual - 1) <= _ROUNDING for one in ratios.values()
            ) >= 0.7 * len(ratios):
                return Working(columns, abs(usual), _off_the_difference(own, ratios, usual))
    return Working()


def _off_the_difference(own: Figures, ratios: Figures, usual: float) -> tuple[int, ...]:
    """The other sign suits only a correction, or the far larger fall of a dial that rolled over."""
    shares = ((row, ratio / usual) for row, ratio in ratios.items())
    return tuple(
        row
        for row, share in shares
        if (abs(share - 1) > _ROUNDING if share > 0 else share < -0.5 and own[row] > 0)
    )


def _is_telling(own: Figures, ratios: Figures) -> bool:
    """Readings that hardly vary are in proportion to any two constants."""
    sizes = sorted(abs(own[row]) for row in ratios)
    return len(sizes) < 3 or sizes[-len(sizes) // 4] > sizes[len(sizes) // 4] * (1 + 2 * _ROUNDING)


def _differences(columns: Mapping[str, Figures]) -> Iterator[tuple[tuple[str, ...], Figures]]:
    for (one, first), (other, second) in combinations(columns.items(), 2):
        if any(first.values()) and any(second.values()):
            yield (one, other), {r: first.get(r, 0) - second.get(r, 0) for r in first | second}
    for at, figures in columns.items():
        yield (at,), {b: figures[b] - figures[a] for a, b in pairwise(figures)}


def rows_out_of_proportion(own: Figures, other: Figures) -> list[int]:
    """List the rows that break a proportion which half of them or more keep."""
    ratios = sorted(
        (own[row] / size, row) for row, size in other.items() if size > 0 < own.get(row, 0)
    )
    if len(ratios) < 6:
        return []
    times, at = max((b / a, n) for n, ((a, _), (b, _)) in enumerate(pairwise(ratios), 1))
    odd, usual = sorted((ratios[:at], ratios[at:]), key=len)
    spread, sizes = usual[-1][0] / usual[0][0], [own[row] for _, row in usual]
    is_rule = spread < _IN_PROPORTION and spread**2 < max(sizes) / min(sizes)
    return sorted(row for _, row in odd) if is_rule and times > _IN_PROPORTION else []


def rows_against(own: Figures, other: Figures, *, are_hours: bool) -> list[int]:
    """List the rows that leave a looser proportion: with the hours run, or any that both follow."""
    rows = [row for row, size in other.items() if size > 0 < own.get(row, 0)]
    if len(rows) < 8:
        return []
    ratios = [own[row] / other[row] for row in rows]
    spread, usual = _spread(ratios), median(ratios)
    is_tied = spread**1.5 < _spread([own[row] for row in rows])
    if spread > _LOOSE or not (is_tied or are_hours):
        return []
    far = max(_LOOSE, spread**3)
    least = usual / far if is_tied else usual / 100  # an engine may well run at part load
    return _rows_outside(own, other, least, usual * far)


def _rows_outside(own: Figures, other: Figures, least: float, most: float) -> list[int]:
    """A ratio to a small figure says little, so only a high one counts there."""
    ratios = {row: own[row] / size for row, size in other.items() if size > 0 <= own.get(row, -1)}
    small = median(other[row] for row in ratios) / 2
    return [
        row for row, one in ratios.items() if one > most or (one < least and other[row] > small)
    ]


def _spread(figures: list[float]) -> float:
    """Return how many times the upper of the middle figures is the lower."""
    lower, *_, upper = quantiles(figures, n=5, method="inclusive")
    return upper / lower


def rows_that_stand_still(own: Figures, other: Figures) -> list[int]:
    """List all rows, if the readings have next to no different values and the others have many."""
    sizes = [figure for figure in other.values() if figure > 0]
    is_flat = len(own) > 5 and len(set(own.values())) < 4 <= len(set(sizes))
    return list(own) if is_flat and _spread(sizes) > _IN_PROPORTION**0.5 else []


def rows_without(own: Figures, other: Figures) -> list[int]:
    """List the rows that have a usual reading where a steady figure, such as hours run, is 0."""
    sizes = sorted(figure for figure in other.values() if figure)
    if (
        len(sizes) < max(6, 0.75 * len(other))
        or sizes[-len(sizes) // 10] > 2 * sizes[len(sizes) // 10]
    ):
        return []
    usual = median(own.values() or [0])
    return [row for row, figure in other.items() if not figure and 2 * own.get(row, 0) > usual > 0]


def is_fixed_multiple(own: Figures, other: Figures) -> bool:
    """Say whether the readings are the others times one constant, and no mere change of unit."""
    ratios = {row: own[row] / size for row, size in other.items() if size > 0 < own.get(row, 0)}
    if len(ratios) < 6 or not _is_telling(own, ratios):
        return False
    least, most = min(ratios.values()), max(ratios.values())
    return most / least < 1 + _ROUNDING and abs(log10(most) - round(log10(most))) > _ROUNDING


def rows_that_copy(own: Figures, references: Figures) -> list[int]:
    """List the rows whose reading is their own reference, if chance would hardly give so many."""
    rows = [row for row, figure in own.items() if references.get(row) == figure >= 100]
    if not rows:
        return []
    every = set(references.values())
    expected = sum(figure in every for figure in own.values()) / len(own)
    log_chance = len(rows) * log(expected) - lgamma(len(rows) + 1)  # by Poisson's law
    return rows if log_chance < log(_BY_CHANCE) else []


def rows_off_by_tens(own: Figures, prices: Figures, costs: Figures) -> list[int]:
    """List the rows whose cost is that of 10 or 100 times more or less, if most rows' is."""
    priced = (row for row, figure in own.items() if figure and prices.get(row))
    ratios = {row: costs.get(row, 0) / own[row] / prices[row] for row in priced}
    tens = (0.01, 0.1, 10, 100)
    odd = [row for row, one in ratios.items() if any(abs(one / ten - 1) < 0.001 for ten in tens)]
    return odd if 2 * len(odd) > len(ratios) else []


def rows_short_of_hours(days: Figures, hours: Figures) -> list[int]:
    """List the rows whose hours do not fill their days, at a site that runs day and night."""
    each = {row: hours[row] / count for row, count in days.items() if count and row in hours}
    full = [row for row, one in each.items() if one >= _ALL_DAY]
    return [r for r, one in each.items() if one < _SHORT * 24] if 3 * len(full) >= len(each) else []


def rows_off_the_balance(own: Figures, opening: Figures, movements: Sequence[Figures]) -> list[int]:
    """List the rows whose count is worked out otherwise than the balance that is carried on."""
    closing = {row: opening[later] for row, later in pairwise(opening) if row in own}
    odd = [row for row, balance in closing.items() if own[row] != balance]
    if len(closing) < 4 or not odd:
        return []
    counts = {row: own[row] for row in closing}
    return odd if all(_is_moved(one, opening, movements) for one in (closing, counts)) else []


def _is_moved(ends: Figures, opening: Figures, movements: Sequence[Figures]) -> bool:
    """Say whether they are the opening balance with some of the movements added or taken away."""
    rows, moves = list(ends)[:_TELLING_ROWS], movements[:_MOST_MOVEMENTS]
    if all(ends[row] == opening[row] for row in rows):
        return False
    return any(
        all(
            ends[row] - opening[row]
            == sum(sign * one.get(row, 0) for sign, one in zip(signs, moves, strict=True))
            for row in rows
        )
        for signs in product((1, -1, 0), repeat=len(moves))
    )
