"""What the user may have overlooked: a sheet with more figures, or a file that is another's."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from methodologies.engine.requirements import Series
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import series_label
from tgo_portal.imports.models import Import
from tgo_portal.imports.plans.plan import Plan
from tgo_portal.imports.proposals import DraftFile, series_by_sheet


class UsefulSheet(NamedTuple):
    tab: int
    name: str
    labels: list[str]


def useful_sheets(plan: Plan) -> Iterator[UsefulSheet]:
    """Yield the sheets not chosen that have series which this import and the activity lack."""
    file = plan.file
    if not file.chosen or len(file.sheets) == len(file.chosen):
        return
    lacking = _lacking_series(plan)
    offered = series_by_sheet(file) if lacking else {}
    for tab, sheet in enumerate(file.sheets):
        own = [series for series in lacking if series.key in offered.get(sheet.name, ())]
        if own and sheet.name not in file.chosen:
            yield UsefulSheet(tab, sheet.name, [formats.say(series_label(*one)) for one in own])


def _lacking_series(plan: Plan) -> list[Series]:
    draft, tables = plan.file.draft, plan.file.proposal.layout.tables
    given = {one.key for table in tables for column in table.columns for one in column.series}
    return [
        series
        for series in draft.activity.setup.requirements.readings
        if series.key not in given
        and any(series.cell(slot) not in plan.stored for slot in series.slots(draft.span))
    ]


def imported_elsewhere(file: DraftFile) -> list[str]:
    """Name the organisation's other activities that took these very sheets of this very file."""
    draft = file.draft
    if draft.part_id or draft.is_by_clerk:
        return []
    imports = Import.objects.filter(
        activity__project__organisation=draft.activity.project.organisation_id,
        evidence__size=draft.size,
        undone_at=None,
    )
    others = imports.exclude(activity=draft.activity)
    if not (alike := others.values_list("activity__name", "evidence__sha256", "sheets")):
        return []
    sha256 = hashlib.sha256(draft.content).hexdigest()
    names = {
        name
        for name, its_sha256, sheets in alike
        if its_sha256 == sha256 and (not sheets or set(sheets) & set(file.chosen))
    }
    return sorted(names)
