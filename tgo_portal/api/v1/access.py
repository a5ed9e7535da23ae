"""Who is calling. A token reaches what its member does, within the token's own organisation."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja.security import HttpBearer

from tgo_portal.accounts import two_factor
from tgo_portal.api import limits
from tgo_portal.api.actions import count_request
from tgo_portal.api.models import Token
from tgo_portal.api.tokens import find_token
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects import access as pages
from tgo_portal.projects.models import Activity, Project, ProjectQuerySet

from .errors import ApiRefusal


class Call(HttpRequest):
    auth: Token


class Bearer(HttpBearer):
    def __call__(self, request: HttpRequest) -> Token:
        token: Token | None = super().__call__(request)
        if token is None:
            message = _("Send a token that is in force, as “Authorization: Bearer …”.")
            raise ApiRefusal.of(401, "bad_token", message, WWW_Authenticate="Bearer")
        if seconds := count_request(token):
            message = _("A token can make %(limit)s requests a minute.")
            message %= {"limit": limits.REQUESTS_A_MINUTE}
            raise ApiRefusal.of(429, "too_many_requests", message, Retry_After=seconds)
        request.user = token.membership.user
        if two_factor.is_owed(request):
            message = _("This token's member must first turn on two-step sign-in.")
            raise ApiRefusal.of(403, "two_factor_required", message)
        return token

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        return find_token(token.strip())


def projects_for(call: Call) -> ProjectQuerySet:
    return pages.projects_for(call).filter(organisation=call.auth.membership.organisation_id)


def period_for(call: Call, period_id: int) -> MonitoringPeriod:
    periods = MonitoringPeriod.objects.filter(project__in=projects_for(call))
    related = periods.select_related("project__organisation", "crediting_period")
    return get_object_or_404(related, pk=period_id)


def activity_period_for(call: Call, period_id: int, activity_id: int) -> ActivityPeriod:
    period = period_for(call, period_id)
    return _running(period, get_object_or_404(period.project.activities, pk=activity_id))


def activities_for_entry(call: Call) -> QuerySet[Activity]:
    organisation = call.auth.membership.organisation_id
    return pages.activities_for_entry(call).filter(project__organisation=organisation)


def projects_for_entry(call: Call) -> ProjectQuerySet:
    """Return a developer's projects, or those in which a clerk has a site."""
    if call.auth.membership.is_clerk:
        return Project.objects.filter(pk__in=activities_for_entry(call).values("project"))
    return projects_for(call)


def activity_period_for_entry(call: Call, period_id: int, activity_id: int) -> ActivityPeriod:
    activities = activities_for_entry(call).select_related("project")
    activity = get_object_or_404(activities, pk=activity_id)
    return _running(get_object_or_404(activity.project.periods, pk=period_id), activity)


def _running(period: MonitoringPeriod, activity: Activity) -> ActivityPeriod:
    """Refuse an activity that has no day in the period, naming the one of its line that has."""
    if activity.runs_in(period.span):
        return ActivityPeriod(period, activity)
    message = _("The activity has no day in this period (%(days)s).") % {
        "days": activity.days_in_words
    }
    if other := period.activities.line_of(activity).first():
        message += " " + _("Use activity %(id)s instead.") % {"id": other.pk}
    raise ApiRefusal.of(404, "outside_activity", message)


def shown_source(call: Call, source: str) -> str | None:
    """Keep a figure's source from a clerk, since it may name a file that covers other sites."""
    return None if call.auth.membership.is_clerk else source or None
