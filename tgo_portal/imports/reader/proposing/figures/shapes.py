"""Figures that are suspect beside one another: a step in their level, or a figure that recurs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby, pairwise

from methodologies.engine.numbers import plain, readable
from methodologies.engine.text import Text

from ...applying.figures import SeriesFigures
from ...layout import MONTHLY
from ...results import Doubt
from ..draft import ProposalContext
from ..found_table import LONG
from ..questions import digest
from .totals import by_month
from .traces import TRACES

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
COPIED = Text(
    "{count} figures of {name} repeat those of other rows, which is more than chance. "
    "Was each of them measured?",
    "ค่าของ {name} ซ้ำกับแถวอื่น {count} ค่า ซึ่งมากเกินกว่าจะเป็นเรื่องบังเอิญ ทุกค่าวัดได้จริงใช่หรือไม่",
)
DROPOUT = Text(
    "{name} is 0 here ({count} in all) between usual figures, which lowers its mean. "
    "Is it truly 0, and not put for no data?",
    "{name} เป็น 0 ในแถวนี้ (ทั้งหมด {count} แถว) ระหว่างค่าปกติ ทำให้ค่าเฉลี่ยต่ำลง "
    "เป็น 0 จริง ไม่ได้ใช้แทนการไม่มีข้อมูล ใช่หรือไม่",
)
_STEADY = Decimal("1.6")  # the most of a level's months over the least
_DOUBLED, _STEP, _SLIP = Decimal("1.6"), Decimal("2.5"), 7


def shape_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that one series has."""
    parameter = columns[0].parameter
    for column in (one for one in columns if one.series.method in ("samples", "head_counts")):
        yield from _dropouts(column, context)
    own = [c for c in columns if c.figures and c.series.method in (MONTHLY, "entries")]
    if own and parameter.adds_up and parameter.monthly and not parameter.counts_days:
        for column in (one for one in own if one.view.sheet.height < LONG):
            yield from _steps(column, context)
            yield from _recurring(column, context) or _copied(column, context)
            yield from _unlike_measurements(column, context)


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
        yield _doubt(text, column, sorted(rows.values()), context)


def _recurring(column: SeriesFigures, context: ProposalContext) -> list[Doubt]:
    """A round figure may well recur, and a long one hardly even in the next row."""
    counts = Counter(figure.value for figure in column.figures if figure.value > 0).most_common()
    if len(counts) < max(6, len(column.figures) / 4):
        return []
    (value, count), usual = counts[0], counts[min(len(counts) // 2, 5)][1]
    digits = plain(value).replace(".", "").strip("0")
    is_long = len(digits) > 4 and len(counts) < 40
    is_unlikely = len(digits) > 3 or (len(digits) > 1 and set(digits) == {"9"})
    is_copied = is_long and any(a.value == b.value == value for a, b in pairwise(column.figures))
    if not (is_copied or (is_unlikely and count > 2 * usual + len(counts) // 50)):
        return []
    rows = [figure.row for figure in column.figures if figure.value == value]
    text = RECURS.format(value=readable(value), count=count, name=context.name(column.series))
    return [_doubt(text, column, rows, context)]


def _copied(column: SeriesFigures, context: ProposalContext) -> list[Doubt]:
    """Find figures that repeat the row above, or runs that repeat an earlier run, beyond chance."""
    figures = [figure for figure in column.figures if figure.value]
    counts, size = Counter(figure.value for figure in figures), len(figures)
    if len(counts) < max(6, size / 2.5):
        return []
    chance = sum(count * (count - 1) for count in counts.values()) / size**2  # that two are equal
    doubled = [b.row for a, b in pairwise(figures) if a.value == b.value]
    triples = zip(figures, figures[1:], figures[2:], strict=False)
    runs = [
        ((a.value, b.value, c.value), a.row) for a, b, c in triples if a.value != b.value != c.value
    ]
    first_rows = dict(reversed(runs))
    again = [row for run, row in runs if first_rows[run] != row]
    for rows, expected in ((doubled, size * chance), (again, (size * chance) ** 2 / 2)):
        if 3 + 3 * expected < len(rows) < size / 4:
            text = COPIED.format(count=len(rows), name=context.name(column.series))
            return [_doubt(text, column, rows, context)]
    return []


def _unlike_measurements(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    name = context.name(column.series)
    for form, find in TRACES:
        if rows := find(column):
            yield _doubt(form.format(name=name, count=len(rows)), column, rows, context)


def _dropouts(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    """Pens stand empty for days on end, and not for one or two."""
    runs = [list(run) for _, run in groupby(column.figures, lambda figure: not figure.value)]
    rows = [figure.row for run in runs[1:-1] if not run[0].value and len(run) < 3 for figure in run]
    if rows and 4 * len(rows) < len(column.figures):
        text = DROPOUT.format(count=len(rows), name=context.name(column.series))
        yield _doubt(text, column, rows, context)


def _doubt(text: Text, column: SeriesFigures, rows: list[int], context: ProposalContext) -> Doubt:
    key = f"shape:{digest(column.series.name, *map(column.view.content, rows))}"
    return context.answers.suspected(key, text, map(column.place, rows))
