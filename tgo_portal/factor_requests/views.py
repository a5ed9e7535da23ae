"""A developer's button that asks for a factor, and an admin's reply."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Role
from tgo_portal.core.views import refusal_shown
from tgo_portal.projects.access import activity_for
from tgo_portal.projects.forms.values import ValuesForm

from .actions import ask_for_factor, reply_to
from .models import FactorRequest
from .templatetags.factor_requests import ask_admin


@require_POST
def ask(request: HttpRequest, activity_id: int) -> HttpResponse:
    """Redraw only the button, so that what is typed in the rest of the form stays."""
    activity, row_id = activity_for(request, activity_id), request.POST.get("row", "")
    row = ValuesForm(None, activity=activity).own_factors.rows.get(row_id)
    if row is None or row.missing is None:
        return render(request, "factor_requests/not_missing.html")
    vehicle, refusal = request.POST.get(f"vehicle:{row_id}", ""), {}
    try:
        ask_for_factor(
            activity=activity, missing=row.missing, vehicle=vehicle, user=user_of(request)
        )
    except ValidationError as error:
        refusal = {"error": error.messages[0], "vehicle": vehicle}
    context = ask_admin(activity, row.missing, row_id) | refusal
    return render(request, "factor_requests/ask.html", context)


@require_POST
def reply(request: HttpRequest, request_id: int) -> HttpResponse:
    user, asked = user_as(request, Role.ADMIN), get_object_or_404(FactorRequest, pk=request_id)
    with refusal_shown(request):
        reply_to(request=asked, reply=request.POST.get("reply", ""), user=user)
        messages.success(request, _("The request is closed, and the project has been told."))
    return redirect("factor_pages:home")
