"""The verifier's steps: start, return, and give the opinion."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse

from tgo_portal.accounts.models import User
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.actions.periods import set_status
from tgo_portal.monitoring.models import Status
from tgo_portal.verification import statement
from tgo_portal.verification.carried_ticks import CarriedTicks
from tgo_portal.verification.models import Decision, Submission
from tgo_portal.verification.obstacles import obstacles_to_opinion

from .drift import report_drift
from .guards import check_current, lock_as_verifier, required
from .signing import record_version_event, sign, tell_developers


def start_review(*, submission: Submission, user: User) -> None:
    # An earlier version's ticks can no longer change, so they are compared outside the lock.
    expected = submission.project.engagements.of_verifier(user).first()
    carried = CarriedTicks(submission, expected) if expected else None
    with transaction.atomic():
        engagement = lock_as_verifier(submission.project, user)
        check_current(submission, Status.SUBMITTED)
        set_status(submission.period, Status.IN_REVIEW)
        if carried is None or engagement != expected:
            carried = CarriedTicks(submission, engagement)
        carried.ticks.insert(submission)
        carried.progress.insert(submission)
        _tell(submission, record_version_event(submission, user, "submission.in_review"))


@transaction.atomic
def return_submission(*, submission: Submission, remarks: str, user: User) -> None:
    lock_as_verifier(submission.project, user)
    check_current(submission, Status.IN_REVIEW)
    _decide(submission, Decision.Outcome.RETURNED, required(remarks, "remarks"), user)
    report_drift(submission.project)  # the period has taken up any change in its logs


@transaction.atomic
def give_opinion(*, submission: Submission, positive: bool, remarks: str, user: User) -> Decision:
    """Give the final opinion. A negative one must state its grounds."""
    engagement = lock_as_verifier(submission.project, user)
    check_current(submission, Status.IN_REVIEW)
    if obstacles := list(obstacles_to_opinion(submission, positive=positive)):
        raise ValidationError([obstacle.words for obstacle in obstacles], code="not_ready")
    outcome = Decision.Outcome.VERIFIED if positive else Decision.Outcome.REJECTED
    remarks = remarks.strip() if positive else required(remarks, "remarks")
    return _decide(submission, outcome, remarks, user, statement.draw_up(submission, engagement))


def _decide(
    submission: Submission, outcome: str, remarks: str, user: User, said: object = None
) -> Decision:
    set_status(submission.period, Status(outcome))
    decision = Decision(submission=submission, outcome=outcome, remarks=remarks, statement=said)
    _tell(submission, sign(decision, user, f"submission.{outcome}", submission))
    return decision


def _tell(submission: Submission, entry: Entry) -> None:
    url = reverse("verification:period", args=[submission.period_id])
    tell_developers(submission.project, entry, url)
