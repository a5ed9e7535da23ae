"""Comparing what a log gives today with what a period was submitted with."""

from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from tgo_portal.monitoring.models import FROM_A_LOG, MonitoringPeriod

from .models import Log
from .queries import months_of

_ROUNDING = Decimal("1e-20")  # of a sum that was added to row by row, relative to its size


class ChangedMonth(NamedTuple):
    slot: str
    was: Decimal
    now: Decimal | None  # None if the rows no longer give the month
    unit: str


def changed_since_submission(log: Log, period: MonitoringPeriod) -> list[ChangedMonth]:
    """List the months of a submitted period for which the log now gives another figure."""
    today = {month.slot: month.figures.get(log.parameter) for month in months_of([log], period)}
    readings = period.readings.filter(activity=log.activity_id, **log.key._asdict())
    changed = []
    for reading in readings.filter(derived_from__in=FROM_A_LOG).order_by("slot"):
        now = today.get(reading.slot)
        if now is not None:
            with suppress(Invalid):  # litres that are now kilograms differ whatever the figure
                now = units.convert(now, log.setup.unit, reading.unit)
        if now is None or abs(now - reading.value) > reading.value * _ROUNDING:
            changed.append(ChangedMonth(reading.slot, reading.value, now, reading.unit))
    return changed
