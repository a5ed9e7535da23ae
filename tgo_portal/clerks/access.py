"""Fetching the organisations whose clerks the user manages."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Organisation
from tgo_portal.organisations.access import manages_clerks, organisation_for


def managed_organisation_for(request: HttpRequest, organisation_id: int) -> Organisation:
    organisation = organisation_for(request, organisation_id)
    if not manages_clerks(user_of(request), organisation):
        raise PermissionDenied
    return organisation
