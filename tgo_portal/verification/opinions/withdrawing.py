"""Who may withdraw an opinion."""

from tgo_portal.accounts.models import User
from tgo_portal.verification.models import Decision


def verifiers_behind(decision: Decision) -> list[User]:
    """List today's verifiers of the body that gave this opinion. Any other decision has none."""
    if decision.outcome not in (Decision.Outcome.VERIFIED, Decision.Outcome.REJECTED):
        return []
    accepted = decision.submission.project.engagements.filter(is_accepted=True)
    engagement = accepted.filter(started_at__lte=decision.at).order_by("pk").last()
    return engagement.verifiers() if engagement else []
