"""Fetching a bulk import. It holds many sites' figures, so no clerk is let in."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.imports.models import BulkImport
from tgo_portal.projects.access import projects_for


def bulk_for(request: HttpRequest, bulk_id: int) -> BulkImport:
    """Only for the developer who uploaded it."""
    own = BulkImport.objects.filter(
        user=user_of(request), period__project__in=projects_for(request)
    )
    related = own.select_related("period__project", "user").defer("content")
    return get_object_or_404(related, pk=bulk_id)
