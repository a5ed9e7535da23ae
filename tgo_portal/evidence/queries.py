"""What can have evidence, and what has."""

from collections import Counter
from collections.abc import Collection

from django.db.models import QuerySet

from tgo_portal.monitoring.models import Cell, MonitoringPeriod
from tgo_portal.monitoring.readings import slots
from tgo_portal.projects.models import Activity, Project

from .models import Attachment, Evidence


def places_of(activity: Activity, period: MonitoringPeriod | None) -> set[Cell]:
    """The activity's cells in this period or, with no period, its fixed values."""
    requirements = activity.setup.requirements
    if period is None:
        return {Cell(series.parameter.name, series.item, "") for series in requirements.values}
    span = period.span
    return {
        Cell(series.parameter.name, series.item, slot)
        for series in requirements.readings
        for slot in slots(series, span)
    }


def supported_cells(period: MonitoringPeriod, activity: Activity) -> set[Cell]:
    rows = Attachment.objects.filter(period=period, activity=activity).order_by()
    return set(map(Cell._make, rows.values_list(*Cell._fields)))


def value_files(activity: Activity) -> Counter[tuple[str, str]]:
    """How many files support each fixed value, by parameter and item."""
    rows = Attachment.objects.filter(period=None, activity=activity)
    return Counter(rows.values_list("parameter", "item"))


def files_on(
    activity: Activity, period: MonitoringPeriod | None, cells: Collection[Cell]
) -> dict[Evidence, int]:
    """The files that support any of these cells, and how many of them each supports."""
    rows = Attachment.objects.filter(activity=activity, period=period).select_related("evidence")
    wanted = set(cells)
    return dict(Counter(row.evidence for row in rows if row.cell in wanted))


def unused_files(project: Project) -> QuerySet[Evidence]:
    unused = project.evidence.filter(removed=False, attachments=None, calibrations=None)
    return unused.select_related("added_by")
