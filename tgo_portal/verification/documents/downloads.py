"""Which of a version's documents a user may have."""

from dataclasses import dataclass
from functools import cached_property

from tgo_portal.verification.access import SubmissionAccess
from tgo_portal.verification.models import Decision, Proposal, SignedCopy
from tgo_portal.verification.opinions.proposals import proposals_of
from tgo_portal.verification.opinions.verifiers import verifiers_behind

from .forms import SignedCopyForm
from .printing import OpinionDocument, OpinionDocumentKind


def opinion_for(access: SubmissionAccess) -> Decision | None:
    submission = access.submission
    return submission.decision if submission.is_decided and submission.decision.statement else None


def own_opinion(access: SubmissionAccess) -> Decision | None:
    """Return the version's opinion, if it was the user's body that gave it."""
    decision = opinion_for(access) if access.engagement else None
    return decision if decision and access.user in verifiers_behind(decision) else None


def signed_copies_for(access: SubmissionAccess) -> list[SignedCopy]:
    """List the signed copies, oldest first."""
    return [copy for copy in access.submission.signed_copies.all() if access.shows(copy)]


def document_for(access: SubmissionAccess, kind: OpinionDocumentKind) -> OpinionDocument | None:
    """Return the opinion's document, or its preview for the body that is reviewing."""
    if decision := opinion_for(access):
        document = OpinionDocument.of_opinion(kind, decision)
        return document if document.exists else None
    if access.engagement is None or not access.is_in_review:
        return None
    if proposals := proposals_of(access.submission, access.engagement):
        return OpinionDocument.of_proposal(kind, proposals[-1])
    assumed = Proposal(submission=access.submission, engagement=access.engagement, is_positive=True)
    return OpinionDocument.of_proposal(kind, assumed, is_proposed=False)


@dataclass(frozen=True)
class DocumentPanel:
    """What the panel of documents offers."""

    access: SubmissionAccess

    @property
    def opinion(self) -> Decision | None:
        return opinion_for(self.access)

    @property
    def has_statement(self) -> bool:
        return bool(self.opinion) or self.access.is_in_review

    @property
    def has_report(self) -> bool:
        if self.opinion is None:
            return self.access.is_in_review
        return OpinionDocument.of_opinion(OpinionDocumentKind.REPORT, self.opinion).exists

    @cached_property
    def signed_copies(self) -> list[SignedCopy]:
        """The latest first."""
        return signed_copies_for(self.access)[::-1] if self.opinion else []

    @property
    def may_upload(self) -> bool:
        own = own_opinion(self.access)
        return own is not None and not own.is_withdrawn and self.access.until is None

    @property
    def upload_form(self) -> SignedCopyForm:
        return SignedCopyForm(auto_id="signed_%s")
