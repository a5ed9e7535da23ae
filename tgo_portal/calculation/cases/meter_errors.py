"""The meter errors that developers have applied, as cases have them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from itertools import product

from methodologies import Result
from methodologies.engine.adjusted_steps import adjusted_readings
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from tgo_portal.evidence.models import AppliedMeterError, Meter
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .fixed_values import CaseValue
from .waste_history import EarlierReading


class StoredMeterErrors:
    def __init__(self, activities: Collection[Activity]) -> None:
        self._applied: dict[int, list[AppliedMeterError]] = defaultdict(list)
        by_id = {activity.pk: activity for activity in activities}
        rows = AppliedMeterError.objects.filter(meter__activity__in=by_id)
        for row in rows.prefetch_related("period", "meter__calibrations"):  # there are seldom any
            row.meter.activity = by_id[row.meter.activity_id]  # whose set-up is loaded
            self._applied[row.meter.activity_id].append(row)

    def of(self, activity_period: ActivityPeriod) -> list[CaseValue]:
        period, activity = activity_period
        return [
            entry
            for applied in self._applied[activity.pk]
            if applied.period_id == period.pk
            for entry in case_meter_errors(applied.meter, period.span)
        ]

    def periods_with_adjusted_waste(
        self, activity: Activity, before: date
    ) -> list[MonitoringPeriod]:
        """Return the earlier periods in which an error was applied to a tonnage that decays."""
        periods = (
            applied.period
            for applied in self._applied[activity.pk]
            if activity.runs_in(applied.period.span)
            and activity.days_in(applied.period.span).end < before
            and applied.meter.parameter in activity.setup.history_parameters
        )
        return list(dict.fromkeys(periods))


def case_meter_errors(meter: Meter, span: Period) -> Iterator[CaseValue]:
    """Yield one of a case's `meter_errors` for each of the meter's series and lapses."""
    if not meter.maximum_error:
        return
    for series, (days, late) in product(meter.measured_series, meter.lapses_in(span).items()):
        entry = series.cell().as_value() | {
            "meter": meter.full_name,
            "days": {"start": days.start.isoformat(), "end": days.end.isoformat()},
            "maximum_error": plain(meter.maximum_error),
        }
        if late and late.error_found is not None:
            entry["error_found"] = plain(late.error_found)
        yield entry


def waste_adjustments(period: MonitoringPeriod, result: Result) -> Iterator[EarlierReading]:
    """Yield what meter errors added to each of a period's readings, or took from it."""
    for reading, adjusted in adjusted_readings(result.steps):
        if isinstance(reading.value, Decimal) and isinstance(adjusted.value, Decimal):
            change = adjusted.value - reading.value
            yield EarlierReading(*reading.cell, change, period.end, period.status, adjusts=True)
