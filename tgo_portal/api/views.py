"""The token pages, and the API's documentation."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Membership
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page

from .actions import create_token, revoke_token
from .forms import TokenForm
from .tokens import tokens_for
from .v1.site import api


@never_cache
@form_page
def tokens(request: HttpRequest, organisation_id: int) -> HttpResponse:
    membership, form = _membership(request, organisation_id), TokenForm(posted(request))
    context = {"organisation": membership.organisation, "membership": membership}
    if form.is_valid():
        with errors_on(form):
            secret = create_token(membership=membership, **form.cleaned_data)
            made = {"secret": secret, "name": form.cleaned_data["name"]}
            return render(request, "api/secret.html", context | made)
    listed = {"form": form, "tokens": tokens_for(membership)}
    return render(request, "api/tokens.html", context | listed)


@require_POST
def revoke(request: HttpRequest, organisation_id: int, token_id: int) -> HttpResponse:
    membership = _membership(request, organisation_id)
    token = get_object_or_404(tokens_for(membership), pk=token_id)
    revoke_token(token=token, membership=membership)
    messages.success(request, _("The token “%(name)s” no longer works.") % {"name": token.name})
    return redirect("api:tokens", organisation_id)


@login_not_required  # a meter's programmer has a token, and no account
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@login_not_required
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(api.get_openapi_schema())


def _membership(request: HttpRequest, organisation_id: int) -> Membership:
    memberships = user_of(request).memberships.select_related("organisation")
    return get_object_or_404(memberships, organisation__pk=organisation_id)
