"""One activity's readings in one period."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import Annotated, Any, Self

from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import Field, StrictInt

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import check_era, read_words
from methodologies.engine.numbers import read_number, shorten
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import same
from tgo_portal.api.limits import READINGS_A_REQUEST
from tgo_portal.core.formats import say
from tgo_portal.monitoring import models
from tgo_portal.monitoring.actions import readings
from tgo_portal.projects.models import Activity

from .access import Call, activity_period_for_entry, shown_source
from .errors import ApiRefusal, Problem, or_errors
from .shapes import DECIMAL_STRING, CellFields, Number, Page, Paging, Shape, cell_fields

router = Router(tags=["Readings"])
ROUTE = "periods/{int:period_id}/activities/{int:activity_id}/readings"


class Reading(CellFields):
    value: Number
    unit: str
    source: str | None
    saved_at: datetime

    @classmethod
    def of(cls, call: Call, reading: models.Reading) -> Self:
        return cls(
            **cell_fields(*reading.cell),
            value=reading.value,
            unit=reading.unit,
            source=shown_source(call, reading.source),
            saved_at=reading.saved_at,
        )


class NewReading(Shape):
    parameter: str = Field(max_length=60)
    item: str | None = Field(None, max_length=80)
    month: str | None = Field(None, pattern=r"^[0-9]{4}-(0[1-9]|1[0-2])$")
    year: StrictInt | None = Field(None, ge=1000, le=9999)
    """In place of `month`, for a series that is read every year."""
    value: Annotated[Any, DECIMAL_STRING] | None
    """Null clears the reading."""
    unit: str | None = Field(None, max_length=30)
    """Without it, the value is in the series' own unit."""
    source: str | None = Field(None, max_length=200)
    """Where it comes from, such as a meter's serial number."""

    @property
    def slot(self) -> Slot:
        return Slot(self.month or self.year or "")


class NewReadings(Shape):
    readings: list[NewReading] = Field(
        max_length=READINGS_A_REQUEST,
        examples=[[{"parameter": "EG_PJ", "month": "2024-03", "value": "512.4", "unit": "MWh"}]],
    )


class Changed(CellFields):
    old: Number | None
    new: Number | None
    """In the series' own unit."""


class Saved(Shape):
    changed: list[Changed]
    unchanged: int
    """How many were already as sent."""


@router.get(ROUTE, response=or_errors(Page[Reading]), url_name="readings")
def list_readings(
    request: Call, period_id: int, activity_id: int, paging: Query[Paging]
) -> Page[Reading]:
    """By parameter, item and month. An empty cell has no reading."""
    period, activity = activity_period_for_entry(request, period_id, activity_id)
    rows = period.readings.filter(activity=activity).order_by("parameter", "item", "slot")
    return Page[Reading].of(request, paging, rows, partial(Reading.of, request))


@router.post(ROUTE, response=or_errors(Saved, 400, 409), url_name="readings")
def save_readings(request: Call, period_id: int, activity_id: int, body: NewReadings) -> Saved:
    """Adds, replaces or clears these readings, and leaves the others.

    If one is refused, none is saved. Sending the same again changes nothing.
    """
    token = request.auth
    period, activity = activity_period_for_entry(request, period_id, activity_id)
    if token.read_only:
        raise ApiRefusal.of(403, "read_only", _("This token can only read."))
    changes, problems = _read(body.readings, activity, activity.days_in(period.span), token.name)
    try:
        if problems:
            readings.prepare(period, activity, changes)  # so that every fault is named at once
            raise ApiRefusal(422, problems)
        saved = readings.save_readings(
            period=period, activity=activity, changes=changes, user=token.membership.user
        )
    except readings.BadCells as bad:
        problems += [Problem.at(cell, "bad_reading", cause) for cell, cause in bad.causes.items()]
        raise ApiRefusal(422, problems) from None
    changed = [Changed(**cell_fields(*cell), old=old, new=new) for cell, old, new in saved]
    return Saved(changed=changed, unchanged=len(changes) - len(changed))


def _read(
    rows: Sequence[NewReading], activity: Activity, span: Period, sender: str
) -> tuple[list[readings.ReadingChange], list[Problem]]:
    known = activity.setup.declared_series
    changes, problems = [], []
    for row in rows:
        try:
            change = _change(row, sender)
            _check_cell(row, known.get(change.cell.series), span)
            changes.append(change)
        except Invalid as invalid:
            where = (shorten(row.parameter), shorten(row.item or ""), row.slot)
            problems.append(Problem.at(where, "bad_reading", say(invalid.message)))
    return changes, problems


def _change(row: NewReading, sender: str) -> readings.ReadingChange:
    if (row.month is None) == (row.year is None):
        raise _invalid(_("Give either a month or a year."))
    check_era(row.slot.year)
    parameter, item, unit, source = (
        read_words(getattr(row, key), key) for key in ("parameter", "item", "unit", "source")
    )
    return readings.ReadingChange(
        Cell(parameter, item, row.slot),
        None if row.value is None else read_number(row.value),
        unit,
        " · ".join(filter(None, [f"API: {sender}", source])),
    )


def _check_cell(row: NewReading, series: Series | None, span: Period) -> None:
    """Refuse an unknown series or slot, even for a null, which would pass for a cleared reading."""
    if series is None:
        raise _invalid(_("The activity has no such series. /api/v1/projects lists its own."))
    if series.parameter.monthly and row.year:
        raise _invalid(_("This is read every month, so give a month."))
    if not series.parameter.monthly and row.month:
        raise _invalid(_("This is read once a year, so give a year."))
    if row.slot not in series.slots(span):
        raise _invalid(_("This is outside the monitoring period."))


def _invalid(message: str) -> Invalid:
    return Invalid("bad_reading", same(message))
