"""Starting a version's review, and ending it with a return or another decision."""

from django.db import transaction
from django.urls import reverse

from tgo_portal.accounts.models import User
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.actions.periods import set_status
from tgo_portal.monitoring.models import Status
from tgo_portal.verification.carried_ticks import CarriedTicks
from tgo_portal.verification.models import Decision, Submission

from .drafts import check_no_drafts
from .drift import report_drift
from .guards import check_current, lock_as_verifier, lock_in_review, required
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
    engagement = lock_in_review(submission, user)
    check_no_drafts(submission, engagement)
    remarks = required(remarks, "remarks")
    record_decision(
        Decision(submission=submission, outcome=Decision.Outcome.RETURNED, remarks=remarks), user
    )
    report_drift(submission.project)  # the period has taken up any change in its logs


def record_decision(decision: Decision, user: User) -> None:
    """End the version's review with this decision. The caller holds the lock."""
    submission = decision.submission
    set_status(submission.period, Status(decision.outcome))
    _tell(submission, sign(decision, user, f"submission.{decision.outcome}", submission))


def _tell(submission: Submission, entry: Entry) -> None:
    url = reverse("verification:period", args=[submission.period_id])
    tell_developers(submission.project, entry, url)
