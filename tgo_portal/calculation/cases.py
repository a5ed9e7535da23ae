"""Building an activity's case for a period from what is stored."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from methodologies.engine.numbers import plain
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.models import Cell, MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

from .fixed_values import Row, fixed_values
from .history import Earlier, history_values

Case = dict[str, Any]


class Sheet(NamedTuple):
    """One activity in one period."""

    period: MonitoringPeriod
    activity: Activity


def sheets_of(period: MonitoringPeriod) -> list[Sheet]:
    """Read afresh, so that each activity's set-up and its revision belong together."""
    return [Sheet(period, a) for a in Activity.objects.filter(project=period.project_id)]


class Stored(NamedTuple):
    period_id: int
    activity_id: int
    parameter: str
    item: str
    slot: str
    value: Decimal
    unit: str
    entered: str
    source: str


class Inputs:
    """All that these sheets' cases are made of, read in a fixed number of queries."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        activities = [sheet.activity for sheet in sheets]
        Activity.load_setups(activities)
        self._readings: dict[tuple[int, int], list[Stored]] = defaultdict(list)
        self._earlier: dict[int, list[Earlier]] = defaultdict(list)
        rows = Reading.objects.filter(activity__in={activity.pk for activity in activities})
        here = rows.filter(period__in={sheet.period.pk for sheet in sheets})
        for stored in map(Stored._make, here.values_list(*Stored._fields)):
            self._readings[stored.period_id, stored.activity_id].append(stored)
        if carried := {name for activity in activities for name in activity.setup.carried_forward}:
            last = max((sheet.period.start for sheet in sheets), default=date.min)
            before = rows.filter(parameter__in=carried, period__end__lt=last)
            for activity_id, *fields in before.values_list("activity_id", *Earlier.COLUMNS):
                self._earlier[activity_id].append(Earlier(*fields))

    def case(self, sheet: Sheet, published: Published) -> Case:
        period, activity = sheet
        setup, span = activity.setup, period.span
        values = [
            *self._reading_values(sheet),
            *fixed_values(setup, span, published),
            *history_values(setup, span, self._earlier[activity.pk]),
        ]
        dates = {"start": span.start.isoformat(), "end": span.end.isoformat()}
        return setup.outline | {"name": activity.name, "period": dates, "values": values}

    def _reading_values(self, sheet: Sheet) -> Iterator[Row]:
        """Readings of a source that is no longer declared stay stored, but do not count."""
        declared = {(s.parameter.name, s.item) for s in sheet.activity.setup.requirements.readings}
        for stored in sorted(self._readings[sheet.period.pk, sheet.activity.pk]):
            if (stored.parameter, stored.item) in declared:
                row = _reading_value(stored, stored.value, stored.unit)
                if stored.entered or stored.source:
                    row["source"] = " · ".join(filter(None, [stored.entered, stored.source]))
                yield row


def case_for(period: MonitoringPeriod, activity: Activity) -> Case:
    sheet = Sheet(period, activity)
    return Inputs([sheet]).case(sheet, Published.now())


def with_readings(case: Case, readings: Mapping[Cell, Decimal | None]) -> Case:
    """The case as it would be with these readings, each in its series' unit; None clears."""

    def kept(rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            slot = row.get("month") or str(row.get("year", ""))
            if (row["parameter"], row.get("item", ""), slot) not in readings:
                yield row

    added = [_reading_value(cell, value) for cell, value in readings.items() if value is not None]
    return case | {"values": [*kept(case["values"]), *added]}


def _reading_value(cell: Cell | Stored, value: Decimal, unit: str = "") -> Row:
    row: Row = {"parameter": cell.parameter, "value": plain(value)}
    if len(cell.slot) > 4:
        row["month"] = cell.slot
    else:
        row["year"] = int(cell.slot)
    if cell.item:
        row["item"] = cell.item
    if unit:
        row["unit"] = unit
    return row
