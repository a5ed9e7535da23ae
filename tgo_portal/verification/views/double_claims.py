"""The admins' list of possible double claims."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role
from tgo_portal.verification.double_claims.flags import flagged_pairs, for_admin

_PAGE = 50


@require_safe
def listing(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.ADMIN)
    page = Paginator(flagged_pairs(), _PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "flags": for_admin(list(page))}
    return render(request, "verification/double_claims.html", context)
