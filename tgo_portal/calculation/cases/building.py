"""Building an activity's case for a period from what is stored."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Q

from methodologies import calculate
from methodologies.engine.cells import Cell
from methodologies.engine.numbers import plain
from methodologies.engine.text import Text
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import FROM_A_LOG, DerivedFrom, MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

from .estimates import StoredEstimates
from .fixed_values import CaseValue, fixed_values
from .logs import case_logs
from .meter_errors import StoredMeterErrors, waste_adjustments
from .waste_history import EarlierReading, EarlierTonnage, earlier_tonnages, history_values

CaseData = dict[str, Any]

EVERY_DAY_SOURCE = Text("Declared to be in the pens every day", "ระบุไว้ว่ายืนคอกทุกวัน")


class StoredReading(NamedTuple):
    period_id: int
    activity_id: int
    parameter: str
    item: str
    slot: str
    value: Decimal
    unit: str
    entered: str
    source: str
    derived_from: str


class CaseBuilder:
    """Builds the cases of many activity periods from a fixed number of queries."""

    def __init__(self, activity_periods: Sequence[ActivityPeriod]) -> None:
        activities = [activity_period.activity for activity_period in activity_periods]
        self.predecessors = Activity.predecessors_of(activities)
        continued = [one for line in self.predecessors.values() for one in line]
        Activity.load_setups([*activities, *continued])
        self._readings: dict[tuple[int, int], list[StoredReading]] = defaultdict(list)
        self._earlier: dict[int, list[EarlierReading]] = defaultdict(list)
        self._estimates = StoredEstimates(activities, self.predecessors)
        self._meter_errors = StoredMeterErrors([*activities, *continued])
        rows = Reading.objects.filter(activity__in={activity.pk for activity in activities})
        here = rows.filter(
            period__in={activity_period.period.pk for activity_period in activity_periods}
        )
        for stored in map(StoredReading._make, here.values_list(*StoredReading._fields)):
            self._readings[stored.period_id, stored.activity_id].append(stored)
        if with_history := {
            name for activity in activities for name in activity.setup.history_parameters
        }:
            last = max(
                (activity_period.period.start for activity_period in activity_periods),
                default=date.min,
            )
            own = Q(activity__in={activity.pk for activity in activities}, period__end__lt=last)
            before = Reading.objects.filter(
                own | Q(activity__in=continued), parameter__in=with_history
            )
            for activity_id, *fields in before.values_list("activity_id", *EarlierReading.COLUMNS):
                self._earlier[activity_id].append(EarlierReading(*fields))

    def case(
        self,
        activity_period: ActivityPeriod,
        published: PublishedFactors,
        *,
        with_rows: bool = False,
    ) -> CaseData:
        """Build a case. `with_rows` gives it the logs themselves, in place of their months."""
        earlier = list(self.earlier_waste(activity_period, published))
        return self.case_after(activity_period, published, earlier, with_rows=with_rows)

    def earlier_waste(
        self, activity_period: ActivityPeriod, published: PublishedFactors
    ) -> Iterator[EarlierTonnage]:
        """Yield the tonnages before the activity's days: its own, and its predecessors'."""
        activity, start = activity_period.activity, activity_period.span.start
        for owner in (*self.predecessors[activity.pk], activity):
            adjustments = self._waste_adjustments(owner, start, published)
            readings = [*self._earlier[owner.pk], *adjustments]
            yield from earlier_tonnages(
                owner.setup, [one for one in readings if one.ended_before(start, owner)]
            )

    def case_after(
        self,
        activity_period: ActivityPeriod,
        published: PublishedFactors,
        earlier: Sequence[EarlierTonnage],
        *,
        with_rows: bool = False,
    ) -> CaseData:
        """Build a case that counts the decay of this earlier waste."""
        activity = activity_period.activity
        setup, span = activity.setup, activity_period.span
        values = [
            *self._reading_values(activity_period, from_logs=not with_rows),
            *fixed_values(setup, span, published),
            *history_values(setup, span, earlier),
        ]
        dates = {"start": span.start.isoformat(), "end": span.end.isoformat()}
        case = setup.outline | {"name": activity.name, "period": dates, "values": values}
        optional = {
            "logs": case_logs(activity, span) if with_rows else [],
            "estimates": self._estimates.of(activity_period),
            "meter_errors": self._meter_errors.of(activity_period),
        }
        return case | {key: entries for key, entries in optional.items() if entries}

    def _waste_adjustments(
        self, activity: Activity, before: date, published: PublishedFactors
    ) -> Iterator[EarlierReading]:
        """Yield the changes that meter errors made to earlier periods' tonnages."""
        for period in self._meter_errors.periods_with_adjusted_waste(activity, before):
            if period.is_open:  # its own history has no bearing on how its readings are adjusted
                own = ActivityPeriod(period, activity)
                case = CaseBuilder([own]).case_after(own, published, ())
                yield from waste_adjustments(
                    period, calculate(case, provisional=True, stakes=False)
                )
                continue
            snapshot = period.snapshots.defer("content").latest("version")
            if record := snapshot.excerpt([activity.pk]).activity(activity.pk):
                yield from waste_adjustments(period, record.result)

    def _reading_values(
        self, activity_period: ActivityPeriod, *, from_logs: bool
    ) -> Iterator[CaseValue]:
        """Yield the stored readings, except those of a source that is no longer declared."""
        period, activity = activity_period
        declared = activity.setup.declared_series
        for stored in sorted(self._readings[period.pk, activity.pk]):
            cell = Cell(stored.parameter, stored.item, stored.slot)
            if cell.series not in declared or (stored.derived_from in FROM_A_LOG and not from_logs):
                continue
            row = _reading_value(cell, stored.value, stored.unit)
            if stored.derived_from in FROM_A_LOG:
                row["log_method"] = activity.setup.log_methods.get(cell.series, "")
            if stored.derived_from == DerivedFrom.CALENDAR:
                row["source"] = EVERY_DAY_SOURCE._asdict()
            elif stored.entered or stored.source:
                row["source"] = " · ".join(filter(None, [stored.entered, stored.source]))
            yield row


def case_for(period: MonitoringPeriod, activity: Activity) -> CaseData:
    activity_period = ActivityPeriod(period, activity)
    return CaseBuilder([activity_period]).case(activity_period, PublishedFactors.now())


def with_readings(case: CaseData, readings: Mapping[Cell, Decimal | None]) -> CaseData:
    """Return a copy of the case with these readings, each in its series' unit. None clears one."""
    kept = [value for value in case["values"] if Cell.of_value(value) not in readings]
    added = [_reading_value(cell, value) for cell, value in readings.items() if value is not None]
    return case | {"values": [*kept, *added]}


def _reading_value(cell: Cell, value: Decimal, unit: str = "") -> CaseValue:
    row = cell.as_value() | {"value": plain(value)}
    if unit:
        row["unit"] = unit
    return row
