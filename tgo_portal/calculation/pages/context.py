"""A dossier as page content. The developer's pages and the verifier's show the same thing."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404

from methodologies.engine.cells import TOTAL
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.log_rows import find_row

from .breakdown import Breakdown, project_rows
from .explanation import explain
from .links import PROJECT, Links
from .log_explanation import MonthExplanation, RowExplanation

__all__ = ["Links", "results_context", "step_context"]


def results_context(dossier: Dossier, links: Links) -> dict[str, Any]:
    """Return the context of calculation/figures.html."""
    rows = project_rows(dossier, links)
    return {
        "dossier": dossier,
        "year_rows": [row for row in rows if row.slot != TOTAL],
        "total_row": rows[-1],
        "breakdowns": [Breakdown(dossier, activity, links) for activity in dossier.activities],
    }


def step_context(
    dossier: Dossier, activity_id: int, key: str, links: Links, query: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the context of calculation/step_or_row.html. Activity 0 is the project as a whole.

    The key is a step's or a log row's, and `query` chooses the page of a reading's rows.
    """
    activity = dossier.activity(activity_id)
    if activity is None and activity_id != PROJECT:
        raise Http404
    if explanation := explain(dossier, activity, key, links):
        from_log = explanation.step.from_log
        month = activity and from_log and MonthExplanation(activity, from_log, links, query)
        return {"dossier": dossier, "explanation": explanation, "month": month}
    if activity and (row := find_row(activity.result, key)):
        return {"dossier": dossier, "explanation": RowExplanation(activity, row, links)}
    raise Http404
