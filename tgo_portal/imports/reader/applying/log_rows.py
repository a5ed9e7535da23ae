"""A series' figures as the rows of a log."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache

from methodologies import logs
from methodologies.engine import units
from methodologies.engine.cells import Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import ARITHMETIC, ZERO, plain
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from ..cells import numbers
from ..cells.addresses import Place, index_of
from ..cells.values import CellValue
from ..results import CellFault, SheetLog
from ..units import without_per_day
from .checks import main_role
from .figures import RowFigure, SeriesFigures

NO_END = Text("The row needs both its first and its last date.", "แถวนี้ต้องมีทั้งวันที่เริ่มต้นและวันที่สิ้นสุด")
NOT_YET_SOLD = Text(
    "The batch has no end date. If it is not yet sold, give its latest count as the pigs out, and "
    "the day of that count as its end. Leaving it out would count its months as empty pens.",
    "รุ่นนี้ไม่มีวันจับ หากยังไม่จับ โปรดใส่จำนวนที่นับได้ล่าสุดเป็นจำนวนจับ และใส่วันที่นับเป็นวันจับ "
    "หากข้ามแถวนี้ เดือนของรุ่นนี้จะถูกนับเป็นเล้าว่าง",
)
NO_COUNT = Text("The batch has dates, but no count of pigs in.", "รุ่นนี้มีวันที่ แต่ไม่มีจำนวนที่ลง")
_LONGEST = {"ref": 200, "note": 2000}


def make_log(columns: Sequence[SeriesFigures], period: Period) -> tuple[SheetLog, list[CellFault]]:
    """Make one log of columns that feed one series by one method, in the first one's unit."""
    series, role = columns[0].series, main_role(columns[0].series)
    unit = without_per_day(next((c.figures[0].unit for c in columns if c.figures), series.unit))
    rows, places, faults = [], [], []
    for column in columns:
        writer, place, index = _RowWriter(column, unit, period), column.view.place, column.index
        for figure in column.figures:
            try:
                rows.append(writer.row(figure))
                places.append(place(figure.row, index))
            except Invalid as problem:
                faults.append(_on_its_cell(problem, column, figure))
    if series.method == "batches":  # passed over, such a batch would leave its pens empty
        faults += (
            c.fault(Invalid("no_value", NO_COUNT), row)
            for c in columns
            for row, w in c.empty
            if w.day
        )
    if series.method in ("spans", "register") and len(columns) > 1:
        rows, places = _with_parts_added(rows, places, role)
    shared = {
        one: unit for one in (role, *{"tare", "head_out"}.intersection(series.columns)) if unit
    }
    stated = shared | series.units
    log = SheetLog(*series.key, series.method, series.settings, stated, tuple(rows), tuple(places))
    return log, faults


def _on_its_cell(problem: Invalid, column: SeriesFigures, figure: RowFigure) -> CellFault:
    fault, end = column.fault(problem, figure.row, figure.slot), column.table.dates.end
    if problem.code != "no_end" or end is None:
        return fault
    message = NOT_YET_SOLD if column.series.method == "batches" else NO_END
    return fault._replace(message=message, place=column.view.place(figure.row, index_of(end)))


class _RowWriter:
    def __init__(self, column: SeriesFigures, unit: str, period: Period) -> None:
        self._column, self._unit, self._period = column, unit, period
        self._role, self._method = main_role(column.series), column.series.method
        self._has_spans = len(logs.METHODS[self._method].date_columns) == 2
        self._others = [(role, index_of(at)) for role, at in column.series.columns.items()]
        self._texts = [
            (use, index_of(at)) for use in _LONGEST for at in column.table.used_as(use)[:1]
        ]
        self._is_bare = not (self._has_spans or self._others or self._texts)

    def row(self, figure: RowFigure) -> dict[str, str]:
        _, (year, month, day, minutes, until), _, value, unit = figure
        if self._is_bare and day and minutes is None and not until and unit == self._unit:
            return {"date": _day(year, month, day), self._role: _written(value)}  # the commonest
        if unit != self._unit:
            own = self._column.parameter.unit
            value = units.convert(value, without_per_day(unit) or own, self._unit or own)
        row = self._span(figure) if self._has_spans else {"date": self._date(figure)}
        return row | {self._role: _written(value)} | self._other_cells(figure.row)

    def _other_cells(self, row: int) -> dict[str, str]:
        view, cells = self._column.view, {}
        for role, index in self._others:
            if (cell := view.value(row, index)) != "":
                cells[role] = plain(self._other_number(role, cell))
        for use, index in self._texts:
            if text := view.text(row, index):
                cells[use] = text[: _LONGEST[use]]
        return cells

    def _other_number(self, role: str, cell: CellValue) -> Decimal:
        if self._column.column.dashes == "zero" and cell in numbers.DASHES:
            return ZERO
        number = numbers.read(cell, self._column.mark)[0]
        if role == "tare":
            return ARITHMETIC.multiply(number, Decimal(self._column.series.scale))
        return number

    def _date(self, figure: RowFigure) -> str:
        year, month, day, minutes, _ = figure.when.until or figure.when
        if not day:
            return self._day_for(Slot(figure.slot)).isoformat()
        if minutes is None:
            return _day(year, month, day)
        return f"{_day(year, month, day)}T{minutes // 60:02}:{minutes % 60:02}"

    def _day_for(self, month: Slot) -> date:
        """A register is read at a month's end. Any other month's row is put on its first day."""
        if self._method == "register":
            return month.last_day
        if self._period.covers(month):
            return max(month.first_day, self._period.start)
        return month.first_day

    def _span(self, figure: RowFigure) -> dict[str, str]:
        first, last = figure.when, figure.when.until
        if last is None and first.day:
            raise Invalid("no_end", NO_END)
        last = last or first
        end = last.day or Slot(f"{last.year:04}-{last.month:02}").last_day.day
        return {"from": _day(*first[:2], first.day or 1), "to": _day(*last[:2], end)}


def _written(value: Decimal) -> str:
    """Write every digit with no exponent. `str` is several times quicker than `format`."""
    text = str(value)
    return f"{value:f}" if "E" in text else text


@lru_cache(maxsize=4096)
def _day(year: int, month: int, day: int) -> str:
    return f"{year:04}-{month:02}-{day:02}"


def _with_parts_added(
    rows: list[dict[str, str]], places: list[Place], role: str
) -> tuple[list[dict[str, str]], list[Place]]:
    """Add a bill's or a meter's tariffs, since a log has one row for each span or reading."""
    whole: dict[tuple[str | None, ...], tuple[dict[str, str], Place]] = {}
    for row, place in zip(rows, places, strict=True):
        key = row.get("date"), row.get("from"), row.get("to")
        if key in whole:
            first, first_place = whole[key]
            total = ARITHMETIC.add(Decimal(first[role]), Decimal(row[role]))
            whole[key] = first | {role: plain(total)}, first_place
        else:
            whole[key] = row, place
    return [row for row, _ in whole.values()], [place for _, place in whole.values()]
