"""CSV export and import. An uploaded file waits in the admin's session for its preview."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role
from tgo_portal.core import files
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.factor_pages import actions
from tgo_portal.factor_pages.forms import ConfirmChangeForm, ImportForm
from tgo_portal.factors import csv_format
from tgo_portal.factors.csv_import import plan_import

from .approvals import awaiting_approval, waiting_file
from .previews import preview_of

_WAITING = "library.import"


@require_safe
def export(request: HttpRequest) -> HttpResponse:
    content = csv_format.export().encode("utf-8-sig")  # without the mark, Excel garbles Thai
    disposition = content_disposition_header(True, f"factors-{timezone.localdate()}.csv")
    headers = {"Content-Disposition": str(disposition)}
    return HttpResponse(content, content_type="text/csv; charset=utf-8", headers=headers)


@form_page
def upload(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.ADMIN)
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        with errors_on(form):
            plan_import(content := file.read())
            request.session[_WAITING] = file.name, files.store(content)
            return redirect("factor_pages:import_preview")
    faults = list(form.non_field_errors())  # a slice of Django's own list holds exceptions
    return render(request, "factor_pages/import.html", {"form": form, "faults": faults})


@form_page
def preview(request: HttpRequest) -> HttpResponse:
    user = user_as(request, Role.ADMIN)
    if "approval" in request.GET:
        return waiting_file(request, user, request.GET["approval"])
    if _WAITING not in request.session:
        return redirect("factor_pages:import")
    name, sha256 = request.session[_WAITING]
    content, form = files.read(sha256, name), ConfirmChangeForm(posted(request))
    if form.is_valid():
        seen, accepted = form.cleaned_data["seen"], form.cleaned_data["accept_unusual"]
        with errors_on(form):
            actions.import_file(
                content=content, name=name, user=user, seen=seen, accept_unusual=accepted
            )
            del request.session[_WAITING]
            if settings.FACTOR_APPROVAL:
                return awaiting_approval(request)
            messages.success(request, _("Imported. The projects concerned have been told."))
            return redirect("factor_pages:index")
    try:
        found = plan_import(content)
    except ValidationError as refusal:  # the library has changed since the upload
        context = {"form": ImportForm(), "faults": refusal.messages}
        return render(request, "factor_pages/import.html", context)
    context = preview_of(request, found.plan, form, None) | {
        "name": name,
        "outdated": found.outdated,
    }
    return render(request, "factor_pages/import_preview.html", context)
