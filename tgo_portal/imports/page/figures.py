"""The monthly figures that an import would give, series by series."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.requirements import Series
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import series_label
from tgo_portal.imports.plans.plan import Plan
from tgo_portal.imports.plans.rows import PlannedLog


class MonthFigure(NamedTuple):
    slot: Slot
    status: str  # new, changed, same, logged, invalid, asked or absent
    new: str = ""
    old: str = ""
    remark: str = ""


class SeriesMonths(NamedTuple):
    label: str
    unit: str
    months: list[MonthFigure]
    planned_log: PlannedLog | None

    @property
    def counts(self) -> list[tuple[str, int, str]]:
        counted = Counter(month.status for month in self.months)
        labels = {
            "new": _("New"),
            "changed": _("Changed"),
            "same": _("Unchanged"),
            "logged": _("Kept from the log"),
            "invalid": _("Invalid"),
            "absent": _("Not in this import"),
        }
        return [(status, counted[status], labels[status]) for status in labels if counted[status]]

    @property
    def needs_a_look(self) -> bool:
        return any(month.status in ("changed", "logged", "invalid") for month in self.months)


class PlanFigures:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.setup = plan, plan.file.draft.activity.setup
        self._readings = {one.new.cell: one for one in plan.readings}
        self._invalid = {Cell(one.parameter, one.item, one.slot) for one in plan.faults}
        self._logs = {key: planned for planned in plan.logs for key in planned.log.fed_series}
        self._present = {cell.series for cell in (*self._readings, *self._invalid)} | set(
            self._logs
        )

    def series(self) -> Iterator[SeriesMonths]:
        span = self.plan.file.draft.span
        for series in self.setup.requirements.readings:
            if series.key in self._present:
                months = [self._month(series.cell(slot)) for slot in series.slots(span)]
                unit = formats.unit(self.setup.unit(series))
                yield SeriesMonths(_label(series), unit, months, self._logs.get(series.key))

    def not_in_file(self) -> list[str]:
        derived = {series.key for series in self.setup.every_day_series}
        readings = self.setup.requirements.readings
        return [_label(one) for one in readings if one.key not in self._present | derived]

    def future_months(self) -> list[str]:
        slots = {one.new.cell.slot for one in self.plan.readings}
        return [formats.slot(slot) for slot in sorted(slots) if _is_future(Slot(slot))]

    def _month(self, cell: Cell) -> MonthFigure:
        slot = Slot(cell.slot)
        if cell in self._invalid:
            return MonthFigure(slot, "invalid", remark=_("Invalid"))
        if cell in self._readings:
            return self._from_a_reading(cell)
        if cell.series in self._logs:
            return self._from_a_log(cell)
        if self.plan.file.proposal.open_doubts and self._is_asked_about(cell.series):
            return MonthFigure(slot, "asked", remark=_("Not read yet"))
        if self.plan.faults and Cell("", "", "") in self._invalid:
            return MonthFigure(slot, "absent", remark=_("Not read"))
        return self._untouched(cell, _("Not in the file"))

    def _is_asked_about(self, key: SeriesKey) -> bool:
        tables = self.plan.file.proposal.layout.tables
        return any(
            table.dates.in_doubt or column.in_doubt
            for table in tables
            for column in table.columns
            if any(series.key == key for series in column.series)
        )

    def _from_a_reading(self, cell: Cell) -> MonthFigure:
        planned, slot = self._readings[cell], Slot(cell.slot)
        new, old = formats.measured(planned.new.value), self._stored(cell)
        if planned.status == "logged":
            return MonthFigure(slot, "logged", old, remark=_("File: %(value)s") % {"value": new})
        remark = _("Still to come") if _is_future(slot) else planned.new.entered
        return MonthFigure(slot, planned.status, new, old, remark)

    def _from_a_log(self, cell: Cell) -> MonthFigure:
        slot = Slot(cell.slot)
        month, value = self._logs[cell.series].derivation.months[slot], self.plan.derived.get(cell)
        if month.refused and self._logs[cell.series].awaits_consent:
            return MonthFigure(slot, "asked", remark=_("Not read yet"))
        if month.refused:
            return MonthFigure(slot, "invalid", remark=_("Invalid"))
        remark = _("No rows") if month.filled or not month.rows else ""
        if value is not None:
            return MonthFigure(
                slot, self._status(cell, value), formats.measured(value), self._stored(cell), remark
            )
        if cell in self.plan.derived:
            return MonthFigure(slot, "changed", formats.UNKNOWN, self._stored(cell))
        return self._untouched(cell, remark or _("Not complete"))

    def _status(self, cell: Cell, value: Decimal) -> str:
        if cell not in self.plan.stored:
            return "new"
        return "same" if self.plan.stored[cell].value == value else "changed"

    def _untouched(self, cell: Cell, why: str) -> MonthFigure:
        stored = self._stored(cell)
        return MonthFigure(Slot(cell.slot), "absent", stored, remark=_("Stays") if stored else why)

    def _stored(self, cell: Cell) -> str:
        reading = self.plan.stored.get(cell)
        return formats.measured(reading.value) if reading else ""


def _label(series: Series) -> str:
    return formats.say(series_label(*series))


def _is_future(slot: Slot) -> bool:
    return slot.first_day > timezone.localdate()
