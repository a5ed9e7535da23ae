"""A dossier as page content. The developer's pages and the verifier's show the same thing."""

from collections.abc import Mapping
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404

from methodologies.engine.cells import TOTAL
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.log_rows import find_row
from tgo_portal.calculation.models import Snapshot
from tgo_portal.calculation.totals.printing import deficit_rows, is_rounded_apart
from tgo_portal.core.site_lists import FEW_SITES, chosen_site, page_of_sites

from .breakdown import Breakdown, activity_row, project_rows
from .explanation import explain
from .links import PROJECT, Links
from .log_explanation import MonthExplanation, RowExplanation

__all__ = ["Links", "frozen_results", "frozen_trace", "results_context", "step_context"]


def frozen_results(snapshot: Snapshot, query: Mapping[str, Any]) -> Dossier:
    """Read as much of a snapshot as its results page shows."""
    if not snapshot.is_by_site:
        return snapshot.dossier
    return snapshot.excerpt([chosen_site(snapshot.outline.names, query)])


def frozen_trace(snapshot: Snapshot, activity_id: int) -> Dossier:
    """Read one activity of a snapshot. The top of the trace needs just any one's words."""
    first = next(iter(snapshot.outline.names), None)
    return snapshot.excerpt([first if activity_id == PROJECT else activity_id])


def results_context(dossier: Dossier, links: Links, query: Mapping[str, Any]) -> dict[str, Any]:
    """Return the context of calculation/figures.html.

    Many activities are listed a page at a time, and `query` may choose one to show in full.
    """
    rows, names, totals = project_rows(dossier, links), dossier.names, dossier.totals
    if is_long := len(names) > FEW_SITES:  # what is provisional must not hide on a later page
        names = {pk: names[pk] for pk in sorted(names, key=dossier.is_provisional, reverse=True)}
    page = page_of_sites(names, query)
    site = chosen_site(dossier.names, query) if is_long else None
    shown = [record for record in dossier.activities if not is_long or record.id == site]
    return {
        "dossier": dossier,
        "year_rows": [row for row in rows if row.slot != TOTAL],
        "total_row": rows[-1],
        "deficit_rows": deficit_rows(totals) if dossier.has_baseline else [],
        "is_rounded_apart": is_rounded_apart(list(totals.years.values()), totals.total),
        "is_long": is_long,
        "site": site,
        "page": page,
        "activity_rows": [] if site else [activity_row(dossier, pk, links) for pk in page],
        "breakdowns": [Breakdown(dossier, activity, links) for activity in shown],
    }


def step_context(
    dossier: Dossier, activity_id: int, key: str, links: Links, query: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the context of calculation/step_or_row.html. Activity 0 is the project as a whole.

    The key is a step's or a log row's, and `query` chooses the page of a reading's rows,
    or of a sum's activities.
    """
    activity = dossier.activity(activity_id)
    if activity is None and activity_id != PROJECT:
        raise Http404
    if explanation := explain(dossier, activity, key, links):
        from_log = explanation.step.from_log
        month = activity and from_log and MonthExplanation(activity, from_log, links, query)
        page = Paginator(explanation.part_keys, explanation.parts_a_page).get_page(
            query.get("page")
        )
        parts = {"page": page, "parts": explanation.lines(page)}
        return {"dossier": dossier, "explanation": explanation, "month": month} | parts
    if activity and (row := find_row(activity.result, key)):
        return {"dossier": dossier, "explanation": RowExplanation(activity, row, links)}
    raise Http404
