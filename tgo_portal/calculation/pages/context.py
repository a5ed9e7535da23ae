"""A dossier as page content. The developer's pages and the verifier's show the same thing."""

from typing import Any

from django.http import Http404

from methodologies.engine.cells import TOTAL
from tgo_portal.calculation.dossier.records import Dossier

from .breakdown import Breakdown, project_rows
from .explanation import explain
from .links import PROJECT, Links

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


def step_context(dossier: Dossier, activity_id: int, key: str, links: Links) -> dict[str, Any]:
    """Return the context of calculation/explanation.html. Activity 0 is the project as a whole."""
    activity = dossier.activity(activity_id)
    known = activity is not None or activity_id == PROJECT
    if not known or not (explanation := explain(dossier, activity, key, links)):
        raise Http404
    return {"dossier": dossier, "explanation": explanation}
