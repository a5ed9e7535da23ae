"""Attaching files to a row or to a whole log."""

from collections.abc import Collection, Mapping, Sequence
from typing import cast

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.logs import ParsedRow
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.evidence.models import Evidence
from tgo_portal.logs.audit_events import log_event, row_event
from tgo_portal.logs.models import Log, LogAttachment, LogRow
from tgo_portal.logs.months import affected_days
from tgo_portal.logs.outdated import figures_of
from tgo_portal.projects.actions.revisions import mark_totals_stale

from .logs import lock_log
from .readings import periods_touching, refresh_months, update_readings
from .submitted import counted_by, refuse_a_clerk


@transaction.atomic
def attach_to_log(*, log: Log, row: LogRow | None, evidence: Evidence, user: User) -> None:
    """Attach a file to one row or, with no row, to the whole log.

    It covers them as they now stand, so attaching it again confirms it after a correction.
    """
    lock_log(log)
    confirmed = link_evidence(log, [row], evidence, user)
    _update_support(log, row, user, rows_changed=confirmed)


@transaction.atomic
def detach_from_log(*, log: Log, row: LogRow | None, evidence: Evidence, user: User) -> None:
    """Detach a file. It stays among the project's files, and in any submission that cites it."""
    lock_log(log)
    for period in periods_touching(log, affected_days(log, [row.parsed]) if row else None):
        if not period.is_open and counted_by(log, period):
            refuse_a_clerk(log, period, user)
    if row:
        _refuse_if_it_would_cover_again(log, row, evidence)
    deleted, _kinds = LogAttachment.objects.filter(log=log, row=row, evidence=evidence).delete()
    if deleted:
        _record(log, [row], evidence, user, "detached")
        # A whole log's file also leaves the corrected rows on which it waits to be confirmed.
        waiting = log.attachments.filter(evidence=evidence, given_for__isnull=False)
        rows_changed = row is None and waiting.delete()[0] > 0
        _update_support(log, row, user, rows_changed=rows_changed)


def link_evidence(log: Log, rows: Sequence[LogRow | None], evidence: Evidence, user: User) -> bool:
    """Link a file to these rows, and return whether that confirmed it for any corrected row.

    The caller holds the lock, and brings the months up to date.
    """
    if not log.activity.project.evidence.filter(pk=evidence.pk, removed=False).exists():
        raise ValidationError(_("This file is not among the project's files."))
    links = [
        LogAttachment.objects.get_or_create(log=log, row=row, evidence=evidence) for row in rows
    ]
    _record(log, [link.row for link, is_new in links if is_new], evidence, user, "attached")
    return _confirm(log, rows, evidence, user)


def outdate_evidence(log: Log, corrections: Mapping[LogRow, ParsedRow]) -> None:
    """Stop files covering the rows whose figures are about to change, until the old ones are back.

    A whole log's file gets a link to each such row, on which it waits to be confirmed.
    """
    old = {row.pk: figures_of(log, row.parsed) for row in corrections}
    new = {row.pk: figures_of(log, corrected) for row, corrected in corrections.items()}
    if not (changed := {pk for pk in old if old[pk] != new[pk]}):
        return
    _link_files_of_whole_log(log, changed)
    outdated, covering = [], []
    for link in log.attachments.filter(row__in=changed):
        pk = cast("int", link.row_id)
        link.given_for = link.given_for or old[pk]
        if link.given_for == new[pk]:
            covering.append(link.pk)
        else:
            outdated.append(link)
    LogAttachment.objects.bulk_update(outdated, ["given_for"], 200)
    log.attachments.filter(pk__in=covering).update(given_for=None)


def _link_files_of_whole_log(log: Log, row_ids: Collection[int]) -> None:
    files = log.attachments.filter(row=None).values_list("evidence", flat=True)
    links = [
        LogAttachment(log=log, row_id=pk, evidence_id=file) for file in files for pk in row_ids
    ]
    LogAttachment.objects.bulk_create(links, batch_size=200, ignore_conflicts=True)


def _refuse_if_it_would_cover_again(log: Log, row: LogRow, evidence: Evidence) -> None:
    """Keep the link that stops a whole log's file from covering a corrected row."""
    links = log.attachments.filter(evidence=evidence)
    if links.filter(row=row, given_for__isnull=False).exists() and links.filter(row=None).exists():
        message = _("This file is on the whole log. Confirm it for this row, or attach another.")
        raise ValidationError(message)


def _confirm(log: Log, rows: Sequence[LogRow | None], evidence: Evidence, user: User) -> bool:
    waiting = log.attachments.filter(evidence=evidence, given_for__isnull=False)
    if None not in rows:
        waiting = waiting.filter(row__in=rows)
    events, file = [], {"name": evidence.name, "sha256": evidence.sha256}
    for link in waiting.select_related("row"):
        if row := link.row:
            row.log = log
            changes = differences(link.given_for or {}, figures_of(log, row.parsed))
            events.append(row_event("log_row.confirmed", row, "", changes=changes, **file))
    if events:
        waiting.update(given_for=None)
        audit.record_all(log.activity.project.chain, user, events)
    return bool(events)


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


def _update_support(log: Log, row: LogRow | None, user: User, *, rows_changed: bool) -> None:
    days = affected_days(log, [row.parsed]) if row else None
    for period in periods_touching(log, days):
        if row or rows_changed:
            refresh_months(log, period, days)
        if period.is_open:
            update_readings(period, log.activity, user)
