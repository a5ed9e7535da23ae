"""What an opinion concludes, and who approved it, without the reviewer's comments."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.timezone import localdate

from methodologies.engine.text import Text
from tgo_portal.verification.credits import claimed_by_year
from tgo_portal.verification.models import IndependentReview, Proposal


@dataclass(frozen=True, kw_only=True)
class VerifiedYear:
    year: int
    claimed: Decimal
    verified: Decimal

    @property
    def unverified(self) -> Decimal:
        return self.claimed - self.verified


@dataclass(frozen=True, kw_only=True)
class ConcernFacts:
    concern: Text
    reason: str  # why the opinion is positive in spite of it


@dataclass(frozen=True, kw_only=True)
class ReviewFacts:
    reviewer: str
    approved_on: date
    times_sent_back: int


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    is_positive: bool
    remarks: str
    verifier: str  # who proposed it
    claimed: Decimal
    verified: Decimal
    years: tuple[VerifiedYear, ...]  # a statement of emissions has none
    reduction_reasons: str
    concerns: tuple[ConcernFacts, ...]
    review: ReviewFacts | None

    @property
    def unverified(self) -> Decimal:
        return self.claimed - self.verified


def conclusion_of(proposal: Proposal) -> Conclusion:
    reasons = proposal.stated_reasons
    return Conclusion(
        is_positive=proposal.is_positive,
        remarks=proposal.remarks,
        verifier=proposal.user_name,
        claimed=proposal.submission.credits,
        verified=proposal.credits,
        years=tuple(
            VerifiedYear(year=year, claimed=claimed, verified=_verified(proposal, year, claimed))
            for year, claimed in claimed_by_year(proposal.submission).items()
        ),
        reduction_reasons=proposal.reduction["reasons"] if proposal.reduction else "",
        concerns=tuple(ConcernFacts(concern=one.concern, reason=one.reason) for one in reasons),
        review=_approval(proposal),
    )


def _verified(proposal: Proposal, year: int, claimed: Decimal) -> Decimal:
    if not proposal.is_positive:
        return Decimal(0)
    return Decimal(proposal.reduction["years"][str(year)]) if proposal.reduction else claimed


def _approval(proposal: Proposal) -> ReviewFacts | None:
    own = IndependentReview.objects.of_body(proposal.engagement)
    reviews = list(own.filter(submission=proposal.submission))
    for review in reviews:
        if review.is_approved and review.proposal_id == proposal.pk:
            return ReviewFacts(
                reviewer=review.user_name,
                approved_on=localdate(review.at),
                times_sent_back=sum(not one.is_approved for one in reviews),
            )
    return None
