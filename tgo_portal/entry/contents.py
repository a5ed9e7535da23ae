"""What a grid's cells hold, and what its columns come to."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple, TypedDict

from django.utils.translation import gettext as _

from methodologies.engine import numbers, units
from methodologies.engine.cells import TOTAL
from methodologies.engine.faults import Invalid
from tgo_portal.calculation.cases import Sheet
from tgo_portal.core import formats
from tgo_portal.monitoring.models import Cell, Reading

from .columns import Column
from .keys import key_of


class Held(NamedTuple):
    value: Decimal
    unit: str


class Shown(TypedDict):
    """One cell, as the page's script keeps it."""

    value: str  # every digit, or empty: a save sends it back, so that a conflict is noticed
    text: str
    remark: str


class Contents:
    """With `parameters`, only their readings are read."""

    def __init__(self, sheet: Sheet, parameters: Collection[str] | None = None) -> None:
        self.span = sheet.period.span
        readings = Reading.objects.filter(period=sheet.period, activity=sheet.activity)
        if parameters is not None:
            readings = readings.filter(parameter__in=parameters)
        rows = readings.values_list(*Cell._fields, *Held._fields)
        self.held = {Cell(*row[:3]): Held(*row[3:]) for row in rows}

    def slots(self, column: Column) -> Sequence[str]:
        return self.span.months if column.parameter.monthly else [*map(str, self.span.years)]

    def shown(self, column: Column, slot: str) -> Shown:
        held = self.held.get(column.cell(slot))
        if held is None:
            return Shown(value="", text="", remark="")
        value, text = numbers.plain(held.value), numbers.exact(held.value)
        if held.unit == column.unit:
            return Shown(value=value, text=text, remark="")
        remark = _("This was saved in %(old)s, but the column is now in %(new)s. Type it again.")
        named = {"old": formats.unit(held.unit), "new": formats.unit(column.unit)}
        return Shown(value=value, text=f"{text} {held.unit}", remark=remark % named)

    def totals(self, columns: Sequence[Column]) -> dict[str, str]:
        """By the key of a cell whose slot is a year or the whole period."""
        return {
            key_of(column.cell(slot)): _written(self._total(column, slots))
            for column in columns
            for slot, slots in self._groups(column)
        }

    def _groups(self, column: Column) -> Iterator[tuple[str, Sequence[str]]]:
        if column.parameter.monthly:
            yield from ((str(year), self.span.months_of(year)) for year in self.span.years)
        yield TOTAL, self.slots(column)

    def _total(self, column: Column, slots: Sequence[str]) -> Decimal | None:
        idle = self._idle_months(column) if column.is_mean else set()
        found = [self.held.get(column.cell(slot)) for slot in slots if slot not in idle]
        try:
            values = [units.convert(*held, column.unit) for held in found if held]
        except Invalid:  # litres and kilograms do not add up
            return None
        with localcontext(numbers.ARITHMETIC):
            divisor = len(values) if column.is_mean else 1
            return sum(values, numbers.ZERO) / divisor if values else None

    def _idle_months(self, column: Column) -> set[str]:
        """A concentration's mean leaves out the months in which nothing flowed."""
        if (flow := column.parameter.flow) is None:
            return set()
        flowed: dict[str, Decimal] = defaultdict(Decimal)
        for cell, held in self.held.items():
            if cell.parameter == flow.name and (flow.per is None or cell.item == column.item):
                flowed[cell.slot] += held.value
        return {month for month, amount in flowed.items() if not amount}


def _written(total: Decimal | None) -> str:
    return formats.UNKNOWN if total is None else numbers.readable(total)
