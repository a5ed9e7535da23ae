"""Plain figures keep to one level, and do not climb as a running total does."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby, pairwise
from statistics import median

from methodologies.engine.numbers import readable
from methodologies.engine.text import Text

from ...applying.figures import RowFigure, SeriesFigures
from ...applying.rows import is_real
from ...layout import MONTHLY
from ...results import Doubt
from ..draft import ProposalContext
from ..figures.totals import by_month
from ..found_table import LONG
from ..questions import digest
from .repeats import repeated_rows

STEP = Text(
    "{name} is steady, but in {month} it is about {times} times what it is in {other}. "
    "Is it the same kind of figure throughout?",
    "{name} ค่อนข้างคงที่ แต่ใน {month} สูงประมาณ {times} เท่าของ {other} ตัวเลขเป็นชนิดเดียวกันตลอดหรือไม่",
)
APART = Text(
    "{name} stands apart from its other figures here ({count} in all). Is it right?",
    "{name} ในแถวนี้ต่างจากค่าอื่นอย่างชัดเจน (ทั้งหมด {count} แถว) ตัวเลขถูกต้องหรือไม่",
)
REPEATS = Text(
    "{name} is more regular here than measurements are ({count} in all). "
    "Was each figure measured, and not copied, rounded, capped or filled in?",
    "{name} ในแถวนี้ซ้ำหรือสม่ำเสมอเกินกว่าค่าที่ตรวจวัดทั่วไป (ทั้งหมด {count} แถว) "
    "ทุกค่าวัดได้จริง ไม่ได้คัดลอก ปัดเศษ เกินพิกัดเครื่องวัด หรือเติมค่าที่ขาด ใช่หรือไม่",
)
DROPOUT = Text(
    "{name} is 0 here ({count} in all) between usual figures, which lowers its mean. "
    "Is it truly 0, and not put for no data?",
    "{name} เป็น 0 ในแถวนี้ (ทั้งหมด {count} แถว) ระหว่างค่าปกติ ทำให้ค่าเฉลี่ยต่ำลง "
    "เป็น 0 จริง ไม่ได้ใช้แทนการไม่มีข้อมูล ใช่หรือไม่",
)
SO_FAR = Text(
    "{name} climbs and starts again with each day, month or quarter, as a total so far does. "
    "Is each figure a separate amount?",
    "{name} เพิ่มขึ้นแล้วเริ่มใหม่ทุกวัน ทุกเดือน หรือทุกไตรมาส เหมือนยอดสะสม แต่ละค่าเป็นปริมาณแยกกันใช่หรือไม่",
)

_FEWEST = 6  # different figures that show a level
_STEP, _STOPPAGE = Decimal("1.3"), Decimal(5)  # times; a stoppage may lower a month or two
_MEANS = ("samples", "head_counts")
_PERIODS: tuple[Callable[[RowFigure], object], ...] = (
    lambda figure: figure.when[:3],
    lambda figure: figure.slot,
    lambda figure: (figure.when.year, (figure.when.month - 1) // 3),
)


def shape_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that one series has."""
    for column in (c for c in columns if c.figures and c.parameter.monthly):
        if column.series.method in _MEANS and (rows := _dropouts(column)):
            yield _doubt(DROPOUT, column, rows, context)
        is_direct = column.series.method in (MONTHLY, "entries", "spans", *_MEANS)
        if is_direct and column.view.sheet.height < LONG and not column.parameter.counts_days:
            yield from list(_departures(column, context))[:1]


def _departures(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    if column.parameter.adds_up and (rows := _so_far(column)):
        yield _doubt(SO_FAR, column, rows, context)
    yield from _steps(column, context)
    if rows := _negative(column) or ([] if _is_of_trips(column, context) else _apart(column)):
        yield _doubt(APART, column, rows, context)
    if rows := repeated_rows(column):
        yield _doubt(REPEATS, column, rows, context)


def _is_of_trips(column: SeriesFigures, context: ProposalContext) -> bool:
    """Trips go near and far, with loads small and large."""
    distances = (p for p in context.scope.methodology.parameters.values() if p.unit == "km")
    return any(column.parameter is one or column.parameter is one.weighted_by for one in distances)


def _two_levels(sizes: list[Decimal]) -> tuple[Decimal, Decimal] | None:
    """Return the edges of a gap in the figures that is wider than the range on either side."""
    sizes = sorted(size for size in sizes if size > 0)
    if len(set(sizes)) < _FEWEST:
        return None
    times, at = max((b / a, n) for n, (a, b) in enumerate(pairwise(sizes), 1))
    most = max(sizes[:at], sizes[at:], key=len)
    spread = most[-1 - len(most) // 4] / most[len(most) // 4]
    return (sizes[at - 1], sizes[at]) if times >= max(_STEP, spread**2) else None


def _steps(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    is_summed = column.series.method in (MONTHLY, "entries")
    months = {slot: size for slot, size in by_month([column]).items() if size > 0 and is_summed}
    if not (gap := _two_levels(list(months.values()))):
        return
    below, above = gap
    low = {slot for slot, size in months.items() if size <= below}
    if len(low) > 2 or (above / below > _STOPPAGE and not column.is_log):
        odd = min(low, months.keys() - low, key=len)
        rows = {f.slot: f.row for f in reversed(column.figures) if f.slot in odd}
        slots = {size: context.month(slot) for slot, size in months.items()}
        times = readable(Decimal(f"{above / below:.2g}"))
        fields = {"month": slots[above], "other": slots[below], "times": times}
        yield _doubt(STEP, column, sorted(rows.values()), context, **fields)


def _apart(column: SeriesFigures) -> list[int]:
    """List a log's rows at another level, but for a low day or two, or a quiet day of the week."""
    sizes = [figure.value for figure in column.figures]
    gap = _two_levels(sizes) if column.is_log and 10 * len(set(sizes)) > len(sizes) else None
    if gap is None:
        return []
    low = [figure for figure in column.figures if 0 < figure.value <= gap[0]]
    high = [figure for figure in column.figures if figure.value >= gap[1]]
    odd = high if len(high) <= len(low) else low if _weekdays_among(low) > 2 else []
    return [figure.row for figure in odd]


def _weekdays_among(figures: list[RowFigure]) -> int:
    days = (figure.when for figure in figures if figure.when.day and is_real(figure.when))
    return len({date(*when[:3]).weekday() for when in days})


def _negative(column: SeriesFigures) -> list[int]:
    """A correction is small or takes back another row, unless it is the only one."""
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


def _dropouts(column: SeriesFigures) -> list[int]:
    """Pens stand empty for days on end, and not for one or two."""
    runs = [list(run) for _, run in groupby(column.figures, lambda figure: not figure.value)]
    rows = [figure.row for run in runs[1:-1] if not run[0].value and len(run) < 3 for figure in run]
    return rows if 4 * len(rows) < len(column.figures) else []


def _doubt(
    form: Text, column: SeriesFigures, rows: list[int], context: ProposalContext, **fields: object
) -> Doubt:
    text = form.format(name=context.name(column.series), count=len(rows), **fields)
    key = f"shape:{digest(column.series.name, *map(column.view.content, rows))}"
    return context.answers.suspected(key, text, map(column.place, rows))
