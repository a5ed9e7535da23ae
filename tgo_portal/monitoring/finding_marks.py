"""The open findings on a returned period's cells and rows, which an app above this one knows."""

from collections import defaultdict
from typing import NamedTuple, cast

from methodologies.engine.cells import Cell

from .models import MonitoringPeriod, Status
from .signals import finding_marks_asked


class FindingMark(NamedTuple):
    name: str
    url: str
    list_url: str  # of all the period's findings
    cells: list[Cell]  # for a log's row, the months that counted it
    row_id: str = ""


def finding_marks(period: MonitoringPeriod, activity_id: int) -> list[FindingMark]:
    """List the marks of one activity. Unless the period is returned, this costs no query."""
    if period.status != Status.RETURNED:
        return []
    answers = finding_marks_asked.send(MonitoringPeriod, period=period, activity_id=activity_id)
    return [mark for _receiver, marks in answers for mark in cast("list[FindingMark]", marks)]


def marks_by_cell(period: MonitoringPeriod, activity_id: int) -> dict[Cell, list[FindingMark]]:
    by_cell = defaultdict(list)
    for mark in finding_marks(period, activity_id):
        for cell in mark.cells:
            by_cell[cell].append(mark)
    return by_cell
