"""What can have evidence, and what has."""

from collections import Counter
from collections.abc import Collection
from itertools import starmap

from django.db.models import Q, QuerySet

from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.requirements import Series
from tgo_portal.monitoring.models import DerivedFrom, MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

from .models import Attachment, Evidence

# A derived reading rests on its log's evidence, and a count of calendar days on nothing.
NEEDS_NO_ATTACHMENT = Q(log_has_evidence=True) | Q(derived_from=DerivedFrom.CALENDAR)


def cells_of(activity: Activity, period: MonitoringPeriod | None) -> set[Cell]:
    """The activity's cells in this period or, with no period, its fixed values."""
    requirements = activity.setup.requirements
    if period is None:
        return {series.cell() for series in requirements.values}
    span = period.span
    return {series.cell(slot) for series in requirements.readings for slot in series.slots(span)}


def supported_cells(period: MonitoringPeriod, activity: Activity) -> set[Cell]:
    rows = Attachment.objects.filter(period=period, activity=activity).order_by()
    derived = period.readings.filter(activity=activity).filter(NEEDS_NO_ATTACHMENT)
    columns = Cell._fields
    return set(starmap(Cell, rows.values_list(*columns).union(derived.values_list(*columns))))


def files_on(
    activity: Activity, period: MonitoringPeriod | None, cells: Collection[Cell]
) -> dict[Evidence, int]:
    """The files that support any of these cells, and how many of them each supports."""
    rows = Attachment.objects.filter(activity=activity, period=period).select_related("evidence")
    wanted = set(cells)
    return dict(Counter(row.evidence for row in rows if row.cell in wanted))


def unused_files(project: Project) -> QuerySet[Evidence]:
    unused = project.evidence.filter(removed=False, attachments=None, calibrations=None)
    unused = unused.filter(log_attachments=None, imported_rows=None)
    return unused.select_related("added_by")


def measurable(activity: Activity) -> dict[SeriesKey, Series]:
    """Return the series that a meter can measure, which are the monthly ones."""
    declared = activity.setup.declared_series
    return {key: series for key, series in declared.items() if series.parameter.monthly}
