"""The Decision tab: the team's decision, its independent review, and an opinion's withdrawal."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions import opinions, reviews
from tgo_portal.verification.actions.withdrawals import withdraw_opinion
from tgo_portal.verification.changed_logs import log_changes
from tgo_portal.verification.documents.printing import OpinionDocument, OpinionDocumentKind
from tgo_portal.verification.models import Decision
from tgo_portal.verification.obstacles import obstacles_in_the_body, obstacles_to_opinion
from tgo_portal.verification.opinions.forms import (
    IndependentReviewForm,
    OpinionWithdrawalForm,
    TeamDecisionForm,
)
from tgo_portal.verification.opinions.proposals import ProposalStatus
from tgo_portal.verification.opinions.verifiers import verifiers_behind
from tgo_portal.verification.opinions.work import VerificationWork

from .documents import download
from .submission import page


@form_page
def decision(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    access, engagement = verifier_access_to(request, submission_id)
    submission = access.submission
    work = VerificationWork(submission, engagement)
    status = ProposalStatus(work)
    form = TeamDecisionForm(_posted_to(request, ""), status=status)
    review_form = IndependentReviewForm(_posted_to(request, "review"))
    withdrawal_form = OpinionWithdrawalForm(_posted_to(request, "withdraw"))
    if "preview" in request.POST and (preview := _preview(request, access, form, work)):
        return preview
    done = (
        _decide(access, form)
        or _review(access, review_form, approves=request.POST.get("review") == "approve")
        or _withdraw(access, withdrawal_form)
    )
    if done:
        messages.success(request, done)
        return redirect("verification:decision", submission_id)
    return page(
        request,
        access,
        "decision",
        form=form,
        review_form=review_form,
        withdrawal_form=withdrawal_form,
        status=status,
        coverage=work.coverage,
        register=work.register,
        log_changes=log_changes(submission),
        **_choices(access, status),
    )


def _posted_to(request: HttpRequest, button: str) -> QueryDict | None:
    """Return the post if it came from the form with this button. The team's has none."""
    pressed = next((name for name in ("review", "withdraw") if name in request.POST), "")
    return request.POST if request.method == "POST" and pressed == button else None


def _choices(access: SubmissionAccess, status: ProposalStatus) -> dict[str, Any]:
    """Return what this user may do, and what stands in the way."""
    submission = access.submission
    if submission.is_decided:
        given = submission.decision
        return {"may_withdraw": not given.is_withdrawn and access.user in verifiers_behind(given)}
    if not access.is_in_review:
        return {}
    positive = status.last.is_positive if status.last and status.awaits_review else True
    obstacles = obstacles_to_opinion(
        submission, positive=positive, rehash=not submission.is_by_site
    )
    return {
        "obstacles": [*obstacles, *obstacles_in_the_body(status)],
        "may_review": status.awaits_review and access.user in status.reviewers,
    }


def _preview(
    request: HttpRequest, access: SubmissionAccess, form: TeamDecisionForm, work: VerificationWork
) -> HttpResponseBase | None:
    """Return the statement as the team's form would have it. Nothing is saved."""
    if not (access.is_reviewing and form.is_valid()):
        return None
    with errors_on(form):
        proposal = form.terms.as_proposal(work)
        proposal.user_name = str(access.user)
        preview = OpinionDocument.of_proposal(OpinionDocumentKind.STATEMENT, proposal)
        return download(request, preview)
    return None


def _decide(access: SubmissionAccess, form: TeamDecisionForm) -> str:
    """Act on the team's form, and say what was done. So do the next two, for their forms."""
    if not form.is_valid() or "preview" in form.data:
        return ""
    submission, user = access.submission, access.user
    with errors_on(form):
        if form.cleaned_data["outcome"] == Decision.Outcome.RETURNED:
            reviews.return_submission(submission=submission, remarks=form.terms.remarks, user=user)
        else:
            opinions.propose_opinion(submission=submission, terms=form.terms, user=user)
        if submission.is_decided:
            return _("Your decision is recorded, and the developer has been told.")
        return _("The opinion is proposed, and those who can review it have been told.")
    return ""


def _review(access: SubmissionAccess, form: IndependentReviewForm, *, approves: bool) -> str:
    if not form.is_valid():
        return ""
    with errors_on(form):
        opinions.review_proposal(
            submission=access.submission,
            proposal_id=form.cleaned_data["proposal"],
            approves=approves,
            comments=form.cleaned_data["comments"],
            user=access.user,
        )
        if approves:
            return _("The opinion is given, and the developer has been told.")
        return _("It has been sent back, and the team has been told.")
    return ""


def _withdraw(access: SubmissionAccess, form: OpinionWithdrawalForm) -> str:
    if not form.is_valid() or not access.submission.is_decided:
        return ""
    with errors_on(form):
        reason = form.cleaned_data["reason"]
        withdraw_opinion(decision=access.submission.decision, reason=reason, user=access.user)
        return _("The opinion is withdrawn, and the developer has been told.")
    return ""
