"""Fetching the periods that the user may see."""

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.projects.access import activity_for_entry, developers_for, projects_for

from .activity_periods import ActivityPeriod
from .models import ExternalPeriod, MonitoringPeriod


def period_for(request: HttpRequest, period_id: int) -> MonitoringPeriod:
    related = periods_for(request).select_related("project__organisation", "crediting_period")
    return get_object_or_404(related, pk=period_id)


def activity_period_for(request: HttpRequest, period_id: int, activity_id: int) -> ActivityPeriod:
    period = get_object_or_404(periods_for(request).select_related("project"), pk=period_id)
    return ActivityPeriod(period, get_object_or_404(period.activities, pk=activity_id))


def external_period_for(request: HttpRequest, external_id: int) -> ExternalPeriod:
    own = ExternalPeriod.objects.current().filter(project__in=projects_for(request))
    return get_object_or_404(own.select_related("project__organisation"), pk=external_id)


def periods_for(request: HttpRequest) -> QuerySet[MonitoringPeriod]:
    return MonitoringPeriod.objects.filter(project__organisation__in=developers_for(request))


def activity_period_for_entry(
    request: HttpRequest, period_id: int, activity_id: int
) -> ActivityPeriod:
    activity = activity_for_entry(request, activity_id)
    period = get_object_or_404(activity.project.periods, pk=period_id)
    if not activity.runs_in(period.span):
        raise Http404
    return ActivityPeriod(period, activity)
