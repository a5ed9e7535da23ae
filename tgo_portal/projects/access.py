"""Fetching the projects and activities that the user develops. Any other is a 404."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of

from .models import Activity, Project, ProjectQuerySet


def projects_for(request: HttpRequest) -> ProjectQuerySet:
    return Project.objects.developed_by(user_of(request))


def project_for(request: HttpRequest, project_id: int) -> Project:
    return get_object_or_404(projects_for(request).select_related("organisation"), pk=project_id)


def activities_for(request: HttpRequest) -> QuerySet[Activity]:
    return Activity.objects.filter(project__in=projects_for(request))


def activity_for(request: HttpRequest, activity_id: int) -> Activity:
    return get_object_or_404(activities_for(request).select_related("project"), pk=activity_id)
