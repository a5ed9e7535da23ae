"""A period's dossier: live while the period is open, frozen once it is submitted."""

from dataclasses import replace
from decimal import Decimal

from django.utils import timezone

from methodologies import calculate
from methodologies.engine.period import Period
from tgo_portal.core.formats import in_both_languages
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project

from .cases import Case, Inputs, sheets_of
from .dossier import ActivityRecord, Dossier, Front
from .models import Snapshot
from .outcomes import briefs
from .summaries import TOTALS, deficit_before
from .support import with_support


def dossier_for(period: MonitoringPeriod) -> Dossier:
    return live_dossier(period) if period.is_open else latest_snapshot(period).dossier


def latest_snapshot(period: MonitoringPeriod) -> Snapshot:
    return period.snapshots.latest("version")


def live_dossier(period: MonitoringPeriod, published: Published | None = None) -> Dossier:
    """From today's data, whatever the period's status. `checks` adds the warnings."""
    sheets, published = sheets_of(period), published or Published.now()
    inputs = Inputs(sheets)
    records = [activity_record(sheet.activity, inputs.case(sheet, published)) for sheet in sheets]
    return _dossier(period, with_support(period, records))


def brief_dossier(period: MonitoringPeriod) -> Dossier:
    """Enough of the live one for the results page. Only what has changed is recalculated."""
    return _dossier(period, briefs(sheets_of(period), Published.now()))


def activity_record(activity: Activity, case: Case) -> ActivityRecord:
    conditions = activity.methodology.conditions.items()
    return ActivityRecord(
        id=activity.pk,
        name=activity.name,
        case=case,
        result=calculate(case, provisional=True),
        site=activity.site,
        companion=activity.companion,
        conditions=tuple((text, key in activity.conditions) for key, text in conditions),
        absent=activity.setup.absent,
    )


def freeze(period: MonitoringPeriod, dossier: Dossier) -> Snapshot:
    """Keep the dossier as the period's next version. The caller holds the project's lock."""
    dossier = replace(dossier, version=period.snapshots.count() + 1)
    period.project.activities.update(settled=True)
    return Snapshot.objects.create(
        period=period,
        version=dossier.version or 1,
        content=dossier.content.decode(),
        sha256=dossier.fingerprint,
        totals=TOTALS.dump_python(dossier.totals, mode="json"),
        has_baseline=dossier.has_baseline,
    )


def _dossier(period: MonitoringPeriod, records: tuple[ActivityRecord, ...]) -> Dossier:
    return Dossier(
        title=period.project.title,
        period=period.span,
        activities=records,
        front=_front(period),
        deficit=deficit_before(period),
        dated=timezone.localdate(),
    )


def _front(period: MonitoringPeriod) -> Front:
    project, crediting, span = period.project, period.crediting_period, period.span
    return Front(
        project_id=project.pk,
        period_id=period.pk,
        registration=project.registration,
        developer=project.organisation.name,
        owner=project.owner,
        location=project.location,
        coordinates=project.coordinates,
        project_type=project.project_type,
        track=in_both_languages(Project.Track(project.track).label),
        form=in_both_languages(Project.Form(project.form).label),
        size=in_both_languages(Project.Size(project.size).label),
        crediting_period=Period(crediting.start, crediting.end),
        expected_per_year=crediting.expected_er,
        expected=sum((crediting.expected_in(span, year) for year in span.years), Decimal(0)),
        preparer=project.preparer,
        contact=project.contact,
        operation=period.operation,
        changes=period.changes,
    )
