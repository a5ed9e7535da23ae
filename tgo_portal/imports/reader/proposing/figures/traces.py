"""The traces that arithmetic or a machine leaves in figures that were not simply measured."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import groupby, pairwise
from statistics import median

from methodologies.engine.numbers import plain
from methodologies.engine.text import Text

from ...applying.figures import RowFigure, SeriesFigures

CUT_SHORT = Text(
    "{name} is written with an exponent and few digits ({count} in all). Were digits lost?",
    "{name} เขียนแบบเลขยกกำลังและมีเลขนัยสำคัญน้อย (ทั้งหมด {count} ค่า) ตัวเลขถูกปัดทิ้งไปหรือไม่",
)
SPREAD = Text(
    "{name} is the same long figure in every month, as if a total was divided. Was each measured?",
    "{name} เท่ากันทุกเดือน เหมือนนำยอดรวมมาหาร ทุกค่าวัดได้จริงใช่หรือไม่",
)
FILLED_IN = Text(
    "{name} goes in equal steps here ({count} rows), as if a gap was filled. Was each measured?",
    "{name} เปลี่ยนทีละเท่ากันในช่วงนี้ ({count} แถว) เหมือนเติมค่าที่ขาด ทุกค่าวัดได้จริงใช่หรือไม่",
)
CAPPED = Text(
    "{name} stops at this figure {count} times, as a scale does at its limit. Is it right?",
    "{name} สูงสุดที่ค่านี้พอดี {count} ครั้ง เหมือนเกินพิกัดของเครื่องวัด ตัวเลขถูกต้องหรือไม่",
)
NEGATIVE = Text(
    "{name} is far below 0 here ({count} in all), and takes back no other row. Is it a correction?",
    "{name} ติดลบมากในแถวนี้ (ทั้งหมด {count} แถว) และไม่ตรงกับแถวใด เป็นรายการปรับแก้ใช่หรือไม่",
)
SO_FAR = Text(
    "{name} climbs and starts again with each day, month or quarter, as a total so far does. "
    "Is each figure a separate amount?",
    "{name} เพิ่มขึ้นแล้วเริ่มใหม่ทุกวัน ทุกเดือน หรือทุกไตรมาส เหมือนยอดสะสม แต่ละค่าเป็นปริมาณแยกกันใช่หรือไม่",
)
_PERIODS: tuple[Callable[[RowFigure], object], ...] = (
    lambda figure: figure.when[:3],
    lambda figure: figure.slot,
    lambda figure: (figure.when.year, (figure.when.month - 1) // 3),
)
_FEW_DIGITS = re.compile(r"\d(?:[.,]\d{1,2})?[eE]\+?0?[3-9]")


def _cut_short(column: SeriesFigures) -> list[int]:
    cells = column.view.column(column.index)
    rows = [f.row for f in column.figures if _FEW_DIGITS.fullmatch(str(cells[f.row]))]
    return rows if len(rows) > 2 else []


def _spread(column: SeriesFigures) -> list[int]:
    """A budget year's total is divided by twelve, so a period may have two such figures."""
    values = {figure.value for figure in column.figures}
    is_flat = not column.is_log and len(values) < 3 and len(column.figures) > 5
    is_long = is_flat and any(len(plain(one).replace(".", "").strip("0")) > 4 for one in values)
    return [figure.row for figure in column.figures] if is_long else []


def _filled_in(column: SeriesFigures) -> list[int]:
    steps = [(round(b.value - a.value, 2), b.row) for a, b in pairwise(column.figures)]
    runs = (list(run) for step, run in groupby(steps, lambda one: one[0]) if abs(step) > 1)
    rows = [row for run in runs if len(run) > 3 for _, row in run]
    return rows if 4 * len(rows) < len(steps) < 2 * len({step for step, _ in steps}) else []


def _capped(column: SeriesFigures) -> list[int]:
    """A fuel tank is often filled to the brim."""
    counts = Counter(figure.value for figure in column.figures)
    if len(counts) < 30 or column.parameter.unit_from is not None:
        return []
    top = max(counts)
    is_piled = counts.pop(top) > 2 + 3 * max(counts.values())
    return [figure.row for figure in column.figures if figure.value == top] if is_piled else []


def _negative(column: SeriesFigures) -> list[int]:
    negative = [figure for figure in column.figures if figure.value < 0]
    positive = {figure.value for figure in column.figures if figure.value > 0} if negative else ()
    least = median(positive) / 2 if positive else 0
    rows = [f.row for f in negative if -f.value > least and -f.value not in positive]
    return rows if len(rows) > 1 else []


def _so_far(column: SeriesFigures) -> list[int]:
    figures = sorted(column.figures, key=lambda one: (*one.when[:3], one.when.minutes or 0))
    for period in _PERIODS:
        runs = [run for _, same in groupby(figures, period) if len(run := list(same)) > 1]
        if len(runs) > 2 and sum(map(len, runs)) > max(8, len(figures) / 2) and _climb(runs):
            return [figure.row for run in runs for figure in run[1:]]
    return []


def _climb(runs: list[list[RowFigure]]) -> bool:
    """Say whether hardly any falls, and the nth figure is usually about n times a step."""
    rising = [run for run in runs if all(0 <= a.value <= b.value for a, b in pairwise(run))]
    firsts = [run[0].value * len(run) / run[-1].value for run in rising if run[-1].value]
    return len(firsts) >= 0.9 * len(runs) and median(firsts) < 1.3


TRACES: tuple[tuple[Text, Callable[[SeriesFigures], list[int]]], ...] = (
    (CUT_SHORT, _cut_short),
    (SPREAD, _spread),
    (FILLED_IN, _filled_in),
    (CAPPED, _capped),
    (NEGATIVE, _negative),
    (SO_FAR, _so_far),
)
