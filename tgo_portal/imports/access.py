"""Fetching the drafts and imports that the user may see."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.projects.access import projects_for

from .models import Draft, Import


def draft_for(request: HttpRequest, draft_id: int) -> Draft:
    """Only for whoever uploaded it."""
    drafts = Draft.objects.filter(user=user_of(request), period__project__in=projects_for(request))
    related = drafts.select_related("period__project", "activity__project").defer("content")
    return get_object_or_404(related, pk=draft_id)


def import_for(request: HttpRequest, import_id: int) -> Import:
    imports = Import.objects.filter(period__project__in=projects_for(request))
    return get_object_or_404(imports.select_related("period__project", "activity"), pk=import_id)
