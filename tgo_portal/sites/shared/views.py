"""The pages of the values and the evidence that a project's sites share."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.core.formats import say
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.evidence.actions.shared import attach_shared, detach_shared
from tgo_portal.evidence.forms import AttachForm
from tgo_portal.evidence.shared import choices_by_answer
from tgo_portal.projects.access import project_for
from tgo_portal.projects.actions.sites import save_shared_values
from tgo_portal.projects.forms.reasons import ask_for_reason, reason_in
from tgo_portal.projects.forms.values import footprint_warnings
from tgo_portal.projects.models import Activity
from tgo_portal.projects.shared import SharedSetup
from tgo_portal.sites.model_sites import chosen_site, first_sites

from .forms import SharedValuesForm


@form_page
def values(request: HttpRequest, project_id: int) -> HttpResponse:
    like = _site(request, project_id)
    shared = SharedSetup.around(like)
    form = SharedValuesForm(posted(request), shared=shared)
    ask_for_reason(form, like.project)
    if form.is_valid():
        with errors_on(form):
            count = save_shared_values(
                like=like,
                values=form.changed,
                everywhere=form.everywhere,
                user=user_of(request),
                reason=reason_in(form),
            )
            return _after_values(request, like, form, count)
    return render(request, "sites/shared_values.html", _context(like, shared) | {"form": form})


@form_page
def evidence(request: HttpRequest, project_id: int) -> HttpResponse:
    like, keys = _site(request, project_id), request.POST.getlist("choice")
    form = AttachForm(like.project)
    if "attach" in request.POST:
        form = AttachForm(like.project, request.POST, request.FILES)
        if form.is_valid():
            with errors_on(form), transaction.atomic():
                for file in form.chosen_files(user_of(request)):
                    attach_shared(evidence=file, like=like, keys=keys, user=user_of(request))
                messages.success(request, _("The evidence is attached."))
                return redirect(request.get_full_path())
    elif request.method == "POST":
        _detach(request, like)
        return redirect(request.get_full_path())
    shared = SharedSetup.around(like)
    answers = choices_by_answer(shared.sites).values()
    rows = [one for one in answers if len(one.sites) > 1 and not one.choice.is_default]
    context = {"form": form, "rows": rows, "chosen": keys}
    return render(request, "sites/shared_evidence.html", _context(like, shared) | context)


def _site(request: HttpRequest, project_id: int) -> Activity:
    if (site := chosen_site(request, project_for(request, project_id))) is None:
        raise Http404
    return site


def _after_values(
    request: HttpRequest, like: Activity, form: SharedValuesForm, count: int
) -> HttpResponse:
    saved = [value for own in form.changed.values() for value in own]
    for warning in footprint_warnings(like.methodology, saved):
        messages.warning(request, warning)
    for notices in filter(None, form.notices.values()):
        messages.warning(request, say(notices[0]))
    messages.success(request, _("Sites changed: %(count)s.") % {"count": count})
    route = "sites:shared_evidence" if saved else "sites:shared_values"
    return redirect(reverse(route, args=[like.project_id], query={"model": like.pk}))


def _detach(request: HttpRequest, like: Activity) -> None:
    """Detach the file that the pressed button names from the answer that it names."""
    file_id, _space, key = request.POST.get("detach", "").partition(" ")
    if file_id.isdecimal():
        file = get_object_or_404(like.project.evidence, pk=file_id[:18])
        with refusal_shown(request):
            detach_shared(evidence=file, like=like, keys=[key], user=user_of(request))


def _context(like: Activity, shared: SharedSetup) -> dict[str, object]:
    return {
        "project": like.project,
        "like": like,
        "site_count": len(shared.sites),
        "unconfirmed": sum(not site.is_eligible for site in shared.sites),
        "first_sites": first_sites(like.project),
    }
