"""The figures that one month of a site asks for, with what each holds."""

from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.given_values import CEILINGS
from tgo_portal.core import formats
from tgo_portal.evidence.support import Support, reading_support
from tgo_portal.grid.columns import GridColumn, declared_columns
from tgo_portal.grid.derived import LogCell, log_cells
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading
from tgo_portal.projects.models import Activity

FAR = 3  # times the figure before, or that fraction of it


class MonthFigure(NamedTuple):
    cell: Cell
    column: GridColumn
    reading: Reading | None
    previous: Reading | None  # of the month, or the year, before
    in_log: LogCell | None

    @property
    def label(self) -> str:
        is_fraction = CEILINGS.get(self.column.unit) == 1
        unit = "0–1" if is_fraction else formats.unit(self.column.unit)
        return f"{self.column.name} ({unit})" if unit else self.column.name

    @property
    def is_typed(self) -> bool:
        """Whether the form has a field for it. A log's month has one only if it was typed."""
        if self.reading:
            return not self.reading.derived_from
        return self.in_log is None

    def is_far_from_previous(self, value: Decimal | None) -> bool:
        previous = self.previous
        if not (value and previous and previous.value and previous.unit == self.column.unit):
            return False
        return not previous.value / FAR < value < previous.value * FAR


def figures_of(activity_period: ActivityPeriod, slot: Slot) -> list[MonthFigure]:
    """List the figures of this month or year. There are none if the period does not have it."""
    period, activity = activity_period
    columns = [
        c for c in declared_columns(activity) if slot in c.series.slots(activity_period.span)
    ]
    if not columns:
        return []
    before = _slot_before(slot)
    stored = {one.cell: one for one in period.readings.filter(activity=activity, slot=slot)}
    earlier = Reading.objects.filter(activity__in=Activity.objects.line_of(activity), slot=before)
    previous = {one.cell: one for one in earlier.order_by("activity_id")}
    in_logs = log_cells(activity_period)
    return [
        MonthFigure(
            cell := column.cell(slot),
            column,
            stored.get(cell),
            previous.get(column.cell(before)),
            in_logs.get(cell),
        )
        for column in columns
    ]


def slots_without_evidence(activity_period: ActivityPeriod) -> set[str]:
    """Return the months and years in which a reading has no file, or one for an older figure."""
    period, activity = activity_period
    support = reading_support(period, [activity])[activity.pk]
    return {
        reading.slot
        for reading in period.readings.filter(activity=activity)
        if support.get(reading.cell, Support.NONE) in (Support.NONE, Support.OUTDATED)
    }


def _slot_before(slot: Slot) -> Slot:
    if slot.is_month:
        return Slot.of_month(slot.first_day - timedelta(days=1))
    return Slot.of_year(slot.year - 1)
