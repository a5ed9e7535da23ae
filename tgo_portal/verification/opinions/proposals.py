"""A body's proposals on a version, and who may review them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q

from tgo_portal.accounts.models import User
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import Status
from tgo_portal.verification.models import (
    Decision,
    Engagement,
    IndependentReview,
    Proposal,
    StatementNumber,
    Submission,
    Tick,
    WorkingPaper,
)

from .work import VerificationWork


def proposals_of(submission: Submission, engagement: Engagement) -> list[Proposal]:
    """List the body's proposals on this version with their reviews, oldest first."""
    own = Proposal.objects.of_body(engagement).filter(submission=submission)
    found = list(own.select_related("review"))
    for proposal in found:
        proposal.submission = submission
    return found


@dataclass(frozen=True)
class ProposalStatus:
    """Where the last proposal on a version in review stands."""

    work: VerificationWork

    @cached_property
    def history(self) -> list[Proposal]:
        return proposals_of(self.work.submission, self.work.engagement)

    @property
    def last(self) -> Proposal | None:
        return self.history[-1] if self.history else None

    @property
    def needs_review(self) -> bool:
        """Whether the body asks for review, or did when it first proposed on this version."""
        return bool(self.history) or self.work.engagement.profile.requires_review

    @property
    def is_sent_back(self) -> bool:
        return hasattr(self.last, "review")

    @cached_property
    def changes(self) -> list[str]:
        """The parts of the work that have changed since a proposal that nobody has answered."""
        if self.last is None or self.is_sent_back:
            return []
        return self.work.changed_since(self.last)

    @property
    def awaits_review(self) -> bool:
        return self.last is not None and not self.is_sent_back and not self.changes

    @cached_property
    def reviewers(self) -> list[User]:
        """The body's verifiers who are outside the team, and did no work on this period."""
        outsiders = self.work.engagement.outsiders()
        workers = _workers(self.work.submission) if outsiders else set()
        return [user for user in outsiders if user.pk not in workers]


def awaiting_review(submissions: Iterable[Submission]) -> dict[int, list[User]]:
    """Return the possible reviewers of each version whose proposal awaits one, by its id."""
    in_review = {one.pk: one for one in submissions if one.state[0] == Status.IN_REVIEW}
    unanswered = Proposal.objects.filter(
        submission__in=in_review, review=None, engagement__ended_at=None
    )
    engagements = {
        one.submission_id: one.engagement for one in unanswered.select_related("engagement")
    }
    statuses = {
        pk: ProposalStatus(VerificationWork(in_review[pk], engagement))
        for pk, engagement in engagements.items()
    }
    return {pk: status.reviewers for pk, status in statuses.items() if status.awaits_review}


def _workers(submission: Submission) -> set[int | None]:
    """Find who worked on any version of the period, as everyone could before teams were named.

    An approval is no work, though it gives and numbers the opinion in the reviewer's name.
    """
    of_period = Q(submission__period=submission.period_id)
    steps = Entry.objects.filter(
        Q(code="submission.in_review") | Q(code__startswith="finding."),
        chain=submission.project.chain,
        subject=f"period:{submission.period_id}",
    )
    approved = IndependentReview.objects.filter(of_period, is_approved=True).values("submission")
    rows = (
        steps,
        Decision.objects.filter(of_period).exclude(submission__in=approved),
        Tick.objects.filter(of_period),
        *(
            model.objects.filter(of_period)
            for model in WorkingPaper.__subclasses__()
            if model not in (IndependentReview, StatementNumber)
        ),
    )
    return {pk for own in rows for pk in own.order_by().values_list("user", flat=True).distinct()}
