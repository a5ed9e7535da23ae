"""Telling both sides that a log has changed under a submitted version."""

from django.urls import reverse

from tgo_portal.accounts.models import User
from tgo_portal.logs.models import Log
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification.changed_logs import LOG_CHANGED

from .signing import record_version_event, tell_developers, tell_verifiers


def on_submitted_log_changed(
    period: MonitoringPeriod, log: Log, user: User, reason: str, **_signal: object
) -> None:
    if (submission := period.submissions.last()) is None:
        return
    about = {"activity": log.activity.name, "reason": reason} | log.key._asdict()
    entry = record_version_event(submission, user, LOG_CHANGED, **about)
    timeline = reverse("verification:timeline", args=[period.project_id])
    tell_verifiers(period.project, entry, timeline)
    tell_developers(period.project, entry, timeline)
