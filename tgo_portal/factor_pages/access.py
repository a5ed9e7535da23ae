"""Fetching the factors that the user may see."""

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role
from tgo_portal.factors.models import Factor, FactorSeries


def is_admin(request: HttpRequest) -> bool:
    return Role.ADMIN in user_of(request).roles


def factors_for(request: HttpRequest) -> QuerySet[Factor]:
    """Return the factors that the user may see. Only admins see drafts."""
    factors = Factor.objects.all()
    return factors if is_admin(request) else factors.exclude(status=Factor.Status.DRAFT)


def factor_for(request: HttpRequest, factor_id: int) -> Factor:
    return get_object_or_404(factors_for(request), pk=factor_id)


def series_named(name: str) -> FactorSeries:
    if name not in FactorSeries.values:
        raise Http404
    return FactorSeries(name)
