"""Finding the files that support a case's logs and their rows."""

from collections.abc import Iterator
from typing import NamedTuple

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.period import Period
from tgo_portal.logs.queries import bearing_rows, logs_in_use
from tgo_portal.projects.models import Activity


class LogSupport(NamedTuple):
    """One file's support for a whole series or for one row."""

    evidence_id: int
    series: Cell | None = None
    row_id: str = ""
    outdated: Cell | None = None  # the month of a row that has been corrected since


def log_supports(activity: Activity, period: Period) -> Iterator[LogSupport]:
    for log in logs_in_use(activity).values():
        for evidence_id in log.attachments.filter(row=None).values_list("evidence", flat=True):
            yield from (LogSupport(evidence_id, series.cell()) for series in log.fed_series)
        rows = bearing_rows(log, period).order_by("pk")
        links = log.attachments.filter(row__in=rows)
        for evidence_id, day in links.filter(given_for__isnull=False).values_list(
            "evidence", "row__end"
        ):
            month = Slot.of_month(min(max(day, period.start), period.end))
            yield LogSupport(evidence_id, outdated=log.key.cell(month))
        attached = links.filter(given_for__isnull=True).values_list("evidence", "row")
        imported = rows.exclude(source_file=None).values_list("source_file", "pk")
        for evidence_id, row_id in (*attached, *imported):
            yield LogSupport(evidence_id, row_id=str(row_id))
