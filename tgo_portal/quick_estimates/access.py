"""Fetching the quick estimates of the organisations in which the user is a developer."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role

from .models import QuickEstimate


def estimates_for(request: HttpRequest) -> QuerySet[QuickEstimate]:
    organisations = user_of(request).organisations_as(Role.DEVELOPER)
    return QuickEstimate.objects.filter(organisation__in=organisations)


def estimate_for(request: HttpRequest, estimate_id: int) -> QuickEstimate:
    return get_object_or_404(estimates_for(request), pk=estimate_id)
