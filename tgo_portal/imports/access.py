"""Fetching the drafts and imports that the user may see."""

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.projects.access import activities_for_entry, projects_for, sites_of_clerk

from .models import Draft, Import


def draft_for_entry(request: HttpRequest, draft_id: int) -> Draft:
    """Only for whoever uploaded it, and a part of a bulk import only while they are a developer."""
    drafts = Draft.objects.filter(user=user_of(request), activity__in=activities_for_entry(request))
    drafts = drafts.filter(Q(part=None) | Q(period__project__in=projects_for(request)))
    related = drafts.select_related("period__project", "activity__project", "user", "part__bulk")
    return get_object_or_404(related.defer("content", "part__bulk__content"), pk=draft_id)


def imports_for_entry(request: HttpRequest) -> QuerySet[Import]:
    """Return a developer's imports, and those that a clerk made at their own sites."""
    user = user_of(request)
    as_clerk = Q(user=user, evidence__site__in=sites_of_clerk(user))
    return Import.objects.filter(Q(period__project__in=projects_for(request)) | as_clerk)


def import_for_entry(request: HttpRequest, import_id: int) -> Import:
    imports = imports_for_entry(request).select_related("period__project", "activity")
    return get_object_or_404(imports, pk=import_id)
