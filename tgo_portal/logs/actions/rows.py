"""Adding, correcting, voiding and restoring rows. Forms, imports and the API all come here."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.engine.period import Period
from methodologies.logs import ParsedRow
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.evidence.models import Evidence
from tgo_portal.logs.additions import Addition, as_addition
from tgo_portal.logs.audit_events import added_event, correction_event, many_voided_event, row_event
from tgo_portal.logs.comparison import compare_rows
from tgo_portal.logs.models import Log, LogRow
from tgo_portal.logs.months import affected_days
from tgo_portal.logs.row_checks import (
    MOST_FAULTS_NAMED,
    about_row,
    check_against_log,
    check_count_and_days,
    check_not_repeated,
)
from tgo_portal.projects.actions.revisions import mark_totals_stale

from .evidence import link_evidence, outdate_evidence
from .inserting import insert_rows
from .logs import lock_log
from .readings import add_to_months, periods_touching, refresh_months, update_readings
from .submitted import report_if_counted

_MANY_ROWS = 900  # to a statement; more than this are voided under one audit entry
_EDITED_FIELDS = ["day", "time", "end", "numbers", "ref", "note", "source", "source_file"]


class RowToSave(NamedTuple):
    """A row in the log's units. If it has an `id`, it corrects the stored row with that id."""

    row: ParsedRow
    source: str = ""  # the file and cell, or the API token, that gave it


@transaction.atomic
def save_rows(
    *,
    log: Log,
    user: User,
    rows: Sequence[RowToSave] = (),
    void: Collection[int] = (),
    restore: Collection[int] = (),
    source_file: Evidence | None = None,
    evidence: Sequence[Evidence] = (),
    reason: str = "",
    seen: Mapping[int, int] | None = None,
    checked: bool = False,
) -> list[LogRow]:
    """Save all the changes or none, and return the stored row for each of `rows`.

    `source_file` is the file that the rows were imported from, and `evidence` is attached to each.
    `seen` holds the revision that the caller believes each row to have. A change to what a
    submitted period counted is refused, on the field `reason`, until a reason is given.
    `checked` says that the caller, holding the lock, has found no contradiction with other rows.
    """
    lock_log(log)
    stored = _stored_rows(log, rows, [*void, *restore], seen or {})
    old = [row.parsed for row in stored.values()]
    incoming = _rows_that_will_count(rows, stored, void, restore)
    if not (old or incoming):
        return []
    check_count_and_days(log, incoming)
    addition = None if old else as_addition(log, incoming)
    if incoming and addition is None and not checked:
        check_against_log(log, incoming, void)
    touched = [*old, *(each.row for each in rows)]
    days = affected_days(log, touched)

    events = [*_corrections(rows, stored, reason), *_set_voided(stored, void, restore, reason)]
    saved = _write(log, rows, stored, user, source_file)
    if added := [row for row in saved if row.pk not in stored]:
        events.append(added_event(log, added, source_file))
    mark_totals_stale(log.activity)
    audit.record_all(log.activity.project.chain, user, events)
    for file in evidence:
        link_evidence(log, saved, file, user)

    source_file_id = source_file.pk if source_file else None
    change = _Change(days, touched, addition, source_file_id, bool(evidence))
    _update_periods(log, change, user, reason)
    return saved


@transaction.atomic
def add_unknown_rows(*, log: Log, rows: Sequence[ParsedRow], user: User, reason: str = "") -> int:
    """Add the rows that the log does not have, and count them. One that differs is refused."""
    lock_log(log)
    comparison = compare_rows(log, rows)
    if differing := [changed.incoming for changed in comparison.changed if changed.incoming.ref]:
        cause = gettext_lazy("The log has this reference with other figures. Correct that row.")
        raise ValidationError([about_row(row, cause) for row in differing[:MOST_FAULTS_NAMED]])
    # Without a reference, another figure on a day that has one is simply another row.
    positions = sorted([*comparison.new, *(changed.position for changed in comparison.changed)])
    check_not_repeated(log, [rows[position] for position in positions])
    new = [RowToSave(rows[position]) for position in positions]
    return len(save_rows(log=log, rows=new, user=user, reason=reason))


class _Change(NamedTuple):
    days: Period  # whose readings it can affect
    rows: Sequence[ParsedRow]  # all that it touches, as they were and as they are
    addition: Addition | None  # if new rows need only be added to the stored months
    source_file_id: int | None
    attached: bool  # whether a file is attached to each row


