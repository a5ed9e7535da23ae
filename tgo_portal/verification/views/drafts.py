"""The Findings tab, and writing a finding to send at once or to keep as a draft."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.verification.access import SubmissionAccess, access_to, verifier_access_to
from tgo_portal.verification.actions import drafts
from tgo_portal.verification.actions.findings import raise_finding
from tgo_portal.verification.figures import StepAddress, figure_at
from tgo_portal.verification.finding_forms import FindingForm, SendDraftsForm
from tgo_portal.verification.findings import drafts_of
from tgo_portal.verification.misstatements.register import Register
from tgo_portal.verification.models import DraftFinding

from .submission import page


@require_safe
def listing(request: HttpRequest, submission_id: int) -> HttpResponse:
    return _listing(request, access_to(request, submission_id), SendDraftsForm())


@require_POST
def send(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, _engagement = verifier_access_to(request, submission_id)
    form = SendDraftsForm(request.POST)
    if form.is_valid():
        with errors_on(form):
            ids, due_on = form.cleaned_data["drafts"], form.cleaned_data["due_on"]
            sent = drafts.send_drafts(
                submission=access.submission, ids=ids, due_on=due_on, user=access.user
            )
            names = ", ".join(finding.name for finding in sent)
            messages.success(request, _("Sent to the developer: %(names)s.") % {"names": names})
            return redirect("verification:findings", submission_id)
    return _listing(request, access, form)


@form_page
def new(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Write a finding `about` a figure or the whole report, or go on with a `draft`."""
    access, engagement = verifier_access_to(request, submission_id)
    if asked := request.GET.get("draft"):
        own = drafts_of(access.submission, engagement)
        return _edit(request, access, next((one for one in own if str(one.pk) == asked), None))
    about = StepAddress.read(request.GET["about"]) if "about" in request.GET else None
    subject = about and figure_at(access.submission.excerpt_at(about), about)
    if about and not subject:
        raise Http404
    form = FindingForm(posted(request), initial={"text": request.GET.get("text")})
    if form.is_valid():
        with errors_on(form):
            written = form.cleaned_data
            written.update(about=about, user=access.user)
            if request.POST.get("action") != "draft":
                return redirect(raise_finding(submission=access.submission, **written))
            drafts.draft_finding(submission=access.submission, **written)
            return _kept(request, access)
    return page(request, access, "new_finding", form=form, subject=subject)


def _edit(
    request: HttpRequest, access: SubmissionAccess, draft: DraftFinding | None
) -> HttpResponse:
    action = request.POST.get("action")
    if draft is None:
        form = FindingForm(posted(request))
        return page(request, access, "new_finding", form=form, is_gone=True)
    if action == "delete":
        with refusal_shown(request):
            drafts.delete_draft(draft=draft, user=access.user)
            messages.success(request, _("The draft is deleted."))
        return redirect("verification:findings", access.submission.pk)
    initial = {"kind": draft.kind, "text": draft.text, "due_on": draft.due_on}
    form = FindingForm(posted(request), initial=initial)
    if form.is_valid():
        with errors_on(form):
            if action != "draft":
                return redirect(
                    drafts.send_draft(draft=draft, user=access.user, **form.cleaned_data)
                )
            drafts.edit_draft(draft=draft, user=access.user, **form.cleaned_data)
            return _kept(request, access)
    return page(request, access, "new_finding", form=form, draft=draft)


def _kept(request: HttpRequest, access: SubmissionAccess) -> HttpResponse:
    messages.success(request, _("The draft is saved. The developer does not see it yet."))
    return redirect("verification:findings", access.submission.pk)


def _listing(request: HttpRequest, access: SubmissionAccess, form: SendDraftsForm) -> HttpResponse:
    if access.engagement is None:
        return page(request, access, "findings")
    unsent = list(drafts_of(access.submission, access.engagement))
    chosen = form.cleaned_data["drafts"] if form.is_bound else {draft.pk for draft in unsent}
    register = Register(access.submission, access.engagement)
    shown = {"drafts": unsent, "chosen": chosen, "form": form, "register": register}
    return page(request, access, "findings", **shown)
