"""Which of a workbook's sheets is chosen before the user has said."""

import re
from collections.abc import Sequence

from tgo_portal.projects.models import Activity

from . import reader
from .models import SavedLayout
from .workbook import MONTHLY_SHEET, YEARLY_SHEET

MOST_SHEETS_TRIED = 8

_TEMPLATE_SHEETS = tuple(zip(MONTHLY_SHEET, YEARLY_SHEET, strict=True))  # in each language


def default_sheets(
    sheets: Sequence[reader.Worksheet],
    activity: Activity,
    saved: Sequence[SavedLayout],
    scope: reader.ImportScope,
) -> tuple[str, ...]:
    """Return the names of the sheets to read. With none, the page asks."""
    names = [sheet.name for sheet in sheets if sheet.height and not sheet.hidden]
    if len(names) <= 1:
        return tuple(names)
    own = [layout.sheet_names for layout in saved if layout.activity_id == activity.pk]
    if known := _first_present([*own, *_TEMPLATE_SHEETS], names):
        return known
    if len(named := [name for name in names if _names_activity(name, activity)]) == 1:
        return (named[0],)
    if any(_has_twin(layout, sheets, names, scope) for layout in saved):
        return ()
    shared = _first_present([layout.sheet_names for layout in saved], names)
    return shared or (_first_with_a_table(names, sheets, scope),)


def _first_present(sets: Sequence[tuple[str, ...]], names: Sequence[str]) -> tuple[str, ...]:
    return next((one for one in sets if set(one) <= set(names)), ())


def _names_activity(sheet_name: str, activity: Activity) -> bool:
    """Say whether the activity's name or site holds the sheet's. “Farm 1” is not in “Farm 10”."""
    words = r"\s*".join(map(re.escape, sheet_name.split()))
    pattern = re.compile(rf"(?<![0-9a-z]){words}(?![0-9a-z])", re.IGNORECASE)
    return bool(words) and any(pattern.search(name) for name in (activity.name, activity.site))


def _has_twin(
    layout: SavedLayout,
    sheets: Sequence[reader.Worksheet],
    names: Sequence[str],
    scope: reader.ImportScope,
) -> bool:
    """Say whether the layout suits more sheets than its own, as when each farm has one."""
    suited = [
        name
        for name in names[: len(layout.sheet_names) + MOST_SHEETS_TRIED]
        if reader.matches(layout.parsed, sheets, scope, reader.Decisions(sheets=(name,)))
    ]
    return len(suited) > len(layout.sheet_names)


def _first_with_a_table(
    names: Sequence[str], sheets: Sequence[reader.Worksheet], scope: reader.ImportScope
) -> str:
    """Pass over a cover sheet."""
    for name in names[:MOST_SHEETS_TRIED]:
        if reader.propose(sheets, scope, reader.Decisions(sheets=(name,))).layout.tables:
            return name
    return names[0]
