"""A body's proposals on a version."""

from tgo_portal.verification.models import Engagement, Proposal, Submission


def proposals_of(submission: Submission, engagement: Engagement) -> list[Proposal]:
    """List the body's proposals on this version with their reviews, oldest first."""
    own = Proposal.objects.of_body(engagement).filter(submission=submission)
    found = list(own.select_related("review"))
    for proposal in found:
        proposal.submission = submission
    return found
