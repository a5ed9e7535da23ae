"""A proposed opinion, its independent review, and the withdrawal of an opinion."""

from decimal import Decimal
from typing import NamedTuple

from django.db import models

from methodologies.engine.text import Text

from .records import Decision, credits_verified
from .signed import Signed, WorkingPaper


class StatedReason(NamedTuple):
    """Why the team gives a positive opinion in spite of a concern."""

    code: str
    concern: Text
    reason: str


class Proposal(WorkingPaper):
    """The opinion that the team would give. A later proposal replaces an earlier one."""

    sealed = (
        "submission_id",
        "engagement_id",
        "is_positive",
        "remarks",
        "reduction",
        "reasons",
        "basis",
    )

    is_positive = models.BooleanField()
    remarks = models.TextField(blank=True)
    reduction = models.JSONField(null=True)  # as a decision's
    reasons = models.JSONField(default=list)  # see `stated_reasons`
    basis = models.JSONField()  # a hash of each part of the work that it rests on

    @property
    def credits(self) -> Decimal:
        return credits_verified(self.submission, self.reduction) if self.is_positive else Decimal(0)

    @property
    def stated_reasons(self) -> list[StatedReason]:
        return [StatedReason(code, Text(*words), reason) for code, words, reason in self.reasons]


class IndependentReview(WorkingPaper):
    """The answer to a proposal, by a member of the body who did none of the work."""

    sealed = ("submission_id", "engagement_id", "proposal_id", "is_approved", "comments")

    proposal = models.OneToOneField(Proposal, models.PROTECT, related_name="review")
    is_approved = models.BooleanField()
    comments = models.TextField(blank=True)


class OpinionWithdrawal(Signed):
    """A body's taking back of its opinion. The decision itself stays as it was."""

    sealed = ("decision_id", "reason")
    path_to_project = "decision__submission__period__project"

    decision = models.OneToOneField(Decision, models.PROTECT, related_name="withdrawal")
    reason = models.TextField()
