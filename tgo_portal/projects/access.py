"""Fetching the projects and activities that the user develops. Any other is a 404.

A clerk develops nothing. Only the functions that end in `_for_entry`, here and in the other apps,
also give a clerk their own sites. A view that uses one must show and change nothing of any other.
"""

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role, User

from .models import Activity, Project, ProjectQuerySet


def developers_for(request: HttpRequest) -> list[int]:
    """Return the ids of the organisations in which the user is a developer."""
    return user_of(request).organisation_ids_as(Role.DEVELOPER)


def projects_for(request: HttpRequest) -> ProjectQuerySet:
    return Project.objects.filter(organisation__in=developers_for(request))


def project_for(request: HttpRequest, project_id: int) -> Project:
    return get_object_or_404(projects_for(request).select_related("organisation"), pk=project_id)


def activities_for(request: HttpRequest) -> QuerySet[Activity]:
    return Activity.objects.filter(project__organisation__in=developers_for(request))


def activity_for(request: HttpRequest, activity_id: int) -> Activity:
    return get_object_or_404(activities_for(request).select_related("project"), pk=activity_id)


def sites_of_clerk(user: User) -> QuerySet[Activity]:
    return Activity.objects.filter(clerks__user=user, clerks__role=Role.CLERK)


def activities_for_entry(request: HttpRequest) -> QuerySet[Activity]:
    """Return the activities at which the user may enter readings, as a developer or a clerk."""
    as_clerk = Q(pk__in=sites_of_clerk(user_of(request)))
    return Activity.objects.filter(Q(project__organisation__in=developers_for(request)) | as_clerk)


def activity_for_entry(request: HttpRequest, activity_id: int) -> Activity:
    activities = activities_for_entry(request).select_related("project")
    return get_object_or_404(activities, pk=activity_id)
