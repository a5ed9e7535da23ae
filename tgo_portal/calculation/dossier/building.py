"""Putting a period's dossier together from today's data."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils import timezone

from methodologies import calculate
from methodologies.engine.period import Period
from tgo_portal.calculation.cases.building import CaseBuilder, CaseData
from tgo_portal.calculation.forecasts.comparison import ForecastComparison
from tgo_portal.calculation.forecasts.registered import comparison_of
from tgo_portal.calculation.totals.cache import abridged_records, recalculate
from tgo_portal.calculation.totals.periods import deficit_before
from tgo_portal.core.formats import in_both_languages
from tgo_portal.core.progress import OnSite, reporting, unreported
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod, activity_periods_of
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project
from tgo_portal.report_content.queries import content_of

from .front_table import FrontTable
from .records import ActivityRecord, Dossier
from .supporting_records import document_records, with_supporting_records


def live_dossier(
    period: MonitoringPeriod,
    published: PublishedFactors | None = None,
    on_site: OnSite = unreported,
) -> Dossier:
    """Build the dossier from today's data, whatever the period's status.

    `checks` adds the warnings.
    """
    activities = Activity.objects.filter(project=period.project_id).running_in(period.span)
    records = live_records(period, activities, published or PublishedFactors.now(), on_site)
    return replace(
        dossier_of(period, records),
        documents=document_records(period),
        developer_content=content_of(period),
        against_forecast=comparison_of(period, {one.id: one.result for one in records}),
    )


def live_comparison(period: MonitoringPeriod) -> ForecastComparison | None:
    """Compare today's data with the forecast, without the records that only support figures."""
    places, published = activity_periods_of(period), PublishedFactors.now()
    results = {place.activity.pk: result for place, result in recalculate(places, published)}
    return comparison_of(period, results)


def live_records(
    period: MonitoringPeriod,
    activities: Iterable[Activity],
    published: PublishedFactors,
    on_site: OnSite = unreported,
) -> tuple[ActivityRecord, ...]:
    """Calculate these activities from today's data, each with all that supports it."""
    places = [ActivityPeriod(period, activity) for activity in activities]
    builder = CaseBuilder(places)
    records = {
        place.activity: activity_record(
            place.activity, builder.case(place, published, with_rows=True)
        )
        for place in reporting(places, on_site)
    }
    return with_supporting_records(period, records)


def abridged_dossier(period: MonitoringPeriod) -> Dossier:
    """Build enough of the live dossier for the results page, recalculating only what changed."""
    return dossier_of(period, abridged_records(activity_periods_of(period), PublishedFactors.now()))


def activity_record(activity: Activity, case: CaseData) -> ActivityRecord:
    conditions = activity.methodology.conditions.items()
    return ActivityRecord(
        id=activity.pk,
        name=activity.name,
        case=case,
        result=calculate(case, provisional=True),
        site=activity.location,
        companion=activity.companion,
        conditions=tuple((text, key in activity.conditions) for key, text in conditions),
        absent=activity.setup.absent,
    )


def dossier_of(period: MonitoringPeriod, records: tuple[ActivityRecord, ...]) -> Dossier:
    return Dossier(
        title=period.project.title,
        period=period.span,
        activities=records,
        front=_front(period),
        deficit=deficit_before(period),
        dated=timezone.localdate(),
    )


def _front(period: MonitoringPeriod) -> FrontTable:
    project, crediting, span = period.project, period.crediting_period, period.span
    return FrontTable(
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
        expected_per_year=crediting.expected.per_year,
        expected_by_year=crediting.expected.by_year,
        expected=crediting.expected.within(span),
        preparer=project.preparer,
        contact=project.contact,
        operation=period.operation,
        changes=period.changes,
        started_on=project.started_on,
    )
