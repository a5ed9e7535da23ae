"""Attaching files to a row or to a whole log."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.evidence.models import Evidence
from tgo_portal.logs.audit_events import log_event, row_event
from tgo_portal.logs.models import Log, LogAttachment, LogRow
from tgo_portal.logs.months import affected_days
from tgo_portal.projects.actions.revisions import mark_totals_stale

from .logs import lock_log
from .readings import periods_touching, refresh_months, update_readings
from .submitted import counted_by, refuse_a_clerk


@transaction.atomic
def attach_to_log(*, log: Log, row: LogRow | None, evidence: Evidence, user: User) -> None:
    """Attach a file to one row or, with no row, to the whole log."""
    lock_log(log)
    link_evidence(log, [row], evidence, user)
    _update_support(log, row, user)


@transaction.atomic
def detach_from_log(*, log: Log, row: LogRow | None, evidence: Evidence, user: User) -> None:
    """Detach a file. It stays among the project's files, and in any submission that cites it."""
    lock_log(log)
    for period in periods_touching(log, affected_days(log, [row.parsed]) if row else None):
        if not period.is_open and counted_by(log, period):
            refuse_a_clerk(log, period, user)
    deleted, _kinds = LogAttachment.objects.filter(log=log, row=row, evidence=evidence).delete()
    if deleted:
        _record(log, [row], evidence, user, "detached")
        _update_support(log, row, user)


def link_evidence(log: Log, rows: Sequence[LogRow | None], evidence: Evidence, user: User) -> None:
    """Link a file to these rows. The caller holds the lock, and brings the months up to date."""
    if not log.activity.project.evidence.filter(pk=evidence.pk, removed=False).exists():
        raise ValidationError(_("This file is not among the project's files."))
    links = [
        LogAttachment.objects.get_or_create(log=log, row=row, evidence=evidence) for row in rows
    ]
    _record(log, [link.row for link, is_new in links if is_new], evidence, user, "attached")


def _record(
    log: Log, rows: Sequence[LogRow | None], evidence: Evidence, user: User, verb: str
) -> None:
    file = {"name": evidence.name, "sha256": evidence.sha256}
    events = [
        row_event(f"log_row.{verb}", row, "", **file)
        if row
        else log_event(log, f"log.{verb}", **file)
        for row in rows
    ]
    mark_totals_stale(log.activity)
    audit.record_all(log.activity.project.chain, user, events)


def _update_support(log: Log, row: LogRow | None, user: User) -> None:
    days = affected_days(log, [row.parsed]) if row else None
    for period in periods_touching(log, days):
        if row:
            refresh_months(log, period, days)
        if period.is_open:
            update_readings(period, log.activity, user)
