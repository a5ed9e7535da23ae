"""A body's withdrawal of an opinion that it gave."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.monitoring.actions.periods import set_status
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.locks import lock
from tgo_portal.verification.models import Decision, OpinionWithdrawal
from tgo_portal.verification.opinions.verifiers import verifiers_behind, verifiers_concerned

from .drift import report_drift
from .guards import required
from .signing import sign, tell, tell_developers


@transaction.atomic
def withdraw_opinion(*, decision: Decision, reason: str, user: User) -> OpinionWithdrawal:
    """Take an opinion back, even after certification or the engagement, and return the period."""
    submission, project = decision.submission, decision.submission.project
    lock(project)
    if user not in verifiers_behind(decision):
        raise PermissionDenied
    if OpinionWithdrawal.objects.filter(decision=decision).exists():
        raise ValidationError(_("This opinion has already been withdrawn."), code="stale")
    withdrawal = OpinionWithdrawal(decision=decision, reason=required(reason, "reason"))
    entry = sign(withdrawal, user, "submission.opinion_withdrawn", submission)
    set_status(submission.period, Status.RETURNED)
    tell_developers(project, entry, reverse("verification:period", args=[submission.period_id]))
    tell(verifiers_concerned(submission), project, entry, submission.get_absolute_url())
    report_drift(project)  # the period has taken up any change in its logs
    return withdrawal
