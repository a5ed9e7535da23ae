"""Measured figures recur, run in step and come out round only by chance."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise

from methodologies.engine.numbers import plain

from ...applying.figures import RowFigure, SeriesFigures

_FEWEST = 6  # figures that show what chance would give


def repeated_rows(column: SeriesFigures) -> list[int]:
    """A herd or a share may well stay as it is, so only its steps are tested."""
    figures = [figure for figure in column.figures if figure.value > 0]
    if len(figures) < _FEWEST or not column.parameter.adds_up:
        return _in_equal_steps(figures)
    is_fuel = column.parameter.unit_from is not None  # it is bought by the can or the tankful
    of_months = [] if column.is_log else _flat_or_round(figures, is_fuel=is_fuel)
    return (
        of_months
        or _piled(figures, is_fuel=is_fuel)
        or _copied(figures)
        or _in_equal_steps(figures)
    )


def _digits(value: Decimal) -> str:
    return plain(value).replace(".", "").strip("0")


def _flat_or_round(figures: Sequence[RowFigure], *, is_fuel: bool) -> list[int]:
    values = {figure.value for figure in figures}
    if len(values) < 4 and not (is_fuel and all(len(_digits(one)) < 3 for one in values)):
        return [figure.row for figure in figures]
    rows = [figure.row for figure in figures if not figure.value % 1000]
    return rows if len(rows) > 2 and not is_fuel else []


def _piled(figures: Sequence[RowFigure], *, is_fuel: bool) -> list[int]:
    """A round figure may well recur, unless it is the largest. A long one hardly does at all."""
    counts = Counter(figure.value for figure in figures).most_common()
    if len(counts) < max(_FEWEST, len(figures) / 4):
        return []
    (value, count), usual = counts[0], counts[min(len(counts) // 2, 5)][1]
    digits, is_top = _digits(value), value == max(counts)[0] and not is_fuel
    is_unlikely = len(digits) > 3 or set(digits) == {"9"} or is_top
    is_next = len(digits) > 4 and any(a.value == b.value == value for a, b in pairwise(figures))
    if (is_next and len(counts) < 40) or (is_unlikely and count > 2 * usual + len(counts) // 50):
        return [figure.row for figure in figures if figure.value == value]
    return []


def _copied(figures: Sequence[RowFigure]) -> list[int]:
    """Find figures that repeat the row above, or runs that repeat an earlier run."""
    counts, size = Counter(figure.value for figure in figures), len(figures)
    if len(counts) < max(_FEWEST, size / 4):
        return []
    chance = sum(count * (count - 1) for count in counts.values()) / size**2  # that two are equal
    doubled = [b.row for a, b in pairwise(figures) if a.value == b.value]
    triples = zip(figures, figures[1:], figures[2:], strict=False)
    runs = [
        ((a.value, b.value, c.value), a.row) for a, b, c in triples if a.value != b.value != c.value
    ]
    first_rows = dict(reversed(runs))
    again = [row for run, row in runs if first_rows[run] != row]
    if 3 + 3 * size * chance < len(doubled) < size / 4:
        return doubled
    expected = (size * chance) ** 2 / 2
    return again if len(again) > 3 + 3 * expected or (size < 40 and chance < 0.05) else []


def _in_equal_steps(figures: Sequence[RowFigure]) -> list[int]:
    """Among steps that vary, four equal ones are a gap filled in. Among any, so are 15 rises."""
    steps = [(round(b.value - a.value, 2), b.row) for a, b in pairwise(figures)]
    is_varied = len(steps) < 2 * len({step for step, _ in steps})
    runs = ((step, list(run)) for step, run in groupby(steps, lambda one: one[0]))
    rows = [
        row
        for step, run in runs
        if (is_varied and abs(step) > 1 and len(run) > 3) or (step > 0 and len(run) > 14)
        for _, row in run
    ]
    return rows if len(rows) < len(steps) else []
