"""The developer's steps: submit, withdraw, and record what TGO certified."""

from datetime import date
from typing import NoReturn

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.revisions import CURRENT_RULES
from tgo_portal.accounts.models import User
from tgo_portal.checks.cache import period_stamp
from tgo_portal.core import formats
from tgo_portal.monitoring.actions.periods import lock_open, set_status
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.reports.actions.preparing import keep_files
from tgo_portal.verification.models import Certificate, Decision, Submission, SubmissionRequest
from tgo_portal.verification.preparation import PreparedVersion, prepare

from .double_claims import flag_double_claims
from .drift import report_drift
from .guards import check_current, lock_as_developer, required
from .signing import sign, tell_verifiers
from .sites import store_site_rows


@transaction.atomic
def submit(*, period: MonitoringPeriod, user: User, reason: str = "", seen: str = "") -> Submission:
    """Freeze and submit a period at once, with the lock held throughout.

    `seen` is the fingerprint of the version that the user was shown or, where a large
    project's page built none, the period's stamp at that time.
    """
    lock_as_developer(period.project, user)
    lock_open(period)
    period.refresh_from_db()  # its text and its project too, which may have just been changed
    prepared = prepare(period)
    if seen and seen not in (prepared.dossier.fingerprint, period_stamp(period)):
        refuse_as_stale()
    reason = reason.strip() if prepared.dossier.version == 1 else required(reason, "reason")
    return store_version(period, prepared, user, reason)


def store_version(
    period: MonitoringPeriod, prepared: PreparedVersion, user: User, reason: str
) -> Submission:
    """Put a version on the record. The caller holds the lock, and knows that it is current."""
    SubmissionRequest.objects.filter(period=period).delete()
    snapshot = prepared.snapshot.store(period)
    set_status(period, Status.SUBMITTED)
    submission = Submission(
        snapshot=snapshot,
        period=period,
        start=period.start,
        end=period.end,
        reason=reason,
        rules=CURRENT_RULES,
    )
    entry = sign(submission, user, "submission.made", submission, sha256=snapshot.sha256)
    store_site_rows(submission, prepared.site_rows)
    keep_files(snapshot=snapshot)
    tell_verifiers(period.project, entry, submission.get_absolute_url())
    report_drift(period.project, after=period.end)
    flag_double_claims(submission, prepared.claim_keys)
    return submission


def refuse_as_stale() -> NoReturn:
    message = _("The data has changed since you opened this page. Check it and submit again.")
    raise ValidationError(message, code="stale")


@transaction.atomic
def withdraw(*, submission: Submission, user: User) -> None:
    """Withdraw a version before its review starts. It stays on the record."""
    lock_as_developer(submission.project, user)
    check_current(submission, Status.SUBMITTED)
    set_status(submission.period, Status.DRAFT)
    decision = Decision(submission=submission, outcome=Decision.Outcome.WITHDRAWN)
    entry = sign(decision, user, "submission.withdrawn", submission)
    tell_verifiers(submission.project, entry, submission.get_absolute_url())
    report_drift(submission.project)  # the period has taken up any change in its logs


@transaction.atomic
def certify(
    *, submission: Submission, reference: str, tonnes: int, certified_on: date, user: User
) -> Certificate:
    """Record TGO's certificate. Doing it again corrects the record, and keeps the earlier one."""
    lock_as_developer(submission.project, user)
    check_current(submission, Status.VERIFIED, Status.CERTIFIED)
    verified = Decision.objects.get(submission=submission).credits
    if not 0 <= tonnes <= verified:
        message = _("This cannot be more than the verified credits, %(credits)s tCO₂e.")
        raise ValidationError({"tonnes": message % {"credits": formats.exact(verified)}})
    if not submission.end <= certified_on <= timezone.localdate():
        message = _("This must lie between the period's last day and today.")
        raise ValidationError({"certified_on": message})
    facts = {"reference": required(reference, "reference"), "tonnes": tonnes}
    certificate = Certificate(submission=submission, certified_on=certified_on, **facts)
    set_status(submission.period, Status.CERTIFIED)
    entry = sign(certificate, user, "submission.certified", submission)
    tell_verifiers(submission.project, entry, submission.get_absolute_url())
    return certificate
