"""Showing a stored picture, and saving the pictures of a project's design."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core import files
from tgo_portal.core.views import refusal_shown
from tgo_portal.projects.access import project_for

from .forms import PicturesForm
from .models import Picture


@require_safe
def picture(request: HttpRequest, project_id: int, sha256: str) -> HttpResponseBase:
    found = Picture.objects.filter(project=project_for(request, project_id), sha256=sha256).first()
    if found is None:
        raise Http404
    return files.serve(sha256, f"{found.kind}.{found.extension}", inline=True)


@require_POST
def design_pictures(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    form = PicturesForm(project, request)
    if form.is_valid():
        with refusal_shown(request):
            added, refusals = form.store_uploads()
            form.save(user_of(request), added)
            report_saved(request, refusals)
    for errors in form.errors.values():
        messages.error(request, " ".join(map(str, errors)))
    back = request.POST.get("next", "")
    return redirect(
        back if back[:1] == "/" and url_has_allowed_host_and_scheme(back, None) else project
    )


def report_saved(request: HttpRequest, refusals: list[str]) -> None:
    """Say that the form is saved, and which of its uploads were not."""
    for refusal in refusals:
        messages.error(request, _("Not added: %(why)s") % {"why": refusal})
    messages.success(request, _("All else is saved.") if refusals else _("Saved."))
