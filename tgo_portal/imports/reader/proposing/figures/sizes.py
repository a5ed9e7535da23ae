"""Figures that are suspect for their size: a logger's code, a slip, or the wrong unit."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median

from methodologies.engine.numbers import plain, readable
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ...applying.figures import RowFigure, SeriesFigures
from ...layout import MONTHLY
from ...results import Doubt
from ...units import check_unit
from ..draft import ProposalContext
from ..questions import digest

SENTINEL = Text(
    "{value} looks like a logger's code for no data, and was read as a figure of {name}.",
    "{value} ดูเหมือนรหัสแทนการไม่มีข้อมูลของเครื่องบันทึก และได้อ่านเป็นค่าของ {name}",
)
OUTLIER = Text(
    "{value} is far from the other figures of {name}, which are about {usual}.",
    "{value} ต่างจากค่าอื่นของ {name} มาก ค่าอื่นอยู่ที่ประมาณ {usual}",
)
WRONG_SIZE = Text(
    "{name} comes to about {size} {unit} a month, where about {usual} would be usual. "
    "Is its unit right?",
    "{name} อยู่ที่ประมาณเดือนละ {size} {unit} ขณะที่ค่าปกติอยู่ราว {usual} หน่วยถูกต้องหรือไม่",
)
SHARE_FOR_PERCENT = Text(
    "{name} is in per cent, but none of its figures is above 1. Are they shares, as 0.45 for 45%?",
    "{name} มีหน่วยเป็นร้อยละ แต่ไม่มีค่าใดเกิน 1 ตัวเลขเป็นสัดส่วน เช่น 0.45 แทน 45% หรือไม่",
)

FEW_DAYS = Text(
    "{name} is under half of every month. Are these the days that count, and not the days lost?",
    "{name} น้อยกว่าครึ่งเดือนทุกเดือน ตัวเลขเป็นจำนวนวันที่ต้องนับ ไม่ใช่จำนวนวันที่หยุด ใช่หรือไม่",
)

FAR_OFF = 300
_FEW_DAYS = 14
_IN_OWN_UNIT = (MONTHLY, "entries", "spans", "samples", "head_counts")
_OUT_OF_LINE = 6  # times the largest of figures that are otherwise close together
_CODE = re.compile(
    r"-?9{4,}(?:\.9+)?|-99+(?:\.9+)?|-?8{5,}|-?3276[78]|6553[45]|-?214748364[78]|4294967295"
)


def size_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that one series has."""
    filled = [column for column in columns if column.figures and column.parameter.monthly]
    for column in filled:
        if column.series.method in (*_IN_OWN_UNIT, "gas", "heat"):
            yield from _odd_figures(column, context)
    own = [column for column in filled if column.series.method in _IN_OWN_UNIT]
    if own and not own[0].series.role:
        yield from _shares_for_percent(own[0], context)
        yield from _wrong_size(own, context)
        yield from _few_days(own[0], context)


def _odd_figures(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    values = sorted(figure.value for figure in column.figures if figure.value)
    if len(values) < 3 or len({figure.unit for figure in column.figures}) > 1:
        return
    usual = values[len(values) // 2]
    codes = _codes(values, usual)
    if suspects := codes or _outliers(values, column):
        odd = [figure for figure in column.figures if figure.value in suspects]
        fields = {"value": readable(odd[0].value), "usual": readable(usual)}
        text = (SENTINEL if codes else OUTLIER).format(name=context.name(column.series), **fields)
        key = f"size:{column.series.name}:{digest([(f.when, plain(f.value)) for f in odd])}"
        yield context.answers.suspected(key, text, [column.place(figure.row) for figure in odd])


def _codes(values: list[Decimal], usual: Decimal) -> set[Decimal]:
    """Corrections differ from one another, so a negative figure that recurs is a code too."""
    negatives = Counter(values[: bisect_left(values, 0)])
    codes = {
        value for value, count in negatives.items() if count > 2 or (value == -1 and usual > 100)
    }
    return codes | {value for value in (*values[:3], *values[-3:]) if _is_code(value, usual)}


def _outliers(values: list[Decimal], column: SeriesFigures) -> set[Decimal]:
    low, high = _bounds(values, column)
    if low <= values[0] and values[-1] <= high:
        return set()
    return {value for value in values if not low <= abs(value) <= high}


def _is_code(value: Decimal, usual: Decimal) -> bool:
    return bool(_CODE.fullmatch(plain(value))) and (
        value < 0 or value > 2 * usual or value == usual > 99_998
    )


def _bounds(values: list[Decimal], column: SeriesFigures) -> tuple[Decimal, Decimal]:
    """Return the sizes outside which a figure is odd. Loads may be very small; months may not."""
    count = len(values)
    lower, usual, upper = (
        abs(values[n]) for n in (count // 4, count // 2, count - 1 - max(count // 10, 1))
    )
    is_steady = count >= 6 and upper <= 2 * lower
    high = upper * _OUT_OF_LINE if is_steady else usual * FAR_OFF
    is_small_odd = column.series.method == MONTHLY or column.parameter.kind is Kind.MEAN
    return usual / FAR_OFF if is_small_odd else Decimal(0), high


def _shares_for_percent(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    is_bare = column.parameter.unit == "%" and column.figures[0].unit == column.series.unit
    if is_bare and 0 < max(figure.value for figure in column.figures) <= 1:
        text = SHARE_FOR_PERCENT.format(name=context.name(column.series))
        place = column.place(column.figures[0].row)
        yield context.answers.suspected(f"share:{column.series.name}", text, [place])


def _few_days(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    days = [figure.value for figure in column.figures]
    is_monthly_days = column.parameter.counts_days and not column.is_log
    if is_monthly_days and len(days) > 3 and 0 < max(days) < _FEW_DAYS:
        text, place = (
            FEW_DAYS.format(name=context.name(column.series)),
            column.place(column.figures[0].row),
        )
        yield context.answers.suspected(f"days:{column.series.name}", text, [place])


def _wrong_size(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    first, parameter = columns[0], columns[0].parameter
    series, kept_in = first.series, context.scope.series.get(first.series.key, "")
    typical = parameter.everyday.typical if parameter.everyday else ""
    usual = context.scope.usual.get(series.key) or Decimal(typical or 0)
    if not usual or first.figures[0].unit != series.unit:
        return
    figures = [f for column in columns if column.series.unit == series.unit for f in column.figures]
    size = _monthly_size(first, figures) * check_unit(parameter, series.unit, kept_in)
    if size and not usual / FAR_OFF < size < usual * FAR_OFF:
        fields = {"size": readable(Decimal(f"{size:.3g}")), "usual": readable(usual)}
        text = WRONG_SIZE.format(
            name=context.name(series), unit=kept_in or parameter.unit, **fields
        )
        place = first.place(first.figures[0].row)
        yield context.answers.suspected(f"size:{series.name}:{size.adjusted()}", text, [place])


def _monthly_size(first: SeriesFigures, figures: Sequence[RowFigure]) -> Decimal:
    if first.parameter.kind is Kind.MEAN:
        return median([figure.value for figure in figures if figure.value] or [Decimal(0)])
    months: dict[str, Decimal] = {}
    for figure in figures:
        months[figure.slot] = months.get(figure.slot, 0) + figure.value
    size = median([total for total in months.values() if total] or [Decimal(0)])
    return abs(size) * (30 if first.series.times_days else 1)
