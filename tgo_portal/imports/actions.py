"""Previewing a file, accepting it and undoing it."""

from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.numbers import plain
from tgo_portal.accounts.models import User
from tgo_portal.evidence.actions.attachments import add_evidence, attach, detach
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .models import Draft, HeaderMapping, Import
from .old_reader import Target
from .plans import Line, make_plan, understand

DRAFT_LIFETIME = timedelta(days=1)


class Replaced(NamedTuple):
    """What an import put in a cell, and what was there as it had been entered."""

    parameter: str
    item: str
    slot: str
    new_value: str
    new_source: str
    old_value: str | None = None
    old_unit: str = ""
    old_source: str = ""

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)


@transaction.atomic
def begin(
    *, period: MonitoringPeriod, activity: Activity, name: str, content: bytes, user: User
) -> Draft:
    """Hold a file for its preview, and let go of those that were abandoned."""
    lock_open(period)
    Draft.objects.filter(created_at__lt=timezone.now() - DRAFT_LIFETIME).delete()
    name = "".join(filter(str.isprintable, name))
    return Draft.objects.create(
        period=period, activity=activity, user=user, name=name, content=content, size=len(content)
    )


def revise(*, draft: Draft, mappings: Mapping[str, Target], answers: Mapping[str, str]) -> None:
    draft.mappings |= mappings
    draft.answers |= answers
    Draft.objects.filter(pk=draft.pk).update(mappings=draft.mappings, answers=draft.answers)


def accept(*, draft: Draft, digest: str, user: User) -> Import:
    """Save all that the preview with this digest showed, or nothing."""
    found = understand(draft)  # slow for a large file, so before the lock is taken
    period, activity = draft.period, draft.activity
    with transaction.atomic():
        lock_open(period)
        if not Draft.objects.filter(pk=draft.pk).delete()[0]:
            raise ValidationError(_("This file has already been imported or discarded."), "gone")
        plan = make_plan(draft, found)
        if found.obstacles or plan.faults or not plan.differing or plan.digest != digest:
            raise ValidationError(
                _("Nothing was imported, because the preview has changed. Check it again.")
            )
        sheet = {"period": period, "activity": activity, "user": user}
        changes = [line.change for line in plan.differing]
        save_readings(period=period, activity=activity, changes=changes, user=user)
        evidence = add_evidence(
            project=period.project, content=bytes(draft.content), name=draft.name, user=user
        )
        places = [change.cell for change in changes]
        attach(evidence=evidence, activity=activity, period=period, cells=places, user=user)
        _remember(activity, draft.mappings)
        replaced = [_replaced(line) for line in plan.differing]
        record(period, user, "import.accepted", **_about(activity, draft.name, len(changes)))
        return Import.objects.create(
            **sheet, name=draft.name, evidence=evidence, count=len(changes), replaced=replaced
        )


@transaction.atomic
def undo(*, done: Import, user: User) -> list[Cell]:
    """Put back what was there. Returns the cells that someone has changed since, which stay."""
    period, activity = done.period, done.activity
    lock_open(period)
    if not Import.objects.filter(pk=done.pk, undone_at=None).update(undone_at=timezone.now()):
        raise ValidationError(_("This import has already been undone."))
    now = {r.cell: (plain(r.value), r.source) for r in period.readings.filter(activity=activity)}
    replaced = [Replaced(*row) for row in done.replaced]
    intact = [r for r in replaced if now.get(r.cell) == (r.new_value, r.new_source)]
    changes = [
        ReadingChange(
            r.cell, Decimal(r.old_value) if r.old_value else None, r.old_unit, r.old_source
        )
        for r in intact
    ]
    save_readings(period=period, activity=activity, changes=changes, user=user)
    places = [change.cell for change in changes]
    detach(evidence=done.evidence, activity=activity, period=period, cells=places, user=user)
    record(period, user, "import.undone", **_about(activity, done.name, len(changes)))
    return sorted({r.cell for r in replaced}.difference(places))


def _replaced(line: Line) -> Replaced:
    new = Replaced(*line.new.cell, plain(line.new.value), line.new.source)
    if (old := line.old) is None:
        return new
    value, _space, unit = (old.entered or f"{plain(old.value)} {old.unit}").partition(" ")
    return new._replace(old_value=value, old_unit=unit, old_source=old.source)


def _remember(activity: Activity, mappings: Mapping[str, Target]) -> None:
    for header, (parameter, item, unit) in mappings.items():
        target = {"parameter": parameter, "item": item, "unit": unit}
        HeaderMapping.objects.update_or_create(activity=activity, header=header, defaults=target)


def _about(activity: Activity, name: str, count: int) -> dict[str, object]:
    return {"activity": activity.name, "name": name, "count": count}


def record_progress(*, draft: Draft, percent: int) -> None:
    Draft.objects.filter(pk=draft.pk).update(progress=percent)


def discard_draft(*, draft: Draft) -> None:
    draft.delete()


def forget_header(*, activity: Activity, header: str) -> None:
    activity.header_mappings.filter(header=header).delete()
