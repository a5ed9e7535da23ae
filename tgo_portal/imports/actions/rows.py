"""Saving a file's rows in a log, and taking them back. The caller holds the transaction."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.logs import read_row, write_row
from tgo_portal.accounts.models import User
from tgo_portal.evidence.models import Evidence
from tgo_portal.imports.changes import LogChange, ReplacedRow
from tgo_portal.imports.models import Import
from tgo_portal.imports.plans.rows import PlannedLog
from tgo_portal.logs.actions.logs import change_settings, declare_complete, set_method
from tgo_portal.logs.actions.rows import RowToSave, save_rows
from tgo_portal.logs.actions.submitted import NEEDS_REASON
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import live_rows


def needs_reason(refusal: ValidationError) -> bool:
    """Say whether the change was refused because a submitted period counted the rows."""
    errors = getattr(refusal, "error_dict", {}).get("reason", ())
    return any(error.code == NEEDS_REASON for error in errors)


def save_log(
    planned: PlannedLog, until: date | None, file: Evidence, user: User, reason: str
) -> LogChange:
    wanted, method_before, checked = planned.log, planned.method_before, planned.is_checked
    log = set_method(activity=wanted.activity, series=wanted.key, method=wanted.method, user=user)
    assert log is not None
    change_settings(log=log, units=wanted.units, settings=wanted.settings, user=user, reason=reason)
    rows = planned.with_sources()
    change = LogChange(
        log.pk,
        method_before,
        live_rows(log).count(),
        complete_before=str(log.complete_until or ""),
        complete_after=str(until or ""),
        added=[],
        corrected=_as_they_are(log, (int(one.row.id) for one in rows if one.row.id)),
        voided=planned.to_void,
    )
    saved = save_rows(
        log=log,
        user=user,
        rows=rows,
        void=planned.to_void,
        source_file=file,
        reason=reason,
        checked=checked,
    )
    declare_complete(log=log, until=until, user=user)
    return change._replace(added=[row.pk for row in saved if row.revision == 0])


def _as_they_are(log: Log, ids: Iterable[int]) -> list[ReplacedRow]:
    return [
        ReplacedRow(pk, write_row(log.definition, row.parsed), row.source, row.source_file_id)
        for pk, row in log.rows.in_bulk(list(ids)).items()
    ]


def undo_log(done: Import, change: LogChange, user: User) -> int:
    """Undo an import's changes to one log, and count the rows that stay as they are."""
    log = done.activity.logs.filter(pk=change.log_id).first()
    total = len(change.added) + len(change.corrected) + len(change.voided)
    if log is None or not log.is_in_use:
        return total
    try:
        kept = total - _undo_rows(log, change, done.evidence, user)
    except ValidationError as refusal:
        if not needs_reason(refusal):
            raise
        message = _(
            "A submitted period counted these rows, so the import cannot be undone. "
            "Correct the rows in the log instead."
        )
        raise ValidationError(message) from None
    if str(log.complete_until or "") == change.complete_after:
        before = date.fromisoformat(change.complete_before) if change.complete_before else None
        declare_complete(log=log, until=before, user=user)
    if live_rows(log).count() == change.live_rows_before:
        set_method(activity=log.activity, series=log.key, method=change.method_before, user=user)
    return kept


def _undo_rows(log: Log, change: LogChange, file: Evidence, user: User) -> int:
    """A row is still as the import left it while it names the import's file as its source."""
    intact = set(live_rows(log).filter(source_file=file).values_list("pk", flat=True))
    void = [pk for pk in change.added if pk in intact]
    voided = set(log.rows.filter(voided=True).values_list("pk", flat=True))
    restore = [pk for pk in change.voided if pk in voided]
    by_file = defaultdict(list)
    for row in (row for row in change.corrected if row.id in intact):
        by_file[row.source_file_id].append(RowToSave(read_row(log.setup, row.cells), row.source))
    save_rows(log=log, user=user, void=void, restore=restore)
    files = Evidence.objects.in_bulk(list(filter(None, by_file)))
    for file_id, rows in by_file.items():
        save_rows(log=log, user=user, rows=rows, source_file=files.get(file_id))
    return len(void) + len(restore) + sum(map(len, by_file.values()))
