"""Batches that the file has begun and not ended, whose pigs a complete log would lose."""

from collections.abc import Iterator
from datetime import date, timedelta

from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import SeriesLayout, TableLayout
from tgo_portal.imports.reader.applying.rows import body_rows, is_real, settled_dates, written_dates
from tgo_portal.imports.reader.cells import dates, numbers
from tgo_portal.imports.reader.cells.addresses import index_of
from tgo_portal.imports.reader.cells.view import SheetView


def last_day_without_unsold(file: DraftFile) -> date | None:
    """Return the day before the first such batch that is left out came in."""
    starts = [day for table in file.proposal.layout.tables for day in _starts(file, table)]
    return min(starts) - timedelta(days=1) if starts else None


def _starts(file: DraftFile, table: TableLayout) -> Iterator[date]:
    batches = [one for column in table.columns for one in column.series if one.method == "batches"]
    if not (batches and table.dates.end):
        return
    view = SheetView(next(s for s in file.sheets if s.name == table.sheet), across=table.across)
    layout, left_out = table.dates.but(end=None), {index_of(row.at) for row in table.left_out}
    written = written_dates(layout, view, body_rows(table, view))
    for row, when in settled_dates(layout, view, written, file.scope.period).items():
        is_dated = when.year and is_real(when)
        if row in left_out and is_dated and not _is_sold(view, row, table.dates.end, batches[0]):
            yield date(*when[:3])


def _is_sold(view: SheetView, row: int, end: str, series: SeriesLayout) -> bool:
    counts = (view.value(row, index_of(at)) for at in series.columns.values())
    return dates.is_date(view.value(row, index_of(end))) and all(map(numbers.is_number, counts))
