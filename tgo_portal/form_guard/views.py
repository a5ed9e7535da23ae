"""Discarding a kept form."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_of

from .actions import discard_form


@require_POST
def discard(request: HttpRequest) -> HttpResponse:
    form_id, back = request.POST.get("kept", ""), request.POST.get("next", "")
    discard_form(user_id=user_of(request).pk, form_id=form_id.replace("\0", ""))
    is_local = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    return redirect(back if is_local else "/")
