"""The pages on which a second admin approves a file, or refuses a change."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import refusal_shown
from tgo_portal.factor_pages import actions
from tgo_portal.factor_pages.forms import ConfirmChangeForm, SendBackForm
from tgo_portal.factors.actions import approvals
from tgo_portal.factors.csv_import import plan_import
from tgo_portal.factors.models import ApprovalRequest

from .previews import preview_of


def awaiting_approval(request: HttpRequest) -> HttpResponse:
    messages.success(request, _("Nothing is published yet. It waits for another admin's approval."))
    return redirect("factor_pages:home")


def waiting_file(request: HttpRequest, user: User, named: str) -> HttpResponse:
    """Preview the waiting file that the query names, and take its approval."""
    pk = int(named) if named.isdecimal() and len(named) < 10 else 0
    if (approval := ApprovalRequest.objects.filter(pk=pk, draft=None).first()) is None:
        return _no_longer_waiting(request)
    form = ConfirmChangeForm(posted(request))
    if form.is_valid():
        seen, accepted = form.cleaned_data["seen"], form.cleaned_data["accept_unusual"]
        with errors_on(form):
            actions.approve_file(request=approval, seen=seen, accept_unusual=accepted, user=user)
            messages.success(request, _("Imported. The projects concerned have been told."))
            return redirect("factor_pages:index")
    context = {"name": approval.file_name, "approval": approval, "send_back_form": SendBackForm()}
    try:
        found = plan_import(bytes(approval.content))
    except ValidationError as refusal:  # the library has changed since it was asked for
        context["faults"] = refusal.messages
    else:
        context |= preview_of(request, found.plan, form, approval) | {"outdated": found.outdated}
    return render(request, "factor_pages/import_preview.html", context)


@require_POST
def send_back(request: HttpRequest, approval_id: int) -> HttpResponse:
    user, form = user_as(request, Role.ADMIN), SendBackForm(request.POST)
    if (approval := ApprovalRequest.objects.filter(pk=approval_id).first()) is None:
        return _no_longer_waiting(request)
    with refusal_shown(request):
        if not form.is_valid():
            raise ValidationError(form.errors.as_data())
        approvals.send_back(request=approval, reason=form.cleaned_data["why"], user=user)
        messages.success(request, _("The request is closed, and nothing was published."))
        return redirect("factor_pages:home")
    return redirect(approval)


def _no_longer_waiting(request: HttpRequest) -> HttpResponse:
    messages.warning(request, _("This is no longer waiting for approval."))
    return redirect("factor_pages:home")
