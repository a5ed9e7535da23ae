"""Proposing an opinion, reviewing it independently, and giving it."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.monitoring.models import Status
from tgo_portal.notifications.actions import notify
from tgo_portal.verification.models import (
    Decision,
    IndependentReview,
    Proposal,
    Submission,
)
from tgo_portal.verification.obstacles import obstacles_in_the_body, obstacles_to_opinion
from tgo_portal.verification.opinions.proposals import ProposalStatus
from tgo_portal.verification.opinions.terms import OpinionTerms
from tgo_portal.verification.opinions.work import VerificationWork

from .guards import check_current, lock_as_body_member, lock_in_review, required
from .reviews import record_decision
from .signing import file_paper
from .statements import issue_statement

_PROPOSED = gettext_lazy("Proposed an opinion on %(span)s, which awaits your review")
_APPROVED = gettext_lazy("Approved the opinion on %(span)s, which is now given")
_SENT_BACK = gettext_lazy("Sent back the proposed opinion on %(span)s")


@transaction.atomic
def propose_opinion(*, submission: Submission, terms: OpinionTerms, user: User) -> Proposal:
    """Put the team's opinion to a reviewer, or give it at once if the body asks for no review."""
    engagement = lock_in_review(submission, user)
    status = ProposalStatus(VerificationWork(submission, engagement))
    _check_ready(status, positive=terms.is_positive)
    proposal, needs_review = terms.as_proposal(status.work), status.needs_review
    file_paper(proposal, user)
    if needs_review:
        _tell_in_private(status.reviewers, proposal, user, _PROPOSED)
    else:
        _give(proposal, user)
    return proposal


@transaction.atomic
def review_proposal(
    *, submission: Submission, proposal_id: int, approves: bool, comments: str, user: User
) -> IndependentReview:
    """Approve the proposal, which gives the opinion, or send it back with comments."""
    engagement = lock_as_body_member(submission.project, user)
    status = ProposalStatus(VerificationWork(submission, engagement))
    if user not in status.reviewers:
        raise PermissionDenied
    check_current(submission, Status.IN_REVIEW)
    proposal = _still_proposed(status, proposal_id)
    if approves:
        _check_ready(status, positive=proposal.is_positive)
    review = IndependentReview(
        submission=submission,
        engagement=engagement,
        proposal=proposal,
        is_approved=approves,
        comments=comments.strip() if approves else required(comments, "comments"),
    )
    file_paper(review, user)
    if approves:
        _give(proposal, user)
    words = _APPROVED if approves else _SENT_BACK
    _tell_in_private(engagement.team_members(), proposal, user, words)
    return review


def _check_ready(status: ProposalStatus, *, positive: bool) -> None:
    in_the_version = obstacles_to_opinion(status.work.submission, positive=positive)
    if obstacles := [*in_the_version, *obstacles_in_the_body(status)]:
        raise ValidationError([obstacle.words for obstacle in obstacles], code="not_ready")


def _still_proposed(status: ProposalStatus, proposal_id: int) -> Proposal:
    """Return the proposal that the reviewer read, if it and the work behind it are unchanged."""
    if status.last is None or status.last.pk != proposal_id or status.is_sent_back:
        message = _("That proposal has been answered or replaced, so nothing was done.")
        raise ValidationError(message, code="stale")
    if status.changes:
        message = _("The work has changed since the proposal, so the team must propose again.")
        raise ValidationError(message, code="stale")
    return status.last


def _give(proposal: Proposal, user: User) -> None:
    submission = proposal.submission
    decision = Decision(
        submission=submission,
        outcome=Decision.Outcome.VERIFIED if proposal.is_positive else Decision.Outcome.REJECTED,
        remarks=proposal.remarks,
        reduction=proposal.reduction,
        statement=issue_statement(proposal=proposal, user=user),
    )
    record_decision(decision, user)


def _tell_in_private(users: Iterable[User], proposal: Proposal, by: User, words: Promise) -> None:
    """Notify members of the body of a step that is on no timeline."""
    submission = proposal.submission

    def message() -> str:
        step = str(words) % {"span": formats.span(submission)}
        return f"{formats.say(submission.project.title)} · {by} · {step}"

    notify(users, message, url=reverse("verification:decision", args=[submission.pk]))
