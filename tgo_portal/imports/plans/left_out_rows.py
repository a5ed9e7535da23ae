"""Finding stored rows that a file still has but now leaves out, such as a cancelled ticket."""

from collections.abc import Sequence

from methodologies.logs import ParsedRow
from tgo_portal.imports import reader
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import live_rows, parsed_rows


def left_out_logs(file: DraftFile) -> list[reader.SheetLog]:
    """Return the file's logs with only the dated rows that its layout leaves out."""
    layout, result = file.proposal.layout, file.proposal.result
    tables = tuple(
        table.but(left_out=tuple(row for row in table.left_out if row.reason != "chosen"))
        for table in layout.tables
    )
    if tables == layout.tables or not result.logs:
        return []
    read = {place for log in result.logs for place in log.places}
    found = []
    for log in reader.apply_layout(layout.but(tables=tables), file.sheets, file.scope).logs:
        rows = (row for row, place in zip(log.rows, log.places, strict=True) if place not in read)
        found.append(log._replace(rows=tuple(rows), places=()))
    return found


def stored_beyond(
    log: Log, left_out: Sequence[ParsedRow], read: Sequence[ParsedRow]
) -> list[ParsedRow]:
    """Return the stored rows like those left out, before or after all the rows that are read.

    Comparing the rows that are read finds the others.
    """
    if not (left_out and read):
        return []
    first, last = min(row.day for row in read), max(row.end for row in read)
    beyond = {(row.day, row.time, row.ref) for row in left_out if not first <= row.day <= last}
    stored = parsed_rows(log, live_rows(log).filter(day__in={day for day, _time, _ref in beyond}))
    return [row for row in stored if (row.day, row.time, row.ref) in beyond]
