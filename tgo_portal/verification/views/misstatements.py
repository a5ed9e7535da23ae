"""The page that records, amends or withdraws one misstatement, and drafts a CAR from it."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions import misstatements
from tgo_portal.verification.actions.drafts import draft_finding
from tgo_portal.verification.misstatements.entries import RegisterEntry
from tgo_portal.verification.misstatements.forms import (
    FigureMisstatementForm,
    MisstatementWithdrawalForm,
    StatedMisstatementForm,
)
from tgo_portal.verification.misstatements.register import Register
from tgo_portal.verification.models import Finding, Misstatement, Submission

from .submission import page

MisstatementForm = FigureMisstatementForm | StatedMisstatementForm


@form_page
def misstatement(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Show the one with `number`, or take a new one that is stated in tonnes."""
    access, engagement = verifier_access_to(request, submission_id)
    if "number" in request.GET:
        return _recorded(request, access, Register(access.submission, engagement))
    form = StatedMisstatementForm(posted(request), access.submission, None)
    if saved := _saved(request, access, form):
        return saved
    return page(request, access, "misstatement", form=form)


def to_register(submission: Submission) -> HttpResponse:
    findings = reverse("verification:findings", args=[submission.pk], fragment="misstatements")
    return redirect(findings)


def say_recorded(request: HttpRequest, recorded: list[Misstatement]) -> None:
    names = ", ".join(row.name for row in recorded)
    messages.success(request, _("Saved in the register as %(names)s.") % {"names": names})


def _recorded(request: HttpRequest, access: SubmissionAccess, register: Register) -> HttpResponse:
    submission, number = access.submission, request.GET["number"]
    history = [row for row in register.history if str(row.number) == number]
    if not history:
        raise Http404
    entry = next((one for one in register.entries if one.misstatement == history[-1]), None)
    action = request.POST.get("action")
    if action == "draft":
        return _draft_car(request, access, entry)
    withdrawal = MisstatementWithdrawalForm(request.POST if action == "withdraw" else None)
    if withdrawal.is_valid():
        with errors_on(withdrawal):
            misstatements.withdraw_misstatement(
                submission=submission,
                misstatement=history[-1],
                user=access.user,
                **withdrawal.cleaned_data,
            )
            return to_register(submission)
    form = _amendment(None if action else posted(request), submission, history[-1])
    if saved := _saved(request, access, form):
        return saved
    shown = {"entry": entry, "history": history, "row": history[-1]}
    return page(request, access, "misstatement", form=form, withdrawal=withdrawal, **shown)


def _amendment(data: object, submission: Submission, row: Misstatement) -> MisstatementForm:
    if row.is_stated:
        return StatedMisstatementForm(data, submission, row)
    return FigureMisstatementForm(data, row)


def _saved(
    request: HttpRequest, access: SubmissionAccess, form: MisstatementForm
) -> HttpResponse | None:
    if form.is_valid():
        with errors_on(form):
            say_recorded(request, [form.save(access.submission, access.user)])
            return to_register(access.submission)
    return None


def _draft_car(
    request: HttpRequest, access: SubmissionAccess, entry: RegisterEntry | None
) -> HttpResponse:
    if entry is None or not entry.is_outstanding:
        messages.error(request, _("This misstatement leaves nothing to correct."))
        return to_register(access.submission)
    with refusal_shown(request):
        draft_finding(
            submission=access.submission,
            kind=Finding.Kind.CAR,
            text=entry.request_for_correction,
            about=entry.now.figure.address if entry.now else None,
            user=access.user,
        )
        messages.success(request, _("The draft is saved. The developer does not see it yet."))
    return redirect("verification:findings", access.submission.pk)
