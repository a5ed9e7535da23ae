"""Reading the figures of each series that a table's layout names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, cached_property, lru_cache, partial
from typing import NamedTuple

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import ARITHMETIC, ZERO, shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from ..cells import number_formats, numbers
from ..cells.addresses import Place, index_of
from ..cells.dates import DateParts, slot_of
from ..cells.values import CellValue
from ..cells.view import SheetView
from ..layout import ColumnLayout, DateLayout, SeriesLayout, TableLayout
from ..results import CellFault
from ..scope import ImportScope
from .checks import check_series
from .rows import WrittenDate, body_rows, for_series, labelled_rows, settled_dates, written_dates

NOT_A_MONTH = Text(
    "“{label}” is not a month or a date, yet it has figures.",
    "“{label}” ไม่ใช่เดือนหรือวันที่ แต่มีตัวเลขอยู่",
)
NO_MONTH = Text("There are figures with no month.", "มีตัวเลขที่ไม่มีเดือนกำกับ")
OTHER_ORDER = Text(
    "“{label}” does not have the day and month in the order of the other dates.",
    "“{label}” เรียงวันและเดือนต่างจากวันที่อื่นในไฟล์",
)
NO_YEAR = Text("“{label}” lacks its month or its year.", "“{label}” ไม่มีเดือนหรือปีกำกับ")
NO_SUCH_DAY = Text("There is no such day as “{label}”.", "ไม่มีวันที่ “{label}” ในปฏิทิน")
NO_SERIES = Text("The row names no parameter.", "แถวนี้ไม่ได้ระบุพารามิเตอร์")
NO_FORMAT_UNIT = Text(
    "The cell's number format must say which unit it is in: {units}.",
    "รูปแบบตัวเลขของเซลล์นี้ต้องระบุว่าใช้หน่วยใด: {units}",
)
NOT_MONTHLY = Text(
    "It is given for each year, not for each month.", "ค่านี้ต้องกรอกเป็นรายปี ไม่ใช่รายเดือน"
)

# The rows of these methods bear on days beyond their own, so all of them are kept.
REACHING_METHODS = frozenset({"spans", "register", "head_counts", "batches"})


class RowFigure(NamedTuple):
    row: int
    when: DateParts
    slot: str
    value: Decimal
    unit: str


@dataclass(frozen=True)
class SeriesFigures:
    """What one column gives one series."""

    table: TableLayout
    view: SheetView
    column: ColumnLayout
    series: SeriesLayout
    parameter: Parameter
    mark: str  # the file's decimal mark
    figures: Sequence[RowFigure]
    empty: Sequence[tuple[int, DateParts]]  # rows inside the period that have no figure
    outside: frozenset[str]  # the months of figures that were passed over
    faults: Sequence[CellFault]

    @cached_property
    def index(self) -> int:
        return index_of(self.column.at)

    @property
    def is_log(self) -> bool:
        return self.series.is_log

    def place(self, row: int) -> Place:
        return self.view.place(row, self.index)

    def fault(self, problem: Invalid, row: int, slot: str = "") -> CellFault:
        return CellFault(problem.code, problem.message, self.place(row), *self.series.key, slot)


class TableFigures(NamedTuple):
    series: list[SeriesFigures]
    faults: list[CellFault]  # in the rows' dates and labels, or in the layout


def read_table(table: TableLayout, view: SheetView, scope: ImportScope, mark: str) -> TableFigures:
    reader = _TableReader(table, view, scope, mark)
    found, faults = [], list(reader.date_faults())
    for column in table.columns:
        faults += reader.label_faults(column)
        for series in (series for series in column.series if series.parameter):
            try:
                check_series(series, scope)
                found.append(reader.read(column, series))
            except Invalid as problem:
                place = view.place(index_of(table.first_row), index_of(column.at))
                faults.append(CellFault(problem.code, problem.message, place))
    return TableFigures(found, faults)


def cells_of(column: ColumnLayout, view: SheetView) -> list[CellValue]:
    """Return a column's cells, with those that are left out as empty ones."""
    cells, left_out = view.column(index_of(column.at)), set(map(index_of, column.left_out_cells))
    return (
        ["" if row in left_out else cell for row, cell in enumerate(cells)] if left_out else cells
    )


def date_label(table: TableLayout, view: SheetView, row: int) -> str:
    """Return a row's date as it is written."""
    texts = (view.text(row, column) for column in sorted(map(index_of, table.dates.columns)))
    return shorten(" ".join(dict.fromkeys(filter(None, texts))))


