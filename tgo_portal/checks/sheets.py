"""An activity in a period, as the checks look at it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier import ActivityRecord, Dossier, Place
from tgo_portal.evidence.naming import series_label
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

from .problems import Problem


class Point(NamedTuple):
    slot: str
    value: Decimal
    unit: str
    span: Period  # of the monitoring period that it was entered in


@dataclass(frozen=True)
class Sheet:
    period: MonitoringPeriod
    activity: Activity
    record: ActivityRecord
    stored: Mapping[tuple[str, str], list[Point]]  # by series, earlier periods included

    @property
    def span(self) -> Period:
        return self.record.result.period

    @cached_property
    def series(self) -> dict[tuple[str, str], Series]:
        """Those that are declared, by parameter and item."""
        return {(s.parameter.name, s.item): s for s in self.activity.setup.requirements.readings}

    def history(self, series: Series) -> list[Point]:
        """Its readings up to the end of this period, oldest first, in today's unit."""
        points = self.stored.get((series.parameter.name, series.item), [])
        return list(_in_unit(points, self.activity.setup.unit(series)))

    def readings(self, series: Series) -> dict[str, Decimal]:
        return {p.slot: p.value for p in self.history(series) if p.span == self.span}

    def label(self, name: str, item: str = "") -> Text:
        return series_label(self.activity.methodology, name, item)

    def label_of(self, series: Series) -> Text:
        return self.label(series.parameter.name, series.item)

    def about_cells(
        self, code: str, message: Text, series: Series, slots: Collection[str]
    ) -> Problem:
        at, readings = places(series, slots), self.readings(series)
        return Problem(
            code=code,
            message=message,
            url=self.grid_url(at[0]),
            activity_id=self.activity.pk,
            places=at,
            figures={slot: plain(readings[slot]) for slot in slots},
        )

    def grid_url(self, place: Place) -> str:
        query = {"cell": "|".join(place)}
        return reverse("entry:grid", args=[self.period.pk, self.activity.pk], query=query)


def sheets_of(period: MonitoringPeriod, dossier: Dossier) -> list[Sheet]:
    """Three queries, however many activities and periods there are."""
    stored: dict[int, dict[tuple[str, str], list[Point]]] = defaultdict(lambda: defaultdict(list))
    rows = Reading.objects.filter(period__project=period.project_id, period__start__lte=period.end)
    columns = ("activity_id", "parameter", "item", "slot", "value", "unit")
    for activity_id, parameter, item, slot, value, unit, start, end in rows.order_by(
        "period__start", "slot"
    ).values_list(*columns, "period__start", "period__end"):
        stored[activity_id][parameter, item].append(Point(slot, value, unit, Period(start, end)))
    activities = Activity.objects.filter(project=period.project_id)
    return [
        Sheet(period, activity, record, stored[activity.pk])
        for activity in activities.prefetch_related("fixed_values")
        if (record := dossier.activity(activity.pk))
    ]


def places(series: Series, slots: Iterable[str]) -> tuple[Place, ...]:
    return tuple(Place(series.parameter.name, series.item, slot) for slot in slots)


def _in_unit(points: list[Point], unit: str) -> Iterator[Point]:
    for point in points:
        try:
            yield point._replace(value=units.convert(point.value, point.unit, unit), unit=unit)
        except Invalid:  # a fuel that was bought by the litre and is now weighed
            continue
