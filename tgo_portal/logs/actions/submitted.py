"""Keeping a change to what a submitted period counted from going unnoticed."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.logs import ParsedRow
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.logs.models import Log
from tgo_portal.logs.signals import submitted_log_changed
from tgo_portal.monitoring.models import FROM_A_LOG, MonitoringPeriod

NEEDS_REASON = "needs_reason"


def report_if_counted(
    log: Log, period: MonitoringPeriod, user: User, reason: str, rows: Sequence[ParsedRow] = ()
) -> None:
    """If this submitted period used the log, demand a reason and have both sides told."""
    if not counted_by(log, period):
        return
    refuse_a_clerk(log, period, user)
    if not reason.strip():
        message = _(
            "This changes what the submitted period %(span)s counted. Give the reason. "
            "The submission stays as it is, and the verifier is told."
        )
        refusal = ValidationError(message % {"span": formats.span(period)}, code=NEEDS_REASON)
        raise ValidationError({"reason": refusal})
    submitted_log_changed.send(
        Log, period=period, log=log, user=user, reason=reason.strip(), rows=rows
    )


def refuse_a_clerk(log: Log, period: MonitoringPeriod, user: User) -> None:
    """Refuse a change to what this submitted period counted, if it is a clerk who makes it."""
    if log.activity.project.has_clerk(user):
        message = _(
            "This changes what the submitted period %(span)s counted. "
            "Ask the project developer to make the change."
        )
        raise ValidationError(message % {"span": formats.span(period)}, code="submitted")


def counted_by(log: Log, period: MonitoringPeriod) -> bool:
    readings = period.readings.filter(activity=log.activity_id, **log.key._asdict())
    return readings.filter(derived_from__in=FROM_A_LOG).exists()
