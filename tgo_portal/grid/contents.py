"""What a grid's cells hold, and its columns' totals."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple, TypedDict

from django.utils.translation import gettext as _

from methodologies.engine import means, numbers, units
from methodologies.engine.cells import TOTAL, Cell, Slot
from methodologies.engine.faults import Invalid
from tgo_portal.core import formats
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading

from .columns import GridColumn
from .derived import how_derived, log_cells


class StoredValue(NamedTuple):
    value: Decimal
    unit: str
    derived_from: str


class CellDisplay(TypedDict):
    """One cell, as the page's script keeps it."""

    value: str  # every digit, or empty: a save sends it back, so that a conflict is noticed
    text: str
    remark: str  # what is wrong with it
    about: str  # where a derived figure comes from, or why a log gives none
    derived: str  # a DerivedFrom, or empty


class GridContents:
    """The stored readings of one grid. With `parameters`, only their readings are read."""

    def __init__(
        self, activity_period: ActivityPeriod, parameters: Collection[str] | None = None
    ) -> None:
        self.span, self._is_open = activity_period.span, activity_period.period.is_open
        self._options = activity_period.activity.options
        derived = activity_period.activity.setup.derived_parameters
        needs_logs = parameters is None or not derived.isdisjoint(parameters)
        self.log_cells = log_cells(activity_period) if needs_logs else {}
        readings = Reading.objects.filter(
            period=activity_period.period, activity=activity_period.activity
        )
        if parameters is not None:
            readings = readings.filter(parameter__in=parameters)
        rows = readings.values_list(*Cell._fields, *StoredValue._fields)
        self.stored = {
            Cell(parameter, item, slot): StoredValue(*stored)
            for parameter, item, slot, *stored in rows
        }

    def slots(self, column: GridColumn) -> Sequence[Slot]:
        return column.series.slots(self.span)

    def shown(self, column: GridColumn, slot: str) -> CellDisplay:
        cell = column.cell(slot)
        stored = self.stored.get(cell)
        in_log = self.log_cells.get(cell) if self._is_open else None
        if stored is None:
            gap = in_log.gap if in_log else ""
            return CellDisplay(value="", text="", remark="", about=gap, derived="")
        shown = CellDisplay(
            value=numbers.plain(stored.value),
            text=numbers.exact(stored.value),
            remark="",
            about="",
            derived=stored.derived_from,
        )
        if stored.derived_from:
            shown["text"] = formats.measured(stored.value)
            shown["about"] = how_derived(stored.derived_from)
        elif in_log:
            shown["remark"] = in_log.clash
        if stored.unit != column.unit:
            remark = _(
                "This was saved in %(old)s, but the column is now in %(new)s. Type it again."
            )
            named = {"old": formats.unit(stored.unit), "new": formats.unit(column.unit)}
            shown["text"], shown["remark"] = f"{shown['text']} {stored.unit}", remark % named
        return shown

    def totals(self, columns: Sequence[GridColumn]) -> dict[str, str]:
        """Return each column's total or mean for each year and the whole period, by cell key."""
        totals = {}
        for column in columns:
            own = {slot: self.stored.get(column.cell(slot)) for slot in self.slots(column)}
            readings = ((cell, stored.value) for cell, stored in self.stored.items())
            weights = means.weights_of(column.parameter, column.item, readings)
            for name, slots in self._groups(column):
                found = {slot: stored for slot in slots if (stored := own[slot])}
                totals[column.cell(name).key] = formats.measured(
                    self._total(column, found, weights)
                )
        return totals

    def _groups(self, column: GridColumn) -> Iterator[tuple[str, Sequence[Slot]]]:
        if column.parameter.monthly:
            yield from ((str(year), self.span.months_of(year)) for year in self.span.years)
        yield TOTAL, self.slots(column)

    def _total(
        self, column: GridColumn, found: Mapping[Slot, StoredValue], weights: Mapping[Slot, Decimal]
    ) -> Decimal | None:
        try:
            values = {
                slot: units.convert(stored.value, stored.unit, column.unit)
                for slot, stored in found.items()
            }
        except Invalid:  # litres and kilograms do not add up
            return None
        if column.is_mean:
            return means.mean_of(column.parameter, values, weights, self.span, self._options)
        with localcontext(numbers.ARITHMETIC):
            return sum(values.values(), numbers.ZERO) if values else None
