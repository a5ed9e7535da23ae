"""The readings of one activity in one period that are estimated, and not measured."""

from typing import Annotated, Any, Self

from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import Field, StrictBool, StrictInt

from methodologies.engine.cells import Cell
from methodologies.engine.estimates import LONGEST_NOTE
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import read_words
from methodologies.engine.monitoring_rules import ESTIMATION_METHODS
from methodologies.engine.trace import Estimate
from tgo_portal.api.limits import READINGS_A_REQUEST
from tgo_portal.core.formats import say
from tgo_portal.monitoring.actions import estimates
from tgo_portal.monitoring.actions.readings import BadCells
from tgo_portal.monitoring.models import EstimatedGap

from .access import Call, activity_period_for
from .errors import ApiRefusal, Problem, or_errors
from .shapes import CellFields, Page, Paging, Shape, cell_fields

router = Router(tags=["Readings"])
ROUTE = "periods/{int:period_id}/activities/{int:activity_id}/estimates"


class EstimateDetails(Shape):
    method: Annotated[str, Field(json_schema_extra={"enum": list[Any](ESTIMATION_METHODS)})]
    days: StrictInt
    """How many of the month's days are estimated."""
    note: str = Field("", max_length=LONGEST_NOTE)
    """How it was worked out. The method `other` needs one."""
    small_users: StrictBool = False
    """The project's end users are households, communities, or small or medium enterprises."""

    @classmethod
    def of(cls, estimate: Estimate) -> Self:
        return cls(**{name: getattr(estimate, name) for name in cls.model_fields})


class EstimatedReading(CellFields):
    estimate: EstimateDetails

    @classmethod
    def of(cls, gap: EstimatedGap) -> Self:
        return cls(**cell_fields(*gap.cell), estimate=EstimateDetails.of(gap.estimate))


class NewEstimate(Shape):
    parameter: str = Field(max_length=60)
    item: str | None = Field(None, max_length=80)
    month: str = Field(pattern=r"^[0-9]{4}-(0[1-9]|1[0-2])$")
    estimate: EstimateDetails | None
    """Null says that the reading was measured."""


class NewEstimates(Shape):
    estimates: list[NewEstimate] = Field(max_length=READINGS_A_REQUEST)


class SavedEstimates(Shape):
    changed: list[CellFields]


@router.get(ROUTE, response=or_errors(Page[EstimatedReading]), url_name="estimates")
def list_estimates(
    request: Call, period_id: int, activity_id: int, paging: Query[Paging]
) -> Page[EstimatedReading]:
    """By parameter, item and month."""
    period, activity = activity_period_for(request, period_id, activity_id)
    rows = period.estimated_gaps.filter(activity=activity)
    return Page[EstimatedReading].of(request, paging, rows, EstimatedReading.of)


@router.post(ROUTE, response=or_errors(SavedEstimates, 400, 409), url_name="estimates")
def save_estimates(
    request: Call, period_id: int, activity_id: int, body: NewEstimates
) -> SavedEstimates:
    """Marks these readings as estimated, or as measured, and leaves the others.

    Each must already have its figure, typed or from a log. If one is refused, none is saved.
    """
    token = request.auth
    period, activity = activity_period_for(request, period_id, activity_id)
    if token.read_only:
        raise ApiRefusal.of(403, "read_only", _("This token can only read."))
    try:
        changed = estimates.save_estimates(
            period=period, activity=activity, changes=_changes(body), user=token.membership.user
        )
    except BadCells as bad:
        problems = [Problem.at(cell, "bad_reading", cause) for cell, cause in bad.causes.items()]
        raise ApiRefusal(422, problems) from None
    return SavedEstimates(changed=[CellFields(**cell_fields(*cell)) for cell in changed])


def _changes(body: NewEstimates) -> dict[Cell, estimates.Details | None]:
    changes: dict[Cell, estimates.Details | None] = {}
    for row in body.estimates:
        try:
            names = read_words(row.parameter, "parameter"), read_words(row.item, "item")
        except Invalid as invalid:
            raise ApiRefusal.of(422, "bad_reading", say(invalid.message)) from None
        if (cell := Cell(*names, row.month)) in changes:
            raise BadCells({cell: _("The value is given twice.")})
        changes[cell] = row.estimate.model_dump() if row.estimate else None
    return changes
