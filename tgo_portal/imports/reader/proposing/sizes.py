"""Figures that are suspect for their size: a logger's code, a slip, or the wrong unit."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median

from methodologies.engine.numbers import plain, readable
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from ..applying.figures import RowFigure, SeriesFigures
from ..layout import MONTHLY
from ..results import Doubt
from ..units import check_unit
from .draft import ProposalContext
from .questions import digest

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

FAR_OFF = 300
_OUT_OF_LINE = 6  # times the largest of figures that are otherwise close together
_CODE = re.compile(
    r"-?9{4,}(?:\.9+)?|-99+(?:\.9+)?|-?8{5,}|-?3276[78]|6553[45]|-?214748364[78]|4294967295"
)


def size_doubts(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    """`columns` are all that one series has."""
    for column in columns:
        if column.series.method in (MONTHLY, "entries", "spans", "samples", "head_counts", "gas"):
            yield from _odd_figures(column, context)
    plain_columns = [
        c
        for c in columns
        if c.figures and c.series.method in (MONTHLY, "entries", "spans", "samples", "head_counts")
    ]
    if plain_columns and plain_columns[0].parameter.monthly:
        yield from _wrong_size(plain_columns, context)


def _odd_figures(column: SeriesFigures, context: ProposalContext) -> Iterator[Doubt]:
    if len({figure.unit for figure in column.figures}) > 1:
        return
    values = sorted(figure.value for figure in column.figures if figure.value)
    if len(values) < 3:
        return
    usual = values[len(values) // 2]
    suspects = {
        value
        for value in (*values[:3], *values[-3:], values[len(values) // 4])
        if _is_code(value, usual)
    }
    text = SENTINEL
    if not suspects:
        low, high = _bounds(values, column)
        suspects, text = (
            {v for v in values if not low <= abs(v) <= high}
            if values[0] < low or values[-1] > high
            else set(),
            OUTLIER,
        )
    if odd := [figure for figure in column.figures if figure.value in suspects] if suspects else []:
        fields = {
            "value": readable(odd[0].value),
            "name": column.series.name,
            "usual": readable(usual),
        }
        key = f"size:{column.series.name}:{digest([(f.when, plain(f.value)) for f in odd])}"
        yield context.answers.suspected(
            key, text.format(**fields), [column.place(f.row) for f in odd]
        )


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
    is_small_odd = (
        column.series.method == MONTHLY
        or column.parameter.kind is Kind.MEAN
        or _is_a_run(values, usual)
    )
    return usual / FAR_OFF if is_small_odd else Decimal(0), high


def _is_a_run(values: list[Decimal], usual: Decimal) -> bool:
    """Say whether many figures are far smaller than the rest, with none between: another unit."""
    small = sum(0 < value < usual / FAR_OFF for value in values)
    between = sum(usual / FAR_OFF <= value < usual / 10 for value in values)
    return small > 10 * between


def _wrong_size(columns: Sequence[SeriesFigures], context: ProposalContext) -> Iterator[Doubt]:
    first, parameter = columns[0], columns[0].parameter
    kept_in = context.scope.series.get(first.series.key, "")
    figures = [figure for column in columns for figure in column.figures]
    place = [first.place(first.figures[0].row)]
    if (
        parameter.unit == "%"
        and not any((f.unit == "%" and not first.series.unit) or f.value > 1 for f in figures)
        and any(f.value for f in figures)
    ):
        text = SHARE_FOR_PERCENT.format(name=first.series.name)
        yield context.answers.suspected(f"share:{first.series.name}", text, place)
    typical = parameter.everyday.typical if parameter.everyday else ""
    usual = context.scope.usual.get(first.series.key) or Decimal(typical or 0)
    if not usual or figures[0].unit != first.series.unit:
        return
    size = _monthly_size(first, figures) * check_unit(parameter, first.series.unit, kept_in)
    if size and not usual / FAR_OFF < size < usual * FAR_OFF:
        fields = {
            "size": readable(round(size, 3)),
            "usual": readable(usual),
            "unit": kept_in or parameter.unit,
        }
        key = f"size:{first.series.name}:{size.adjusted()}"
        yield context.answers.suspected(
            key, WRONG_SIZE.format(name=first.series.name, **fields), place
        )


def _monthly_size(first: SeriesFigures, figures: Sequence[RowFigure]) -> Decimal:
    if first.parameter.kind is Kind.MEAN:
        return median([figure.value for figure in figures if figure.value] or [Decimal(0)])
    months: dict[str, Decimal] = {}
    for figure in figures:
        months[figure.slot] = months.get(figure.slot, 0) + figure.value
    size = median([total for total in months.values() if total] or [Decimal(0)])
    return abs(size) * (30 if first.series.times_days else 1)
