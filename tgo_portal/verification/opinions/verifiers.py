"""The verifiers who answer for a version's opinion."""

from tgo_portal.accounts.models import User
from tgo_portal.verification.models import Decision, Submission


def verifiers_behind(decision: Decision) -> list[User]:
    """List today's verifiers of the body that gave this opinion. Any other decision has none."""
    if decision.outcome not in (Decision.Outcome.VERIFIED, Decision.Outcome.REJECTED):
        return []
    accepted = decision.submission.project.engagements.accepted()
    engagement = accepted.filter(started_at__lte=decision.at).order_by("pk").last()
    return engagement.verifiers() if engagement else []


def verifiers_concerned(submission: Submission) -> list[User]:
    """List the engaged body's verifiers, and those of the body that gave the version's opinion."""
    engaged = submission.project.engagements.in_force().first()
    behind = verifiers_behind(submission.decision) if submission.is_decided else []
    return [*behind, *(engaged.verifiers() if engaged else [])]
