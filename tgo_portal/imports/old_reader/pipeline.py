"""From bytes to readings, step by step."""

from collections.abc import Callable

from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from . import commas, orders, swaps
from .cells import Sheet
from .columns import FigureColumn, figure_columns
from .daily import Series
from .entries import Gatherer
from .figures import Figures, decimal_mark, with_units
from .files import open_sheets
from .finder import find_tables
from .months import Calendar, slot
from .names import Names
from .rows import dated_rows
from .scope import Scope
from .tables import Table
from .understanding import Layout, Skipped, Understanding
from .wholes import leave_out_wholes

DOWN = Text("Months down, parameters across", "เดือนเรียงลงตามแถว พารามิเตอร์เรียงตามคอลัมน์")
ACROSS = Text("Months across, parameters down", "เดือนเรียงตามคอลัมน์ พารามิเตอร์เรียงลงตามแถว")
LIST = Text("One reading a row", "แถวละหนึ่งค่า")
HIDDEN = Text("The sheet is hidden.", "แผ่นงานนี้ถูกซ่อนไว้")
NO_READINGS_HERE = Text("The sheet has no table of readings.", "แผ่นงานนี้ไม่มีตารางค่าตรวจวัด")
NO_TABLE = Text(
    "No table of readings was found. It needs months or dates, and headers such as {names}.",
    "ไม่พบตารางค่าตรวจวัด ตารางต้องมีเดือนหรือวันที่ และมีหัวตาราง เช่น {names}",
)

Progress = Callable[[int], None]


def read(content: bytes, scope: Scope, progress: Progress = lambda _: None) -> Understanding:
    """Never raises for what a file holds. `progress` is told the percentage done."""
    found = Understanding(scope.answers)
    try:
        sheets = open_sheets(content)
        progress(35)
        gatherer = Gatherer(Names(scope), found)
        tables = _tables(sheets, gatherer.names, found)
        progress(50)
        _gather(tables, gatherer, progress)
        figures = Figures(decimal_mark(gatherer, tables), found)
        for key, entries in gatherer.entries.items():
            parameter = scope.methodology.parameters[key[0]]
            rows = with_units(entries, parameter, series_name(*key), found)
            found.readings += Series(parameter, key, rows, scope.period, figures, found).readings()
        if not scope.closed:  # an activity's set-up says what its meters are
            leave_out_wholes(found, scope)
        if not (found.columns or found.obstacles):
            raise no_table(scope)
    except Invalid as problem:
        found.refuse(problem)
    return found


def _tables(sheets: list[Sheet], names: Names, found: Understanding) -> list[Table]:
    shown = [sheet for sheet in sheets if sheet.rows and not sheet.hidden]
    tables = []
    for sheet in shown:
        for table in find_tables(sheet, names):
            commas.check(table, sheet.rows, found)
            tables.append(table)
    if not tables:
        raise no_table(names.scope)
    used = {table.sheet.name for table in tables}
    for sheet in sheets:
        if sheet.rows and sheet.name not in used:
            found.skipped.append(
                Skipped(sheet.name, "", HIDDEN if sheet.hidden else NO_READINGS_HERE)
            )
    return tables


def no_table(scope: Scope) -> Invalid:
    parameters = scope.methodology.parameters.values()
    names = [parameter.name for parameter in parameters if parameter.kind is not Kind.YEARLY]
    return Invalid("no_table", NO_TABLE.format(names=", ".join(names[:5])))


def _gather(tables: list[Table], gatherer: Gatherer, progress: Progress) -> None:
    found, period = gatherer.found, gatherer.names.scope.period
    wanted = [(table, columns) for table in tables if (columns := _wanted(table, gatherer))]
    dated = [(t, dated_rows(t, [c.index for c in columns], found)) for t, columns in wanted]
    dated = [(table, swaps.put_right(table, rows, period, found)) for table, rows in dated]
    progress(70)
    order = orders.settle(dated, period, found)
    if order is None:
        return
    for (table, columns), (_, rows) in zip(wanted, dated, strict=True):
        calendar = Calendar(table, rows, order, period, found, alone=len(wanted) == 1)
        for column in columns:
            gatherer.gather(table, column, calendar)
        if dates := calendar.dates(columns[0].year):
            shape = LIST if table.is_list else ACROSS if table.sheet.turned else DOWN
            ends = calendar.written(min(dates)), calendar.written(max(dates))
            months = tuple(sorted(set(map(slot, dates.values()))))
            found.layouts.append(Layout(table.sheet.name, shape, *ends, months))
    gatherer.finish()
    progress(90)


def _wanted(table: Table, gatherer: Gatherer) -> list[FigureColumn]:
    """The columns to read. Every header is noted, whether it is read or not."""
    wanted = []
    for column in figure_columns(table, gatherer.names):
        heading = column.heading
        by_row = column.beside and (column.index in table.named or (heading and heading.target))
        if heading is None or by_row:
            wanted.append(column)
        elif heading.header:
            gatherer.note(table, heading, table.header, column.index)
            wanted += [column] if heading.target else []
    return wanted
