"""Saving readings. The grid, the importer and the API all come through here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import given_values, units
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.numbers import plain, read_number
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.core import formats
from tgo_portal.projects.locks import outdate
from tgo_portal.projects.models import Activity

from .models import OPEN, Cell, MonitoringPeriod, Reading, Status
from .periods import lock_open

_SAVED_FIELDS = ["value", "unit", "entered", "source", "saved_by", "saved_at"]


class Change(NamedTuple):
    cell: Cell
    value: Decimal | None  # None clears the cell
    unit: str = ""  # empty for the series' own
    source: str = ""


class Changed(NamedTuple):
    cell: Cell
    old: Decimal | None
    new: Decimal | None


class BadCells(ValidationError):
    """Nothing was saved. `causes` says what is wrong with each cell."""

    def __init__(self, causes: Mapping[Cell, str]) -> None:
        self.causes = causes
        super().__init__(
            [f"{series_name(c.parameter, c.item)} {c.slot}: {cause}" for c, cause in causes.items()]
        )


@dataclass
class Conflict(Exception):
    """Nothing was saved: these cells no longer hold what the caller last saw."""

    current: dict[Cell, Reading | None]


def slots(series: Series, period: Period) -> Sequence[str]:
    return period.months if series.parameter.monthly else [str(year) for year in period.years]


def subject(period: MonitoringPeriod, activity: Activity, cell: Cell) -> str:
    """Under which the audit log keeps this cell's history."""
    return f"reading:{period.pk}:{activity.pk}:{cell.slot}:{cell.parameter}:{cell.item}"


@transaction.atomic
def save_readings(
    *,
    period: MonitoringPeriod,
    activity: Activity,
    changes: Sequence[Change],
    user: User,
    seen: Mapping[Cell, Decimal | None] | None = None,
) -> list[Changed]:
    """All or nothing. `seen` holds the values that the caller believes the cells to have."""
    lock_open(period)
    wanted = prepare(period, activity, changes)
    rows = Reading.objects.filter(
        period=period, activity=activity, slot__in={c.slot for c in wanted}
    )
    stored = {reading.cell: reading for reading in rows}
    differing = [cell for cell, new in wanted.items() if _figure(new) != _figure(stored.get(cell))]
    if stale := [c for c in differing if seen and c in seen and seen[c] != _value(stored.get(c))]:
        raise Conflict({cell: stored.get(cell) for cell in stale})
    if not differing:
        return []
    _check_not_history(period, activity, differing)

    saved, now = [new for cell in differing if (new := wanted[cell])], timezone.now()
    for reading in saved:
        reading.saved_by, reading.saved_at = user, now
    if cleared := [stored[cell].pk for cell in differing if not wanted[cell]]:
        Reading.objects.filter(pk__in=cleared).delete()
    Reading.objects.bulk_create(
        saved,
        batch_size=500,
        update_conflicts=True,
        unique_fields=["activity", "period", "parameter", "item", "slot"],
        update_fields=_SAVED_FIELDS,
    )
    outdate(activity)
    events = [_event(period, activity, cell, stored.get(cell), wanted[cell]) for cell in differing]
    log.record_all(period.project.chain, user, events)
    return [Changed(cell, _value(stored.get(cell)), _value(wanted[cell])) for cell in differing]


def prepare(
    period: MonitoringPeriod, activity: Activity, changes: Sequence[Change]
) -> dict[Cell, Reading | None]:
    """The unsaved readings that these changes would leave, in their series' units."""
    known = {
        (series.parameter.name, series.item): series
        for series in activity.setup.requirements.readings
    }
    span, wanted, causes = period.span, dict[Cell, Reading | None](), {}
    for change in changes:
        cell, series = change.cell, known.get(change.cell[:2])
        if cell in wanted:
            causes[cell] = _("The value is given twice.")
        elif change.value is None:  # allowed also for a source that is no longer declared
            wanted[cell] = None
        elif series is None:
            causes[cell] = _("The activity has no such source. Add it in the activity's set-up.")
        elif cell.slot not in slots(series, span):
            causes[cell] = _("This is outside the monitoring period.")
        else:
            try:
                wanted[cell] = _reading(period, activity, series, change)
            except Invalid as problem:
                causes[cell] = formats.say(problem.message)
    if causes:
        raise BadCells(causes)
    return wanted


def _reading(
    period: MonitoringPeriod, activity: Activity, series: Series, change: Change
) -> Reading:
    unit, number = activity.setup.unit(series), read_number(change.value)
    value = read_number(units.convert(number, change.unit or unit, unit))
    given_values.check_limits(series.parameter, value, change.cell.slot, period.span)
    return Reading(
        period=period,
        activity=activity,
        **change.cell._asdict(),
        value=value,
        unit=unit,
        entered=f"{plain(number)} {change.unit}" if value != number else "",
        source=change.source,
    )


def _check_not_history(period: MonitoringPeriod, activity: Activity, cells: list[Cell]) -> None:
    """Refuse to change a tonnage whose decay a later, submitted period has counted."""
    carried = activity.setup.carried_forward
    if not (touched := [cell for cell in cells if cell.parameter in carried]):
        return
    later = period.project.periods.filter(start__gt=period.end)
    if submitted := later.exclude(status__in=[*OPEN, Status.REJECTED]).first():
        message = _(
            "The submitted period %(span)s counts the decay of this waste. "
            "It must be withdrawn or returned before this can change."
        )
        raise BadCells(dict.fromkeys(touched, message % {"span": formats.span(submitted)}))


def _event(
    period: MonitoringPeriod,
    activity: Activity,
    cell: Cell,
    old: Reading | None,
    new: Reading | None,
) -> log.Event:
    latest = new or old
    assert latest is not None
    data = cell._asdict() | {
        "activity": activity.name,
        "old": _value(old),
        "new": _value(new),
        "unit": latest.unit,
        "entered": new.entered if new else "",
        "source": new.source if new else "",
    }
    return log.Event("reading.changed", data, subject(period, activity, cell))


def _value(reading: Reading | None) -> Decimal | None:
    return reading.value if reading else None


def _figure(reading: Reading | None) -> tuple[Decimal, str] | None:
    return (reading.value, reading.unit) if reading else None