class _TableReader:
    def __init__(self, table: TableLayout, view: SheetView, scope: ImportScope, mark: str) -> None:
        self.table, self.view, self.scope, self.mark = table, view, scope, mark
        self._left_out = {index_of(row.at) for row in table.left_out}
        self._rows = body_rows(table, view)
        self._written = written_dates(table.dates, view, self._rows)
        self._dates = cache(
            partial(_dates_by_row, view, self._written, self._left_out, scope.period)
        )
        self._groups = cache(partial(labelled_rows, table, view))
        self._covers = cache(lambda year, month: scope.period.covers(slot_of(year, month)))

    def date_faults(self) -> Iterator[CellFault]:
        """Yield a fault for each row that has a figure and no date that can be read."""
        read = [index_of(c.at) for c in self.table.columns if any(s.parameter for s in c.series)]
        dated, written = self._dates(self.table.dates), {one.row for one in self._written}
        for row in self._rows if read else ():
            if row in dated or row in self._left_out:
                continue
            if any(numbers.is_number(self.view.value(row, column)) for column in read):
                if row in written:
                    yield self._date_fault("date_order", OTHER_ORDER, row)
                else:
                    has_label = date_label(self.table, self.view, row)
                    yield self._date_fault(
                        "not_a_month", NOT_A_MONTH if has_label else NO_MONTH, row
                    )

    def label_faults(self, column: ColumnLayout) -> Iterator[CellFault]:
        """Yield a fault for each label under which a column has figures for no series."""
        cells, dated = self.view.column(index_of(column.at)), self._dates(self.table.dates)
        for columns in {tuple(series.where) for series in column.series if series.where}:
            known = {tuple(s.where.values()) for s in column.series if tuple(s.where) == columns}
            for labels, rows in self._groups(columns).items():
                filled = (row for row in rows if row in dated and numbers.is_number(cells[row]))
                if labels not in known and (row := next(filled, None)) is not None:
                    place = self.view.place(row, index_of(column.at))
                    yield CellFault("no_parameter", NO_SERIES, place)

    def read(self, column: ColumnLayout, series: SeriesLayout) -> SeriesFigures:
        parameter = self.scope.methodology.parameters[series.parameter]
        reader = _CellReader(self.view, column, series, parameter, self.mark)
        cells, covers = cells_of(column, self.view), self._covers
        no_data = {"", *numbers.DASHES} if column.dashes == "missing" else {""}
        keeps_all = series.method in REACHING_METHODS or (series.is_log and self.scope.whole_logs)
        figures, empty, outside, faults = [], [], set(), []
        for row, when in self._dated_rows(series):
            inside = covers(when.year, when.month)
            if cells[row] in no_data:
                empty += [(row, when)] if inside else []
            elif inside or keeps_all or not when.year:
                try:
                    figures.append(reader.figure(row, when, cells[row]))
                except Invalid as problem:
                    if inside or when.until or not when.year:
                        faults.append(self._fault(problem, row, when, column, series))
            else:
                outside.add(when.slot)
        found = (figures, empty, frozenset(outside), faults)
        return SeriesFigures(self.table, self.view, column, series, parameter, self.mark, *found)

    def _fault(
        self,
        problem: Invalid,
        row: int,
        when: DateParts,
        column: ColumnLayout,
        series: SeriesLayout,
    ) -> CellFault:
        if problem.code in ("no_month", "no_such_day"):
            return self._date_fault(problem.code, problem.message, row)
        place, slot = self.view.place(row, index_of(column.at)), when.slot
        return CellFault(problem.code, problem.message, place, *series.key, slot)

    def _date_fault(self, code: str, message: Text, row: int) -> CellFault:
        column = index_of(next(iter(self.table.dates.columns), "A"))
        labelled = message.format(label=date_label(self.table, self.view, row))
        return CellFault(code, labelled, self.view.place(row, column))

    def _dated_rows(self, series: SeriesLayout) -> Iterator[tuple[int, DateParts]]:
        dated = self._dates(for_series(self.table.dates, series))
        if not series.where:
            return iter(dated.items())
        rows = self._groups(tuple(series.where)).get(tuple(series.where.values()), [])
        return ((row, dated[row]) for row in rows if row in dated)


def _dates_by_row(
    view: SheetView,
    written: Sequence[WrittenDate],
    left_out: set[int],
    period: Period,
    layout: DateLayout,
) -> dict[int, DateParts]:
    dated = settled_dates(layout, view, written, period)
    for row in left_out:
        dated.pop(row, None)
    return dated


class _CellReader:
    def __init__(
        self,
        view: SheetView,
        column: ColumnLayout,
        series: SeriesLayout,
        parameter: Parameter,
        mark: str,
    ) -> None:
        self._view, self._index, self._format_units = view, index_of(column.at), series.format_units
        self._zeros = numbers.DASHES if column.dashes == "zero" else frozenset()
        self._scale = None if series.scale == "1" else Decimal(series.scale)
        self._unit, self._monthly, self._mark = series.unit, parameter.monthly, mark

    def figure(self, row: int, when: DateParts, cell: CellValue) -> RowFigure:
        year, month, day, _minutes, until = when
        if day > 28 or until or not (year and month):
            _check_date(when)
        if month and not self._monthly:
            raise Invalid("not_monthly", NOT_MONTHLY)
        value, percent = (ZERO, "") if cell in self._zeros else numbers.read(cell, self._mark)
        if self._scale:
            value = ARITHMETIC.multiply(value, self._scale)
        if self._format_units and value:
            value = units.convert(value, self._format_unit(row), self._unit)
        return RowFigure(row, when, slot_of(year, month), value, percent or self._unit)

    def _format_unit(self, row: int) -> str:
        unit = number_formats.added_words(self._view.style(row, self._index).number_format)
        if unit not in self._format_units:
            raise Invalid("wrong_unit", NO_FORMAT_UNIT.format(units=", ".join(self._format_units)))
        return unit


@lru_cache(maxsize=1024)  # the many series of a long file share their dates
def _check_date(when: DateParts) -> None:
    """The messages have a place for the date as it is written, which the caller fills."""
    for parts in filter(None, (when, when.until)):
        if not parts.year or (parts.day and not parts.month):
            raise Invalid("no_month", NO_YEAR)
        try:
            date(parts.year, parts.month or 1, parts.day or 1)
        except ValueError:
            raise Invalid("no_such_day", NO_SUCH_DAY) from None
