"""An activity in a period, as the checks look at it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from typing import NamedTuple

from django.urls import reverse

from methodologies.engine import units
from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.evidence.labels import series_label
from tgo_portal.evidence.support import Support, reading_support
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.forms.value_fields import row_id
from tgo_portal.projects.models import Activity

from .problems import CheckProblem


class PeriodReading(NamedTuple):
    slot: Slot
    value: Decimal
    unit: str
    span: Period  # of the monitoring period that it was entered in
    derived_from: str
    source: str


@dataclass(frozen=True)
class CheckedActivity:
    period: MonitoringPeriod
    activity: Activity
    record: ActivityRecord
    stored: Mapping[SeriesKey, list[PeriodReading]]  # by series, earlier periods included
    support: Mapping[Cell, Support]  # of the cells that have any evidence

    @property
    def span(self) -> Period:
        return self.record.result.period

    @property
    def series(self) -> Mapping[SeriesKey, Series]:
        return self.activity.setup.declared_series

    def history(self, series: Series) -> list[PeriodReading]:
        """List a series' readings up to the end of this period, oldest first, in today's unit."""
        readings = self.stored.get(series.key, [])
        return list(_in_unit(readings, self.activity.setup.unit(series)))

    def readings(self, series: Series) -> dict[Slot, Decimal]:
        own = _in_unit(self.own_readings(series), self.activity.setup.unit(series))
        return {reading.slot: reading.value for reading in own}

    def own_readings(self, series: Series) -> list[PeriodReading]:
        """List a series' stored readings in this period alone."""
        return [reading for reading in self.stored.get(series.key, []) if reading.span == self.span]

    @cached_property
    def logs(self) -> dict[SeriesKey, Log]:
        """The logs in use, under each series that they feed."""
        return {key: log for log in logs_in_use(self.activity).values() for key in log.fed_series}

    def label(self, name: str, item: str = "") -> Text:
        return series_label(self.activity.methodology, name, item)

    def label_of(self, series: Series) -> Text:
        return self.label(series.parameter.name, series.item)

    def about_cells(
        self, code: str, message: Text, series: Series, slots: Collection[Slot]
    ) -> CheckProblem:
        at, readings = series_cells(series, slots), self.readings(series)
        return CheckProblem(
            code=code,
            message=message,
            url=self.grid_url(at[0]),
            activity_id=self.activity.pk,
            places=at,
            figures={slot: plain(readings[slot]) for slot in slots},
        )

    def url_of(self, cell: Cell) -> str:
        """Return the address of the log, grid cell or set-up field in which this is entered."""
        if cell.series in self.logs:
            return self.logs[cell.series].get_absolute_url()
        if cell.series in self.series:
            return self.grid_url(cell)
        for parameter, item in self.activity.setup.requirements.values:
            if parameter.name == cell.parameter and cell.item in ("", item):
                row = row_id(parameter.name, item)
                return reverse("projects:values", args=[self.activity.pk], fragment=row)
        return reverse("projects:sources", args=[self.activity.pk])

    def grid_url(self, cell: Cell) -> str:
        query = {"cell": cell.key}
        return reverse("grid:activity", args=[self.period.pk, self.activity.pk], query=query)


def checked_activities(
    period: MonitoringPeriod, records: Sequence[ActivityRecord]
) -> list[CheckedActivity]:
    """Load all that the checks need about each activity, in a few queries."""
    stored: dict[int, dict[SeriesKey, list[PeriodReading]]] = defaultdict(lambda: defaultdict(list))
    by_id = {record.id: record for record in records}
    activities = Activity.objects.filter(pk__in=by_id).prefetch_related("fixed_values")
    loaded = {activity.pk: activity for activity in activities}
    rows = Reading.objects.filter(activity__in=loaded, period__start__lte=period.end)
    span_of = cache(Period)  # one object for all a period's readings
    in_order = rows.order_by("period__start", "slot")
    for row in in_order.values_list(
        "activity_id",
        "parameter",
        "item",
        "slot",
        "value",
        "unit",
        "period__start",
        "period__end",
        "derived_from",
        "source",
        named=True,
    ):
        span = loaded[row.activity_id].days_in(span_of(row.period__start, row.period__end))
        reading = PeriodReading(
            Slot(row.slot),
            row.value,
            row.unit,
            span,
            row.derived_from,
            row.source,
        )
        stored[row.activity_id][SeriesKey(row.parameter, row.item)].append(reading)
    support = reading_support(period, activities)
    return [
        CheckedActivity(
            period, activity, by_id[activity.pk], stored[activity.pk], support[activity.pk]
        )
        for activity in activities
    ]


def series_cells(series: Series, slots: Iterable[str]) -> tuple[Cell, ...]:
    return tuple(series.cell(slot) for slot in slots)


def _in_unit(readings: list[PeriodReading], unit: str) -> Iterator[PeriodReading]:
    for reading in readings:
        if reading.unit == unit:
            yield reading
            continue
        try:
            yield reading._replace(
                value=units.convert(reading.value, reading.unit, unit), unit=unit
            )
        except Invalid:  # a fuel that was bought by the litre and is now weighed
            continue
