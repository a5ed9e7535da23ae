"""A plan, laid out for the preview page."""

from typing import Any, NamedTuple

from methodologies.engine.cells import Slot
from methodologies.engine.requirements import Series

from . import plans
from .actions import record_progress
from .forms import column_forms
from .models import Draft
from .plans import Line, Plan

MOST_CELLS = 3000
MOST_LISTED = 50


class Grid(NamedTuple):
    heads: list[tuple[Series, str]]  # each with its unit
    rows: list[tuple[Slot, list[Line | None]]]
    cut_short: bool


def preview(draft: Draft) -> dict[str, Any]:
    def report(percent: int) -> None:
        record_progress(draft=draft, percent=percent)

    found = plans.understand(draft, report)
    plan = plans.make_plan(draft, found)
    settled = not (found.obstacles or plan.faults)
    outside = sorted(slot for slots in found.outside.values() for slot in slots)
    context = {
        "plan": plan,
        "found": found,
        "settled": settled,
        "columns": column_forms(draft.activity, found),
        "grid": _grid(plan),
        "layouts": found.layouts[:MOST_LISTED],
        "notices": found.notices[:MOST_LISTED],
        "questions": list(found.questions.values())[:MOST_LISTED],
        "skipped": found.skipped[:MOST_LISTED],
        "outside": outside,
        "ignored": len(found.skipped) + sum(not c.target for c in found.columns.values()),
    }
    if settled and plan.differing:
        before, after = plan.results()
        shown = "ER" if after.has_baseline else "PE"
        context |= {"before": before, "after": after, "shown": shown}
    report(0)
    return context


def _grid(plan: Plan) -> Grid:
    lines = {line.new.cell: line for line in plan.lines}
    present, setup = {cell.series for cell in lines}, plan.activity.setup
    series = [s for s in setup.requirements.readings if (s.parameter.name, s.item) in present]
    slots = sorted({cell.slot for cell in lines}, key=lambda slot: (slot.is_year, slot))
    shown = slots[: max(MOST_CELLS // max(len(series), 1), 1)]
    by_name: dict[tuple[str, ...], Line] = {tuple(cell): line for cell, line in lines.items()}
    rows = [
        (slot, [by_name.get((s.parameter.name, s.item, slot)) for s in series]) for slot in shown
    ]
    return Grid([(s, setup.unit(s)) for s in series], rows, len(shown) < len(slots))
