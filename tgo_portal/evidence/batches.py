"""A batch of uploaded files that wait to be matched to months, as its page's address holds it."""

from collections.abc import Sequence

from django.http import QueryDict
from django.urls import reverse

from methodologies.engine.cells import Cell
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .forms import MOST_FILES
from .models import Evidence
from .queries import cells_of


def batch_url(
    activity_period: ActivityPeriod,
    files: Sequence[Evidence],
    cells: Sequence[Cell],
    *,
    from_grid: bool,
) -> str:
    query = {
        "file": [str(file.pk) for file in files],
        "series": sorted({cell.series.cell().key for cell in cells}),
        "slot": sorted({str(cell.slot) for cell in cells}),
        "from": ["grid"] if from_grid else [],
    }
    period, activity = activity_period
    return reverse("bills:months", args=[period.pk, activity.pk], query=query)


def read_batch(
    activity_period: ActivityPeriod, query: QueryDict
) -> tuple[list[Evidence], list[Cell]]:
    """Return the files and the cells that an address names, of those that the project has."""
    period, activity = activity_period
    ids = [n for n in query.getlist("file") if n.isdecimal() and len(n) < 19][: MOST_FILES + 1]
    series, slots = set(query.getlist("series")), set(query.getlist("slot"))
    cells = [
        cell
        for cell in sorted(cells_of(activity, period))
        if cell.series.cell().key in series and cell.slot in slots
    ]
    return list(period.project.evidence.filter(pk__in=ids, removed=False)), cells
