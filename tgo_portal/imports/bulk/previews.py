"""What importing each part would do, kept with the part so that the summary reads nothing."""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from django.utils import timezone

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.text import Text
from tgo_portal.imports.models import BulkImport, BulkPart
from tgo_portal.imports.plans.plan import Plan, make_plan
from tgo_portal.imports.proposals import DraftFile, open_draft
from tgo_portal.imports.reader.layout import PlainData

FEWEST_FIGURES_COMPARED = 6

MISFIT = Text("Its columns are not those of the layout.", "คอลัมน์ไม่ตรงกับรูปแบบตารางที่ยืนยันไว้")
UNCONFIRMED = Text("Its layout has not been confirmed.", "ยังไม่ได้ยืนยันรูปแบบตาราง")
NOTHING_READ = Text("No figure of this period was read from it.", "ไม่พบตัวเลขของช่วงติดตามผลนี้")
DIFFERS = Text(
    "It differs from rows that are stored. Say what should happen to them.",
    "ข้อมูลต่างจากรายการที่บันทึกไว้ โปรดระบุว่าจะทำอย่างไรกับรายการเหล่านั้น",
)
CHANGES_METHOD = Text("It changes how a series is measured.", "การนำเข้าจะเปลี่ยนวิธีตรวจวัดของค่าบางค่า")
FUTURE = Text("It has figures for days that are still to come.", "มีตัวเลขของวันหรือเดือนที่ยังมาไม่ถึง")


class PartPreview(PlainData):
    stamp: str  # of all that it depends on
    status: Literal["ready", "same", "look"]
    problem: tuple[str, ...] = ()  # a Text
    digest: str = ""  # the plan's
    figures: str = ""  # a digest of the figures alone, by which a copied sheet is known
    new: int = 0
    changed: int = 0
    rows: int = 0
    kept: int = 0  # months that differ in the file, but that a log gives
    complete_until: str = ""
    missing: tuple[tuple[str, str, str], ...] = ()  # cells of the series that the file has
    absent: tuple[tuple[str, str], ...] = ()  # series that are lacking, and not in the file


def parts_of(bulk: BulkImport) -> list[BulkPart]:
    """Load the parts, so that they share one period and one project."""
    related = bulk.parts.select_related("activity", "suggestion", "draft", "done")
    parts = list(related.defer("done__replaced", "done__log_changes", "shared_layout"))
    for part in parts:
        if part.activity:
            part.activity.project = bulk.period.project
            part.draft.activity, part.draft.period = part.activity, bulk.period
            part.draft.user = bulk.user
    return parts


def stamp_of(part: BulkPart) -> str:
    draft = part.draft
    facts = [
        [draft.pk, draft.decisions, draft.uses_saved_layout, part.is_confirmed],
        [draft.complete_until, draft.corrects_rows, draft.voids_rows],
        [draft.activity.revision, draft.period.start, draft.period.end, timezone.localdate()],
    ]
    return _digest(json.dumps(facts, sort_keys=True, default=str))


def outdated(parts: Sequence[BulkPart]) -> list[BulkPart]:
    pending = (one for one in parts if one.is_read and not one.done_id)
    return [one for one in pending if one.preview.get("stamp") != stamp_of(one)]


def make_preview(part: BulkPart) -> PartPreview:
    stamp, plan = stamp_of(part), make_plan(open_draft(part.draft))
    if problem := _problem(plan, part):
        return PartPreview(stamp=stamp, status="look", problem=tuple(t[:500] for t in problem))
    counts, given = _counts(plan), _given_series(plan.file)
    lacking = _lacking(plan)
    return PartPreview(
        stamp=stamp,
        status="ready" if plan.can_be_accepted else "same",
        digest=plan.digest,
        figures=_figures_digest(plan),
        new=counts["new"],
        changed=counts["changed"],
        kept=counts["logged"],
        rows=plan.row_count,
        complete_until=str(plan.complete_until or ""),
        missing=tuple((c.parameter, c.item, c.slot) for c in lacking if c.series in given),
        absent=tuple(
            dict.fromkeys((c.parameter, c.item) for c in lacking if c.series not in given)
        ),
    )


def is_layout_known(file: DraftFile) -> bool:
    """Say whether it is read by the layout that is shared, or by one saved for this very site."""
    is_own = file.saved is None or file.saved.activity_id == file.draft.activity_id
    return file.proposal.fits and is_own


def _problem(plan: Plan, part: BulkPart) -> Text | None:
    if not (part.is_confirmed or is_layout_known(plan.file)):
        return _misfit(plan.file)
    if doubts := plan.file.proposal.open_doubts:
        return doubts[0].message
    if plan.faults:
        return plan.faults[0].as_fault().message
    if plan.awaits_consent:
        return DIFFERS
    if not (plan.readings or plan.logs):
        return NOTHING_READ
    return None if part.is_confirmed else _warning(plan)


def _misfit(file: DraftFile) -> Text:
    if file.shared is None:
        return UNCONFIRMED
    titles = (one for one in file.proposal.open_doubts if one.key.startswith("facts:"))
    return next((doubt.message for doubt in titles), MISFIT)


def _warning(plan: Plan) -> Text | None:
    """Return what the import page would warn of without asking, which must not go unseen."""
    today = timezone.localdate()
    months = (Slot(one.new.cell.slot) for one in plan.differing)
    if any(slot.first_day > today for slot in months) or any(o.future_days for o in plan.logs):
        return FUTURE
    if any(one.other_settings for one in plan.logs) or (plan.switches_method and plan.cleared):
        return CHANGES_METHOD
    notices = (notice for one in plan.logs if one.to_save for notice in one.derivation.notices)
    return next((notice.message for notice in notices), None)


def _counts(plan: Plan) -> Counter[str]:
    counts: Counter[str] = Counter(one.status for one in plan.readings)
    for cell, value in plan.derived.items():
        if cell not in plan.stored:
            counts["new"] += 1
        elif plan.stored[cell].value != value:
            counts["changed"] += 1
    return counts


def _given_series(file: DraftFile) -> set[tuple[str, str]]:
    columns = (column for table in file.proposal.layout.tables for column in table.columns)
    return {series.key for column in columns for series in column.series}


def _lacking(plan: Plan) -> list[Cell]:
    """List the readings that are due, and that the site would still lack after the import."""
    setup, period = plan.file.draft.activity.setup, plan.file.draft.span
    after = {cell: one.value for cell, one in plan.stored.items()} | plan.derived
    after |= {one.new.cell: one.new.value for one in plan.readings}
    today = timezone.localdate()
    return [
        series.cell(slot)
        for series in setup.requirements.readings
        if series not in setup.every_day_series
        for slot in series.slots(period)
        if min(slot.last_day, period.end) < today and after.get(series.cell(slot)) is None
    ]


def _figures_digest(plan: Plan) -> str:
    result = plan.file.proposal.result
    figures = [one[:4] for one in result.readings]
    rows = [row for log in result.logs for row in log.rows]
    is_telling = len({one[3] for one in figures}) + len(rows) >= FEWEST_FIGURES_COMPARED
    return _digest(repr([figures, rows])) if is_telling else ""


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