def _stored_rows(
    log: Log, rows: Sequence[RowToSave], others: Collection[int], seen: Mapping[int, int]
) -> dict[int, LogRow]:
    """Read the rows that are corrected, and these others, refusing if any has changed."""
    ids = {*others, *(int(each.row.id) for each in rows if each.row.id)}
    stored = log.rows.in_bulk(ids)
    is_stale = any(row.revision != seen.get(pk, row.revision) for pk, row in stored.items())
    if is_stale or len(stored) < len(ids):
        message = _("Someone has changed this row since you opened it. Look at it again.")
        raise ValidationError(message, code="stale")
    return stored


def _rows_that_will_count(
    rows: Sequence[RowToSave],
    stored: Mapping[int, LogRow],
    void: Collection[int],
    restore: Collection[int],
) -> list[ParsedRow]:
    """List the new, corrected and restored rows as they will be, without any that is voided."""
    by_id = {pk: stored[pk].parsed for pk in restore}
    by_id |= {int(each.row.id): each.row for each in rows if each.row.id}
    voided = {*void, *(pk for pk in by_id if stored[pk].voided and pk not in restore)}
    counted = [row for pk, row in by_id.items() if pk not in voided]
    return [*(each.row for each in rows if not each.row.id), *counted]


def _write(
    log: Log,
    rows: Sequence[RowToSave],
    stored: Mapping[int, LogRow],
    user: User,
    source_file: Evidence | None,
) -> list[LogRow]:
    outdate_evidence(log, {stored[int(row.id)]: row for row, _source in rows if row.id})
    # Every field in the model's order, since a model is built far sooner from positional values.
    blank = {field.attname: field.get_default() for field in LogRow._meta.concrete_fields}
    blank |= {"log_id": log.pk, "added_by_id": user.pk, "added_at": timezone.now()}
    saved, source_file_id = [], source_file and source_file.pk
    for row, source in rows:
        # A figure that is corrected by hand no longer comes from the file that first gave it.
        fields = _fields_of(row) | {"source": source, "source_file_id": source_file_id}
        if row.id:
            for name, value in fields.items():
                setattr(stored[int(row.id)], name, value)
            saved.append(stored[int(row.id)])
        else:
            saved.append(LogRow(*(blank | fields).values()))  # type: ignore[misc]
    corrected = [row for row in saved if row.pk]
    for target in corrected:
        target.revision += 1
    LogRow.objects.bulk_update(corrected, [*_EDITED_FIELDS, "revision"], 200)
    added = [row for row in saved if not row.pk]
    insert_rows(added)
    log.row_count += len(added)
    log.save(update_fields=["row_count"])
    return saved


def _fields_of(row: ParsedRow) -> dict[str, Any]:
    numbers = {key: format(number, "f") for key, number in row.numbers.items()}
    days = {"day": row.day, "time": row.time, "end": row.end}
    return days | {"numbers": numbers, "ref": row.ref, "note": row.note}


def _update_periods(log: Log, change: _Change, user: User, reason: str) -> None:
    for period in periods_touching(log, change.days):
        is_added = change.addition and add_to_months(
            change.addition, period, source_file_id=change.source_file_id, attached=change.attached
        )
        months_changed = not is_added and refresh_months(log, period, change.days)
        if period.is_open:
            update_readings(period, log.activity, user)
            continue
        span = log.activity.days_in(period.span)
        inside = [row for row in change.rows if row.day <= span.end and row.end >= span.start]
        if months_changed or inside:
            report_if_counted(log, period, user, reason, rows=inside or change.rows)


def _corrections(
    rows: Sequence[RowToSave], stored: Mapping[int, LogRow], reason: str
) -> list[audit.Event]:
    corrected = (each for each in rows if each.row.id)
    return [correction_event(stored[int(row.id)], row, source, reason) for row, source in corrected]


def _set_voided(
    stored: Mapping[int, LogRow], void: Collection[int], restore: Collection[int], reason: str
) -> list[audit.Event]:
    events = []
    for ids, voided, code in ((void, True, "log_row.voided"), (restore, False, "log_row.restored")):
        rows = [stored[pk] for pk in ids if stored[pk].voided != voided]
        for start in range(0, len(rows), _MANY_ROWS):
            some = LogRow.objects.filter(
                pk__in=[row.pk for row in rows[start : start + _MANY_ROWS]]
            )
            some.update(voided=voided, revision=F("revision") + 1)
        for row in rows:
            row.voided, row.revision = voided, row.revision + 1
        if voided and len(rows) > _MANY_ROWS:
            events.append(many_voided_event(rows, reason))
        else:
            events += (row_event(code, row, reason) for row in rows)
    return events
