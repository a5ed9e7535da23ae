"""Figures that are suspect beside one another: a step in their level, or a figure that recurs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from methodologies.engine.numbers import plain, readable
from methodologies.engine.text import Text

from ...applying.figures import SeriesFigures
from ...layout import MONTHLY
from ...results import Doubt
from ..draft import ProposalContext
from ..found_table import LONG
from ..questions import digest
from .totals import by_month

STEP = Text(
    "{name} is steady, but in {month} it is about {times} times what it is in {other}. "
    "Is it the same kind of figure throughout?",
    "{name} ค่อนข้างคงที่ แต่ใน {month} สูงประมาณ {times} เท่าของ {other} ตัวเลขเป็นชนิดเดียวกันตลอดหรือไม่",
)
RECURS = Text(
    "{value} comes {count} times, while the other figures of {name} differ. "
    "Was it measured each time, and not copied or put for no data?",
    "{value} ปรากฏ {count} ครั้ง ขณะที่ค่าอื่นของ {name} ต่างกัน "
    "เป็นค่าที่วัดได้จริงทุกครั้ง ไม่ได้คัดลอกมาหรือใช้แทนการไม่มีข้อมูล ใช่หรือไม่",
)
_STEADY = Decimal("1.6")  # the most of a level's months over the least
_DOUBLED, _STEP, _SLIP = Decimal("1.6"), Decimal("2.5"), 7


def shape_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that one series has. Only amounts have a shape to go by."""
    parameter = columns[0].parameter
    own = [c for c in columns if c.figures and c.series.method in (MONTHLY, "entries")]
    if own and parameter.adds_up and parameter.monthly and not parameter.counts_days:
        for column in (one for one in own if one.view.sheet.height < LONG):
            yield from _steps(column, context)
            yield from _recurring(column, context)


def _steps(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    """Doubt months at two levels. One or two low ones are a stoppage, unless a digit is lost."""
    months = sorted((size, slot) for slot, size in by_month([column]).items() if size > 0)
    if len(months) < 6:
        return
    times, at = max((b / a, n) for n, ((a, _), (b, _)) in enumerate(pairwise(months), 1))
    low, high = months[:at], months[at:]
    if any(level[-1][0] > level[0][0] * _STEADY for level in (low, high)):
        return
    least = _DOUBLED if len(high) < 3 else _STEP if len(low) > 2 else _SLIP
    if times >= least and not (column.is_log and len(low) < 3):
        odd = {slot for _, slot in min(low, high, key=len)}
        rows = {f.slot: f.row for f in reversed(column.figures) if f.slot in odd}
        month, other = context.month(high[0][1]), context.month(low[-1][1])
        fields = {"month": month, "other": other, "times": readable(Decimal(f"{times:.2g}"))}
        text = STEP.format(name=context.name(column.series), **fields)
        key, places = f"step:{digest(column.series.name, sorted(odd))}", sorted(rows.values())
        yield context.answers.suspected(key, text, map(column.place, places))


def _recurring(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    """A round figure may well recur, and a long one hardly even in the next row."""
    counts = Counter(figure.value for figure in column.figures if figure.value > 0).most_common()
    if len(counts) < max(6, len(column.figures) / 4):
        return
    (value, count), usual = counts[0], counts[min(len(counts) // 2, 5)][1]
    digits = plain(value).replace(".", "").strip("0")
    is_long = len(digits) > 4 and len(counts) < 40
    is_unlikely = len(digits) > 3 or (len(digits) > 1 and set(digits) == {"9"})
    is_copied = is_long and any(a.value == b.value == value for a, b in pairwise(column.figures))
    if is_copied or (is_unlikely and count > 2 * usual + len(counts) // 50):
        rows = [figure.row for figure in column.figures if figure.value == value]
        text = RECURS.format(value=readable(value), count=count, name=context.name(column.series))
        key = f"recurs:{digest(column.series.name, plain(value))}"
        yield context.answers.suspected(key, text, map(column.place, rows))
