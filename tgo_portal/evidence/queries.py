"""What can have evidence, and what has."""

from collections import Counter
from collections.abc import Collection

from django.db.models import Q, QuerySet

from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

from .choices import choices_of
from .models import Attachment, Calibration, Evidence, ProjectDocument, has_named_items

_NEWEST_OFFERED = 15


def cells_of(activity: Activity, period: MonitoringPeriod | None) -> set[Cell]:
    """The activity's cells in this period or, with no period, its choices and fixed values."""
    requirements = activity.setup.requirements
    if period is None:
        chosen = {choice.cell for choice in choices_of(activity)}
        return chosen | {series.cell() for series in requirements.values}
    span = activity.days_in(period.span)
    return {series.cell(slot) for series in requirements.readings for slot in series.slots(span)}


def files_on(
    activity: Activity, period: MonitoringPeriod | None, cells: Collection[Cell]
) -> dict[Evidence, int]:
    """The files that support any of these cells, and how many of them each supports."""
    if not cells:
        return {}
    rows = Attachment.objects.filter(activity=activity, period=period).select_related("evidence")
    wanted = set(cells)
    return dict(Counter(row.evidence for row in rows if row.cell in wanted))


def files_shown_at(activity: Activity, user: User) -> QuerySet[Evidence]:
    """Return the files that this user may see on one of an activity's pages."""
    project = activity.project
    if not project.has_clerk(user):
        return project.evidence.all()
    return project.evidence.filter(
        site__in=Activity.objects.line_of(activity).filter(clerks__user=user)
    )


def unused_files(project: Project) -> QuerySet[Evidence]:
    unused = project.evidence.filter(removed=False)
    for use in ("attachments", "calibrations", "log_attachments", "imported_rows", "documents"):
        unused = unused.exclude(**{f"{use}__pk__gt": 0})  # NOT EXISTS, where a join reads every use
    return unused.select_related("added_by")


def likely_files(project: Project, activity: Activity | None) -> Q | None:
    """Select a site's own files, the documents and the newest, if the project has many sites."""
    if project.activities.count() <= FEW_SITES:
        return None
    newest = project.evidence.filter(removed=False).order_by("-id")[:_NEWEST_OFFERED]
    documents = ProjectDocument.objects.filter(evidence__project=project)
    likely = Q(pk__in=newest.values("pk")) | Q(pk__in=documents.values("evidence"))
    if activity is None:
        return likely
    certificates = Calibration.objects.filter(meter__activity=activity).values("certificate")
    attached = activity.attachments.values("evidence")
    return likely | Q(pk__in=attached) | Q(pk__in=certificates) | Q(site=activity)


def documents_of(project_id: int) -> list[ProjectDocument]:
    """List a project's registered documents: the PDD first, and each kind's oldest first."""
    documents = ProjectDocument.objects.filter(evidence__project=project_id)
    order = ProjectDocument.Kind.values
    return sorted(documents.select_related("evidence"), key=lambda one: order.index(one.kind))


def measurable(activity: Activity) -> dict[SeriesKey, Series]:
    """Return the series that a meter can measure, which are the monthly ones.

    A key with no item stands for all the items of a parameter that needs an instrument.
    """
    found = {}
    for key, series in activity.setup.declared_series.items():
        if series.parameter.instrument and has_named_items(series):
            found[SeriesKey(key.parameter)] = series._replace(item="")
        if series.parameter.monthly:
            found[key] = series
    return found
