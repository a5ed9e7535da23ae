"""Submitting a large project in the background, with the lock held only to store the result."""

import time
from collections.abc import Callable
from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.calculation.dossier.building import dossier_of
from tgo_portal.checks.cache import period_stamp
from tgo_portal.core import formats
from tgo_portal.core.progress import OnSite
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.notifications.actions import notify
from tgo_portal.verification import tasks
from tgo_portal.verification.models import Submission, SubmissionRequest
from tgo_portal.verification.preparation import STEPS_A_SITE, PreparedVersion

from .guards import lock_as_developer, required
from .submissions import refuse_as_stale, store_version

MOST_SITES_AT_ONCE = 10  # a project with more is submitted in the background


@transaction.atomic
def request_submission(
    *, period: MonitoringPeriod, user: User, reason: str = "", seen: str = ""
) -> SubmissionRequest:
    """Ask for the period to be submitted as it now stands, unless that is already under way.

    `seen` is the period's stamp when the user was shown it.
    """
    lock_as_developer(period.project, user)
    lock_open(period)
    earlier = SubmissionRequest.objects.filter(period=period)
    if (current := earlier.first()) and current.is_under_way:
        return current
    stamp = period_stamp(period)
    if seen and seen != stamp:
        refuse_as_stale()
    reason = required(reason, "reason") if period.snapshots.exists() else reason.strip()
    earlier.delete()  # so that a worker that was only slow finds nothing to finish
    request = SubmissionRequest.objects.create(period=period, user=user, reason=reason, stamp=stamp)
    tasks.submit_in_background.enqueue(request.pk)
    return request


@transaction.atomic
def claim_request(request_id: int) -> SubmissionRequest | None:
    """Take the work on, unless another worker has, and queue a look at whether this one lives."""
    waiting = SubmissionRequest.objects.filter(pk=request_id, has_started=False)
    if not waiting.update(has_started=True, heard_at=timezone.now()):
        return None
    request = SubmissionRequest.objects.select_related("period__project", "user").get(pk=request_id)
    tasks.watch_later(request)
    return request


def progress_recorder(request: SubmissionRequest) -> OnSite:
    """Return a callback that records the progress, which also shows that the worker is alive."""
    steps, done = STEPS_A_SITE * request.period.activities.count(), count(1)
    last = time.monotonic()

    def on_site() -> None:
        nonlocal last
        percent = min(100 * next(done) // steps, 99)
        if time.monotonic() - last >= 1:
            last = time.monotonic()
            row = SubmissionRequest.objects.filter(pk=request.pk)
            row.update(percent=percent, heard_at=timezone.now())

    return on_site


@transaction.atomic
def complete_request(request: SubmissionRequest, prepared: PreparedVersion) -> Submission | None:
    """Store the prepared version, if it is still wanted and nothing has changed meanwhile."""
    period = MonitoringPeriod.objects.get(pk=request.period_id)
    lock_as_developer(period.project, request.user)
    period.refresh_from_db()
    if not SubmissionRequest.objects.filter(pk=request.pk, failure="").exists():
        return None
    # The stamp misses the organisation's name, which is outside the project's audit log.
    if has_changed(request) or dossier_of(period, ()).front != prepared.dossier.front:
        raise ValidationError(request.Failure.CHANGED.label, code="stale")
    submission = store_version(period, prepared, request.user, request.reason)
    _tell(request, lambda: _("Submitted. The verification body has been told."))
    return submission


@transaction.atomic
def fail_request(request: SubmissionRequest, failure: SubmissionRequest.Failure) -> None:
    if SubmissionRequest.objects.filter(pk=request.pk, failure="").update(failure=failure):
        _tell(request, lambda: f"{_not_submitted()} {failure.label}")


def has_changed(request: SubmissionRequest) -> bool:
    return period_stamp(MonitoringPeriod.objects.get(pk=request.period_id)) != request.stamp


def _not_submitted() -> str:
    return _("It was not submitted.")


def _tell(request: SubmissionRequest, words: Callable[[], str]) -> None:
    period = request.period

    def in_full() -> str:
        return " · ".join([formats.say(period.project.title), formats.span(period), words()])

    notify([request.user], in_full, url=reverse("verification:period", args=[period.pk]))
