"""Saving readings. The grid, the importer and the API all come through here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import given_values, units
from methodologies.engine.cells import Cell
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.numbers import plain, read_number
from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core import formats
from tgo_portal.monitoring.history import why_history_is_fixed
from tgo_portal.monitoring.models import DerivedFrom, MonitoringPeriod, Reading
from tgo_portal.monitoring.signals import readings_typed
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.models import Activity

from .periods import lock_open

_SAVED_FIELDS = [
    "value",
    "unit",
    "entered",
    "source",
    "derived_from",
    "log_has_evidence",
    "saved_by",
    "saved_at",
]


class ReadingChange(NamedTuple):
    cell: Cell
    value: Decimal | None  # None clears the cell
    unit: str = ""  # empty for the series' own
    source: str = ""


class SavedChange(NamedTuple):
    cell: Cell
    old: Decimal | None
    new: Decimal | None


class BadCells(ValidationError):
    """Raised when some cells are refused, so nothing was saved.

    `causes` gives each one's reason.
    """

    def __init__(self, causes: Mapping[Cell, str]) -> None:
        self.causes = causes
        super().__init__(
            [f"{series_name(c.parameter, c.item)} {c.slot}: {cause}" for c, cause in causes.items()]
        )


@dataclass
class Conflict(Exception):
    """Raised when cells no longer hold what the caller last saw, so nothing was saved."""

    current: dict[Cell, Reading | None]


def subject(period: MonitoringPeriod, activity: Activity, cell: Cell) -> str:
    """Return the subject under which the audit log keeps this cell's history."""
    return f"reading:{period.pk}:{activity.pk}:{cell.slot}:{cell.parameter}:{cell.item}"


@transaction.atomic
def save_readings(
    *,
    period: MonitoringPeriod,
    activity: Activity,
    changes: Sequence[ReadingChange],
    user: User,
    seen: Mapping[Cell, Decimal | None] | None = None,
) -> list[SavedChange]:
    """Save all the changes, or none.

    `seen` holds the values that the caller believes the cells to have.
    """
    lock_open(period)
    wanted = prepare(period, activity, changes)
    stored = _stored_readings(period, activity, wanted)
    differing = {c: new for c, new in wanted.items() if _figure(new) != _figure(stored.get(c))}
    if not differing:
        return []
    _check_not_changed_meanwhile(differing, stored, seen or {})
    _check_not_from_rows(activity, differing, stored)
    check_not_history(period, activity, list(differing))
    write_readings(period, activity, differing, stored, user)
    readings_typed.send(Reading, period=period, activity=activity, cells=list(differing), user=user)
    return [SavedChange(c, _value(stored.get(c)), _value(new)) for c, new in differing.items()]


def _stored_readings(
    period: MonitoringPeriod, activity: Activity, cells: Iterable[Cell]
) -> dict[Cell, Reading]:
    slots = {cell.slot for cell in cells}
    rows = Reading.objects.filter(period=period, activity=activity, slot__in=slots)
    return {reading.cell: reading for reading in rows}


def _check_not_changed_meanwhile(
    cells: Iterable[Cell], stored: Mapping[Cell, Reading], seen: Mapping[Cell, Decimal | None]
) -> None:
    if stale := [cell for cell in cells if cell in seen and seen[cell] != _value(stored.get(cell))]:
        raise Conflict({cell: stored.get(cell) for cell in stale})


def _check_not_from_rows(
    activity: Activity, cells: Iterable[Cell], stored: Mapping[Cell, Reading]
) -> None:
    """Refuse to overtype a month that a log gives, unless its source is no longer declared."""
    from_rows = [c for c in cells if c in stored and stored[c].derived_from == DerivedFrom.ROWS]
    if locked := [cell for cell in from_rows if cell.series in activity.setup.declared_series]:
        message = _("This month comes from its log. To change it, correct the log's rows.")
        raise BadCells(dict.fromkeys(locked, message))


