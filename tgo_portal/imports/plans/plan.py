"""All that accepting a draft would change, and the figures that would result."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from django.utils import timezone

from methodologies import Result, calculate
from methodologies.engine import units
from methodologies.engine.cells import Cell, Slot
from methodologies.engine.text import Text
from tgo_portal.calculation.cases.building import case_for, with_readings
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader import CellFault
from tgo_portal.monitoring.models import FROM_A_LOG, Reading

from .completeness import proposed_for
from .left_out_rows import left_out_logs
from .readings import PlannedReading, plan_readings
from .rows import PlannedLog, plan_log
from .unsold_batches import last_day_without_unsold

MOST_FAULTS = 60

TWO_METHODS = Text(
    "Two columns measure this series in different ways. Leave one of them out.",
    "มีสองคอลัมน์ที่ตรวจวัดค่านี้ด้วยวิธีต่างกัน โปรดเลือกนำเข้าเพียงคอลัมน์เดียว",
)
NEEDS_DEVELOPER = Text(
    "The set-up measures this series in another way. Leave this column out, or ask the project "
    "developer to change the set-up.",
    "การตั้งค่ากำหนดให้ตรวจวัดค่านี้ด้วยวิธีอื่น โปรดไม่นำเข้าคอลัมน์นี้ หรือขอให้ผู้พัฒนาโครงการแก้ไขการตั้งค่า",
)


@dataclass(frozen=True)
class Plan:
    file: DraftFile
    stored: Mapping[Cell, Reading]
    readings: list[PlannedReading]
    reading_faults: list[CellFault]
    logs: list[PlannedLog]

    @cached_property
    def faults(self) -> list[CellFault]:
        """The reader's come first, as they are numbered on the sheet."""
        # A sheet in which nothing is found is not at fault: the page asks where its dates are.
        faults = [one for one in self.file.proposal.result.faults if one.code != "no_table"]
        faults += self.reading_faults
        methods = Counter(planned.log.key for planned in self.logs)
        for planned in self.logs:
            faults += planned.faults()
            place = next(iter(planned.places), None)
            if methods[planned.log.key] > 1:
                faults.append(CellFault("twice", TWO_METHODS, place, *planned.log.key))
            if planned.switches and self.file.draft.is_by_clerk:
                faults.append(CellFault("other_method", NEEDS_DEVELOPER, place, *planned.log.key))
        return faults[:MOST_FAULTS]

    @cached_property
    def differing(self) -> list[PlannedReading]:
        return [one for one in self.readings if one.status in ("new", "changed")]

    @cached_property
    def row_count(self) -> int:
        """How many rows change. One row of the file counts once, however many logs it feeds."""
        across = {table.sheet for table in self.file.proposal.layout.tables if table.across}
        places = (planned.places[n] for planned in self.logs for n in planned.to_save)
        lines = {(sheet, column if sheet in across else row) for sheet, row, column in places}
        return len(lines) + max((len(planned.to_void) for planned in self.logs), default=0)

    @cached_property
    def complete_until(self) -> date | None:
        """The day up to which the logs will be declared complete, if any of them needs one."""
        asking = [one for one in self.logs if one.log.needs_completeness and one.rows]
        if not asking:
            return None
        until = self.file.draft.complete_until or proposed_for(asking, timezone.localdate())
        return min(until, self.before_unsold or until)

    @cached_property
    def before_unsold(self) -> date | None:
        """The last day up to which the logs can be complete, if an unsold batch is left out."""
        return last_day_without_unsold(self.file)

    def complete_until_for(self, planned: PlannedLog) -> date | None:
        """An import never takes back what was declared before."""
        if not planned.log.needs_completeness:
            return None
        return max(filter(None, [planned.log.complete_until, self.complete_until]), default=None)

    @cached_property
    def derived(self) -> dict[Cell, Decimal | None]:
        """What each month of the logs' series would hold, apart from those that stay typed."""
        return dict(pair for planned in self.logs for pair in self._derived_months(planned))

    def _derived_months(self, planned: PlannedLog) -> Iterator[tuple[Cell, Decimal | None]]:
        log, until, period = planned.log, self.complete_until_for(planned), self.file.draft.span
        kept_in = log.activity.setup.unit(log.series)
        for slot, month in planned.derivation.months.items():
            cells = [series.cell(slot) for series in log.fed_series]
            is_late = log.needs_completeness and (until or date.min) < min(
                Slot(slot).last_day, period.end
            )
            is_typed = any(map(self._is_typed, cells))
            for cell in cells:
                value = (
                    None if is_late or (month.filled and is_typed) else month.values[cell.parameter]
                )
                if value is not None and cell.series == log.key:
                    value = units.convert(value, log.setup.unit, kept_in)
                if value is not None or self._is_from_a_log(cell):
                    yield cell, value

    def empty_months(self, planned: PlannedLog) -> list[Slot]:
        """List the months that will newly count as 0, only because they have no rows."""
        cells = (planned.log.key.cell(s) for s, m in planned.derivation.months.items() if m.filled)
        return [Slot(c.slot) for c in cells if self.derived.get(c) == 0 and c not in self.stored]

    def _is_typed(self, cell: Cell) -> bool:
        is_stored = cell in self.stored and not self.stored[cell].derived_from
        return is_stored or any(one.change.cell == cell for one in self.differing)

    def _is_from_a_log(self, cell: Cell) -> bool:
        return cell in self.stored and self.stored[cell].derived_from in FROM_A_LOG

    @cached_property
    def cleared(self) -> list[Reading]:
        """The typed readings that give way to the rows of their month."""
        held = (self.stored[cell] for cell in self.derived if cell in self.stored)
        return [reading for reading in held if not reading.derived_from]

    @property
    def replaced_count(self) -> int:
        """How many stored figures give way to others. A month that only gains rows is not one."""
        switched = {key for one in self.logs if one.switches for key in one.log.fed_series}
        given_up = [
            reading
            for cell, reading in self.stored.items()
            if self.derived.get(cell, reading.value) != reading.value
            and (not reading.derived_from or cell.series in switched)
        ]
        return len(given_up) + sum(one.status == "changed" for one in self.readings)

    @property
    def is_settled(self) -> bool:
        """Whether nothing is left to fix or to answer."""
        return not (self.faults or self.file.proposal.open_doubts or self.awaits_consent)

    @property
    def can_be_accepted(self) -> bool:
        if not self.is_settled:
            return False
        moved = (self.complete_until_for(one) != one.log.complete_until for one in self.logs)
        return bool(self.differing or self.row_count or any(moved) or self.switches_method)

    @property
    def switches_method(self) -> bool:
        return any(one.switches and one.rows for one in self.logs)

    @property
    def awaits_consent(self) -> bool:
        return any(planned.awaits_consent for planned in self.logs)

    @cached_property
    def digest(self) -> str:
        """Sent back with the acceptance, so that only what was previewed is ever saved."""
        shown: list[object] = [
            json.dumps(self.file.proposal.layout.to_json(), sort_keys=True),
            self.complete_until,
            self.derived,
        ]
        shown += (
            (new.cell, new.value, new.unit, old and old.value) for _, new, old in self.differing
        )
        shown += ((reading.cell, reading.value) for reading in self.cleared)
        for one in self.logs:
            shown += [one.method_before, list(one.to_save), one.to_void, one.comparison.changed]
        return hashlib.sha256(repr(shown).encode()).hexdigest()

    def results(self) -> tuple[Result, Result]:
        """Calculate the activity before the import and after it."""
        case = case_for(self.file.draft.period, self.file.draft.activity)
        values = self.derived | {one.new.cell: one.new.value for one in self.differing}
        after = with_readings(case, values)
        return calculate(case, provisional=True), calculate(after, provisional=True)


def make_plan(file: DraftFile) -> Plan:
    draft, result = file.draft, file.proposal.result
    stored = {one.cell: one for one in draft.period.readings.filter(activity=draft.activity)}
    readings, faults = plan_readings(draft, result.readings, stored)
    left_out = left_out_logs(file) if draft.activity.setup.log_methods else []
    logs = [plan_log(draft, log, left_out) for log in result.logs]
    return Plan(file, stored, readings, faults, logs)
