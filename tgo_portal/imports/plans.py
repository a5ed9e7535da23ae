"""What accepting a draft would do."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from methodologies import Refused, Result, calculate
from methodologies.engine.cells import Cell
from tgo_portal.calculation.cases.building import case_for, with_readings
from tgo_portal.core import formats
from tgo_portal.monitoring.actions.readings import BadCells, ReadingChange, prepare
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

from . import old_reader as reader
from .models import Draft
from .old_reader.cells import place
from .old_reader.pipeline import Progress


class Line(NamedTuple):
    """One reading of the file, beside what its cell holds now."""

    change: ReadingChange
    new: Reading
    old: Reading | None
    place: str
    days: int

    @property
    def status(self) -> Literal["new", "changed", "same"]:
        if self.old is None:
            return "new"
        same = (self.old.value, self.old.unit) == (self.new.value, self.new.unit)
        return "same" if same else "changed"


@dataclass
class Plan:
    period: MonitoringPeriod
    activity: Activity
    lines: list[Line]
    faults: list[str]

    @property
    def differing(self) -> list[Line]:
        return [line for line in self.lines if line.status != "same"]

    @property
    def counts(self) -> Counter[str]:
        return Counter(line.status for line in self.lines)

    @property
    def digest(self) -> str:
        """Sent back with the acceptance, so that only what was previewed is ever saved."""
        shown = [(n.cell, n.value, n.unit, old and old.value) for _, n, old, *_ in self.differing]
        return hashlib.sha256(repr(shown).encode()).hexdigest()

    def results(self) -> tuple[Result, Result]:
        """Before and after."""
        case = case_for(self.period, self.activity)
        values: dict[Cell, Decimal | None] = {x.new.cell: x.new.value for x in self.differing}
        after = with_readings(case, values)
        return calculate(case, provisional=True), calculate(after, provisional=True)


def units_of(activity: Activity) -> dict[tuple[str, str], str]:
    setup = activity.setup
    return {(s.parameter.name, s.item): setup.unit(s) for s in setup.requirements.readings}


def understand(draft: Draft, progress: Progress = lambda _: None) -> reader.Understanding:
    remembered = draft.activity.header_mappings.values_list("header", "parameter", "item", "unit")
    mappings = {header: target for header, *target in remembered} | draft.mappings
    scope = reader.Scope(
        draft.activity.methodology,
        draft.period.span,
        units_of(draft.activity),
        closed=True,
        mappings={header: reader.Target(*target) for header, target in mappings.items()},
        answers=draft.answers,
    )
    return reader.read(bytes(draft.content), scope, progress)


def make_plan(draft: Draft, found: reader.Understanding) -> Plan:
    period, activity = draft.period, draft.activity
    faults = Refused(found.faults).lines(formats.language())
    places = [place(reading.sheet, reading.cell) for reading in found.readings]
    changes = [
        ReadingChange(Cell(*reading[:3]), reading.value, reading.unit, f"{draft.name}, {where}")
        for reading, where in zip(found.readings, places, strict=True)
    ]
    try:
        wanted = prepare(period, activity, changes)
    except BadCells as bad:
        return Plan(period, activity, [], faults + bad.messages)
    stored = {reading.cell: reading for reading in period.readings.filter(activity=activity)}
    lines = [
        Line(change, new, stored.get(change.cell), where, reading.days)
        for change, where, reading in zip(changes, places, found.readings, strict=True)
        if (new := wanted[change.cell])
    ]
    return Plan(period, activity, lines, faults)
