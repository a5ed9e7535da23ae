"""What a grid's cells hold, and its columns' totals."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple, TypedDict

from django.utils.translation import gettext as _

from methodologies.engine import numbers, units
from methodologies.engine.cells import TOTAL, Cell, Slot
from methodologies.engine.faults import Invalid
from tgo_portal.core import formats
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import Reading

from .columns import GridColumn


class StoredValue(NamedTuple):
    value: Decimal
    unit: str


class CellDisplay(TypedDict):
    """One cell, as the page's script keeps it."""

    value: str  # every digit, or empty: a save sends it back, so that a conflict is noticed
    text: str
    remark: str


class GridContents:
    """The stored readings of one grid. With `parameters`, only their readings are read."""

    def __init__(
        self, activity_period: ActivityPeriod, parameters: Collection[str] | None = None
    ) -> None:
        self.span = activity_period.period.span
        readings = Reading.objects.filter(
            period=activity_period.period, activity=activity_period.activity
        )
        if parameters is not None:
            readings = readings.filter(parameter__in=parameters)
        rows = readings.values_list(*Cell._fields, *StoredValue._fields)
        self.stored = {
            Cell(parameter, item, slot): StoredValue(value, unit)
            for parameter, item, slot, value, unit in rows
        }

    def slots(self, column: GridColumn) -> Sequence[Slot]:
        return column.series.slots(self.span)

    def shown(self, column: GridColumn, slot: str) -> CellDisplay:
        stored = self.stored.get(column.cell(slot))
        if stored is None:
            return CellDisplay(value="", text="", remark="")
        value, text = numbers.plain(stored.value), numbers.exact(stored.value)
        if stored.unit == column.unit:
            return CellDisplay(value=value, text=text, remark="")
        remark = _("This was saved in %(old)s, but the column is now in %(new)s. Type it again.")
        named = {"old": formats.unit(stored.unit), "new": formats.unit(column.unit)}
        return CellDisplay(value=value, text=f"{text} {stored.unit}", remark=remark % named)

    def totals(self, columns: Sequence[GridColumn]) -> dict[str, str]:
        """Return each column's total or mean for each year and the whole period, by cell key."""
        return {
            column.cell(slot).key: _written(self._total(column, slots))
            for column in columns
            for slot, slots in self._groups(column)
        }

    def _groups(self, column: GridColumn) -> Iterator[tuple[str, Sequence[str]]]:
        if column.parameter.monthly:
            yield from ((str(year), self.span.months_of(year)) for year in self.span.years)
        yield TOTAL, self.slots(column)

    def _total(self, column: GridColumn, slots: Sequence[str]) -> Decimal | None:
        idle = self._idle_months(column) if column.is_mean else set()
        found = [self.stored.get(column.cell(slot)) for slot in slots if slot not in idle]
        try:
            values = [units.convert(*stored, column.unit) for stored in found if stored]
        except Invalid:  # litres and kilograms do not add up
            return None
        with localcontext(numbers.ARITHMETIC):
            divisor = len(values) if column.is_mean else 1
            return sum(values, numbers.ZERO) / divisor if values else None

    def _idle_months(self, column: GridColumn) -> set[str]:
        """Return the months in which nothing flowed, which a concentration's mean leaves out."""
        if (flow := column.parameter.flow) is None:
            return set()
        flowed: dict[str, Decimal] = defaultdict(Decimal)
        for cell, stored in self.stored.items():
            if cell.parameter == flow.name and (flow.per is None or cell.item == column.item):
                flowed[cell.slot] += stored.value
        return {month for month, amount in flowed.items() if not amount}


def _written(total: Decimal | None) -> str:
    return formats.UNKNOWN if total is None else numbers.readable(total)
