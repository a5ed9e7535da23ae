"""Accepting a draft, and undoing an import."""

from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.numbers import plain
from tgo_portal.accounts.models import User
from tgo_portal.core.files import StoredFile
from tgo_portal.evidence.actions.attachments import attach, detach, list_evidence_at, set_kind
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.models import Evidence, LayoutDescription
from tgo_portal.evidence.uploads import store_file
from tgo_portal.imports.changes import ReplacedReading, log_changes_of
from tgo_portal.imports.descriptions import describe_for_verifier
from tgo_portal.imports.models import Draft, Import
from tgo_portal.imports.plans.plan import Plan, make_plan
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import DerivedFrom, Reading

from . import drafts
from .layouts import save_layout
from .rows import save_log, undo_log

PREVIEW_CHANGED = "preview_changed"


class ChangedSince(NamedTuple):
    """What an undo left as it was, because someone had changed it after the import."""

    cells: list[Cell]
    row_count: int


def accept(*, file: DraftFile, digest: str, user: User, reason: str = "") -> Import:
    """Store the file, and then save all that the preview with this digest showed, or nothing.

    A `reason` is needed to change rows that a submitted period counted.
    """
    stored = store_file(content=bytes(file.draft.content), name=file.draft.name)
    return accept_stored(file=file, source=stored, digest=digest, user=user, reason=reason)


@transaction.atomic
def accept_stored(
    *, file: DraftFile, source: StoredFile | Evidence, digest: str, user: User, reason: str
) -> Import:
    """Accept a draft whose `source` is in the store. For a bulk import, that is the whole file."""
    draft, period, activity = file.draft, file.draft.period, file.draft.activity
    lock_open(period)
    activity.refresh_setup()
    plan = make_plan(file)
    if not drafts.close(draft=draft, outcome=Draft.Outcome.ACCEPTED):
        raise ValidationError(_("This file has already been imported or discarded."))
    if not plan.can_be_accepted or plan.digest != digest:
        message = _("Nothing was imported, because the preview has changed. Check it again.")
        raise ValidationError(message, code=PREVIEW_CHANGED)
    if isinstance(source, Evidence):
        evidence = source
    else:
        evidence = list_evidence_at(activity=activity, file=source, user=user)
    if evidence.kind != EvidenceKind.EXPORT:
        set_kind(evidence=evidence, kind=EvidenceKind.TRANSCRIPTION, user=user)
    done = Import(period=period, activity=activity, user=user, name=draft.name, evidence=evidence)
    done.count, done.row_count, done.sheets = len(plan.differing), plan.row_count, file.chosen
    done.replaced = _save_readings(plan, evidence, user)
    done.log_changes = [
        save_log(planned, plan.complete_until_for(planned), evidence, user, reason)
        for planned in plan.logs
        if planned.rows
    ]
    sentences = describe_for_verifier(file.proposal, activity.methodology)
    done.description = LayoutDescription.objects.create(
        evidence=evidence, activity=activity, sentences=sentences
    )
    done.save()
    save_layout(activity=activity, layout=file.proposal.layout, file_name=draft.name)
    _record(done, user, "accepted", count=done.count, rows=done.row_count)
    return done


@transaction.atomic
def undo(*, done: Import, user: User) -> ChangedSince:
    """Put back what was there, except where someone has changed it since."""
    lock_open(done.period)
    if not Import.objects.filter(pk=done.pk, undone_at=None).update(undone_at=timezone.now()):
        raise ValidationError(_("This import has already been undone."))
    kept_rows = sum(undo_log(done, change, user) for change in log_changes_of(done.log_changes))
    replaced = [ReplacedReading(*row) for row in done.replaced]
    restored = _restore_readings(done, replaced, user)
    if done.description_id and not kept_rows:
        LayoutDescription.objects.filter(pk=done.description_id).delete()
    _record(done, user, "undone", count=len(restored), rows=done.row_count)
    return ChangedSince(sorted({one.cell for one in replaced}.difference(restored)), kept_rows)


def _save_readings(plan: Plan, evidence: Evidence, user: User) -> list[ReplacedReading]:
    period, activity = plan.file.draft.period, plan.file.draft.activity
    changes = [one.change for one in plan.differing]
    cells = [change.cell for change in changes]
    cleared = [reading for reading in plan.cleared if reading.cell not in cells]
    changes += (ReadingChange(reading.cell, None) for reading in cleared)
    save_readings(period=period, activity=activity, changes=changes, user=user)
    attach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)
    replaced = [
        _with_old(ReplacedReading(*new.cell, plain(new.value), new.source), old)
        for _change, new, old in plan.differing
    ]
    return replaced + [_with_old(ReplacedReading(*old.cell), old) for old in cleared]


def _with_old(replaced: ReplacedReading, old: Reading | None) -> ReplacedReading:
    if old is None or old.derived_from:
        return replaced
    value, _space, unit = (old.entered or f"{plain(old.value)} {old.unit}").partition(" ")
    return replaced._replace(old_value=value, old_unit=unit, old_source=old.source)


def _restore_readings(done: Import, replaced: list[ReplacedReading], user: User) -> list[Cell]:
    period, activity = done.period, done.activity
    held = period.readings.filter(activity=activity, derived_from__in=["", DerivedFrom.ROWS])
    now = {reading.cell: (plain(reading.value), reading.source) for reading in held}
    changes = [
        ReadingChange(
            one.cell,
            Decimal(one.old_value) if one.old_value else None,
            one.old_unit,
            one.old_source,
        )
        for one in replaced
        if now.get(one.cell, ("", "")) == (one.new_value, one.new_source)
    ]
    save_readings(period=period, activity=activity, changes=changes, user=user)
    cells = [change.cell for change in changes]
    written = {one.cell for one in replaced if one.new_value}.intersection(cells)
    detach(evidence=done.evidence, activity=activity, period=period, cells=written, user=user)
    return cells


def _record(done: Import, user: User, verb: str, *, count: int, rows: int) -> None:
    about = {"activity": done.activity.name, "name": done.name, "count": count}
    if done.row_count:
        record(done.period, user, f"import.rows_{verb}", **about, rows=rows)
    else:
        record(done.period, user, f"import.{verb}", **about)
