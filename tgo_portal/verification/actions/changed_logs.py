"""Telling both sides that a log has changed under a submitted version."""

from collections.abc import Sequence

from django.urls import reverse

from methodologies.logs import ParsedRow
from tgo_portal.accounts.models import User
from tgo_portal.logs.models import Log
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification.changed_logs import LOG_CHANGED

from .signing import record_version_event, tell_developers, tell_verifiers

_MOST_ROWS_NAMED = 5


def on_submitted_log_changed(
    period: MonitoringPeriod,
    log: Log,
    user: User,
    reason: str,
    rows: Sequence[ParsedRow],
    **_signal: object,
) -> None:
    if (submission := period.submissions.last()) is None:
        return
    named = list(dict.fromkeys((str(row.day), row.ref) for row in rows))
    about: dict[str, object] = {
        "activity": log.activity.name,
        "reason": reason,
        **log.key._asdict(),
    }
    about |= {"rows": named[:_MOST_ROWS_NAMED], "more_rows": len(named) > _MOST_ROWS_NAMED}
    entry = record_version_event(submission, user, LOG_CHANGED, **about)
    timeline = reverse("verification:timeline", args=[period.project_id])
    tell_verifiers(period.project, entry, timeline)
    tell_developers(period.project, entry, timeline)