def write_readings(
    period: MonitoringPeriod,
    activity: Activity,
    wanted: Mapping[Cell, Reading | None],
    stored: Mapping[Cell, Reading],
    user: User | None,
) -> None:
    """Store or clear these cells, and record each change of figure. The caller has checked them."""
    saved, now = [reading for reading in wanted.values() if reading], timezone.now()
    for reading in saved:
        reading.saved_by, reading.saved_at = user, now
    if cleared := [stored[cell].pk for cell, reading in wanted.items() if not reading]:
        Reading.objects.filter(pk__in=cleared).delete()
    Reading.objects.bulk_create(
        saved,
        batch_size=500,
        update_conflicts=True,
        unique_fields=["activity", "period", "parameter", "item", "slot"],
        update_fields=_SAVED_FIELDS,
    )
    mark_totals_stale(activity)
    events = [
        _event(period, activity, cell, stored.get(cell), new)
        for cell, new in wanted.items()
        if _figure(new) != _figure(stored.get(cell))
    ]
    audit.record_all(period.project.chain, user, events)


def prepare(
    period: MonitoringPeriod, activity: Activity, changes: Sequence[ReadingChange]
) -> dict[Cell, Reading | None]:
    """The unsaved readings that these changes would leave, in their series' units."""
    known = activity.setup.declared_series
    span, wanted, causes = activity.days_in(period.span), dict[Cell, Reading | None](), {}
    for change in changes:
        cell, series = change.cell, known.get(change.cell.series)
        if cell in wanted:
            causes[cell] = _("The value is given twice.")
        elif change.value is None:  # allowed also for a source that is no longer declared
            wanted[cell] = None
        elif series is None:
            causes[cell] = _("The activity has no such source. Add it in the activity's set-up.")
        elif cell.slot not in series.slots(span):
            causes[cell] = _why_outside(period, activity, cell)
        else:
            try:
                wanted[cell] = _reading(period, activity, series, change)
            except Invalid as problem:
                causes[cell] = formats.say(problem.message)
    if causes:
        raise BadCells(causes)
    return wanted


def _why_outside(period: MonitoringPeriod, activity: Activity, cell: Cell) -> str:
    if period.span.covers(cell.slot) and not activity.days_in(period.span).covers(cell.slot):
        message = _("This is outside the activity's own days (%(days)s).")
        return message % {"days": activity.days_in_words}
    return _("This is outside the monitoring period.")


def _reading(
    period: MonitoringPeriod, activity: Activity, series: Series, change: ReadingChange
) -> Reading:
    unit, number = activity.setup.unit(series), read_number(change.value)
    value = read_number(units.convert(number, change.unit or unit, unit))
    span = activity.days_in(period.span)
    given_values.check_limits(series.parameter, value, change.cell.slot, span)
    return Reading(
        period=period,
        activity=activity,
        **change.cell._asdict(),
        value=value,
        unit=unit,
        entered=f"{plain(number)} {change.unit}" if value != number else "",
        source=change.source,
    )


def check_not_history(period: MonitoringPeriod, activity: Activity, cells: list[Cell]) -> None:
    """Refuse to change a tonnage whose decay a later, submitted period has counted."""
    touched = [cell for cell in cells if cell.parameter in activity.setup.history_parameters]
    if obstacle := why_history_is_fixed(period, activity, touched):
        raise BadCells(dict.fromkeys(touched, obstacle))


def _event(
    period: MonitoringPeriod,
    activity: Activity,
    cell: Cell,
    old: Reading | None,
    new: Reading | None,
) -> audit.Event:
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
    if old and old.unit != latest.unit:
        data["old_unit"] = old.unit
    if latest.derived_from:
        data["derived_from"] = latest.derived_from
    return audit.Event("reading.changed", data, subject(period, activity, cell))


def _value(reading: Reading | None) -> Decimal | None:
    return reading.value if reading else None


def _figure(reading: Reading | None) -> tuple[Decimal, str] | None:
    return (reading.value, reading.unit) if reading else None
