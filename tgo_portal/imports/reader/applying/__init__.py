"""The last stage: a layout and a file's cells give readings and logs. Nothing here guesses."""

from collections.abc import Sequence

from methodologies.engine.faults import Invalid

from ..cells.view import SheetView
from ..cells.worksheet import Worksheet
from ..layout import Layout
from ..results import CellFault, ParseResult
from ..scope import ImportScope
from .checks import check_layout
from .combining import combine
from .figures import TableFigures, read_table


def apply_layout(layout: Layout, sheets: Sequence[Worksheet], scope: ImportScope) -> ParseResult:
    """Read exactly the cells that the layout names. Nothing that a file holds makes it raise."""
    by_name = {sheet.name: sheet for sheet in sheets}
    try:
        check_layout(layout, by_name, scope)
    except Invalid as problem:
        return ParseResult(faults=(CellFault(problem.code, problem.message),))
    tables: list[TableFigures] = []
    for table in layout.tables:
        view = SheetView(by_name[table.sheet], across=table.across)
        tables.append(read_table(table, view, scope, layout.decimal_mark))
    return combine(tables, layout, scope)
