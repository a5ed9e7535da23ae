"""A series' monthly figures, as readings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import check_limits, in_own_unit
from methodologies.engine.numbers import ARITHMETIC, read_number
from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from ..results import CellFault, SheetReading
from ..units import without_per_day
from .figures import RowFigure, SeriesFigures

SAME_MONTH = Text("The month is given twice; it is also in {other}.", "มีเดือนนี้ซ้ำกับเซลล์ {other}")
SAME_SERIES = Text(
    "The header of {other} names the same series. If the two add up, name each as an item, "
    "such as [A] and [B]; if not, remove one.",
    "หัวตารางของเซลล์ {other} ระบุค่าเดียวกัน หากต้องนำมารวมกัน โปรดตั้งชื่อรายการให้แต่ละชุด "
    "เช่น [A] และ [B] หากไม่ใช่ โปรดลบออกหนึ่งชุด",
)
A_RATE = Text(
    "The unit {unit} is for one day, but the figure is for a month.",
    "หน่วย {unit} เป็นค่าต่อวัน แต่ตัวเลขนี้เป็นของทั้งเดือน",
)

Part = tuple[SeriesFigures, RowFigure]


def monthly_readings(
    columns: Sequence[SeriesFigures], period: Period
) -> Iterator[SheetReading | CellFault]:
    """Make one reading for each month that these columns of one series give."""
    months: dict[str, dict[tuple[str, str], Part]] = defaultdict(dict)
    for column in columns:
        for figure in column.figures:
            part = column.view.name, column.series.part
            if earlier := months[figure.slot].get(part):
                yield given_twice((column, figure), earlier)
            else:
                months[figure.slot][part] = column, figure
    for slot, parts in sorted(months.items()):
        try:
            yield _reading(list(parts.values()), slot, period)
        except _InvalidPart as problem:
            yield problem.fault


def given_twice(later: Part, earlier: Part) -> CellFault:
    (column, figure), (other, first) = later, earlier
    same_row = first.row == figure.row and other.view.name == column.view.name
    message = (SAME_SERIES if same_row else SAME_MONTH).format(other=other.place(first.row))
    return column.fault(Invalid("twice", message), figure.row, figure.slot)


class _InvalidPart(Exception):
    def __init__(self, fault: CellFault) -> None:
        self.fault = fault


def _reading(parts: list[Part], slot: str, period: Period) -> SheetReading:
    first, parameter = parts[0][0], parts[0][0].parameter
    unit, total = without_per_day(parts[0][1].unit), Decimal(0)
    for column, figure in parts:
        try:
            with localcontext(ARITHMETIC):
                value = _for_the_month(column, figure, period)
                own = without_per_day(figure.unit) or parameter.unit
                value = units.convert(value, own, unit or parameter.unit)
                total = total + value if total else value
            check_limits(parameter, in_own_unit(parameter, total, unit)[0], slot, period)
        except Invalid as problem:
            raise _InvalidPart(column.fault(problem, figure.row, slot)) from None
    places = [column.place(figure.row) for column, figure in parts]
    cells = "+".join(p.address if p.sheet == places[0].sheet else str(p) for p in places)
    return SheetReading(*first.series.key, slot, total, unit, places[0].sheet, cells)


def _for_the_month(column: SeriesFigures, figure: RowFigure, period: Period) -> Decimal:
    value = read_number(figure.value)
    if column.series.times_days and figure.when.month:
        return value * period.days_of_month(figure.slot)
    if without_per_day(figure.unit) != figure.unit and column.parameter.kind is not Kind.MEAN:
        raise Invalid("wrong_unit", A_RATE.format(unit=figure.unit))
    return value
