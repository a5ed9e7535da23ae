"""The years certified elsewhere whose waste the portal has not been told of."""

from collections.abc import Sequence

from methodologies.engine.cells import Cell
from tgo_portal.projects.models import Activity

from .models import ExternalPeriod


def missing_opening_balances(activity: Activity, periods: Sequence[ExternalPeriod]) -> list[Cell]:
    """List the cells of the activity's waste history that have no figure for these years."""
    # One that continues another holds the balances of the days before its own.
    spans = [one.span for one in periods if activity.original_id or activity.runs_in(one.span)]
    if not (years := sorted({str(year) for span in spans for year in span.years})):
        return []
    setup = activity.setup
    needed = [s.key for s in setup.requirements.values if s.parameter.history_of is not None]
    given = {value.cell for value in setup.values if value.value}
    return [key.cell(year) for year in years for key in needed if key.cell(year) not in given]
