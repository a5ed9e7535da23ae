"""Months and years that are written once for the rows below, in a sheet that sites share."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from methodologies.engine.text import Text
from tgo_portal.imports import reader
from tgo_portal.imports.reader.cells.addresses import index_of
from tgo_portal.imports.reader.proposing.found_table import is_figure

UNDATED = Text(
    "This row's month or year would have to come from another site's row. Write it on every row.",
    "แถวนี้ต้องใช้เดือนหรือปีจากแถวของสถานที่อื่น โปรดใส่เดือนและปีให้ครบทุกแถว",
)


def with_dates_checked(
    proposal: reader.Proposal, sheets: Sequence[reader.Worksheet]
) -> reader.Proposal:
    """Refuse to carry a month or a year over other sites' rows, where it may have changed."""
    by_name = {sheet.name: sheet for sheet in sheets}
    faults = [
        reader.CellFault("no_month", UNDATED, place)
        for table in proposal.layout.tables
        if (table.dates.day or table.dates.year) and not table.across
        for place in _blanks_after_gaps(table, by_name[table.sheet])
    ]
    result = replace(proposal.result, faults=(*proposal.result.faults, *faults[:1]))
    return replace(proposal, result=result)


def _blanks_after_gaps(
    table: reader.TableLayout, sheet: reader.Worksheet
) -> Iterator[reader.Place]:
    columns = [index_of(at) for at in (table.dates.date, table.dates.year) if at]
    left_out = {index_of(row.at) for row in table.left_out}
    for row in range(index_of(table.first_row) + 1, sheet.height):
        if not sheet.rows[row - 1] and row not in left_out and any(map(is_figure, sheet.rows[row])):
            blank = (column for column in columns if sheet.value(row, column) == "")
            yield from (reader.Place(sheet.name, row, column) for column in blank)
