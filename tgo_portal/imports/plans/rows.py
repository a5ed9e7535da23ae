"""The rows that a file has for one log, beside the rows that are stored."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from django.utils import timezone

from methodologies import logs
from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text
from methodologies.logs.common import COMPLETE, COMPLETE_UNTIL
from methodologies.logs.method import OWN_UNIT
from tgo_portal.imports.changes import withdrawn_rows
from tgo_portal.imports.descriptions import unit_name
from tgo_portal.imports.models import Draft
from tgo_portal.imports.reader import CellFault, Place, SheetLog
from tgo_portal.logs.actions.logs import blank_log
from tgo_portal.logs.actions.rows import RowToSave
from tgo_portal.logs.comparison import RowComparison, compare_rows, in_units_of
from tgo_portal.logs.models import Log
from tgo_portal.logs.months import new_faults
from tgo_portal.logs.queries import bearing_rows, live_rows, parsed_rows

from .left_out_rows import stored_beyond

NOT_ENDED = Text(
    "This row ends on a day that is still to come. For a batch that is not sold yet, give its "
    "latest count and the day of that count.",
    "รายการนี้สิ้นสุดในวันที่ยังมาไม่ถึง หากเป็นรุ่นที่ยังไม่ได้ขาย ให้ใส่จำนวนที่นับล่าสุดและวันที่นับ",
)


@dataclass
class PlannedLog:
    draft: Draft
    log: Log  # with the units and settings that it will have; unsaved if the file starts it
    rows: list[logs.ParsedRow] = field(default_factory=list)  # the file's, in the log's units
    places: list[Place] = field(default_factory=list)
    left_out: list[logs.ParsedRow] = field(default_factory=list)  # rows that the user set aside
    cell_faults: list[CellFault] = field(default_factory=list)
    future_days: list[date] = field(default_factory=list)  # of rows that are left out for that
    other_settings: list[tuple[Text, str]] = field(default_factory=list)  # which the log ignores

    @cached_property
    def method_before(self) -> str:
        return self.draft.activity.setup.log_methods.get(self.log.key, "")

    @property
    def switches(self) -> bool:
        """Whether accepting changes how the set-up measures the series."""
        return self.method_before != self.log.method

    @property
    def number_settings(self) -> list[tuple[Text, object]]:
        """The settings that the figures rest on, such as a multiplier, even if it is just 1."""
        values, settings = self.log.setup.settings, self.log.definition.settings
        return [
            (s.label, values[s.key]) for s in settings if s.kind == "number" and s.key in values
        ]

    @cached_property
    def comparison(self) -> RowComparison:
        found = compare_rows(self.log, self.rows, ignoring=withdrawn_rows(self.log))
        return replace(found, gone=found.gone + stored_beyond(self.log, self.left_out, self.rows))

    @property
    def awaits_consent(self) -> bool:
        """Whether the user has yet to say what becomes of stored rows that the file contradicts.

        A ticket whose number was corrected is both new and gone, and would otherwise count twice.
        """
        if self.comparison.changed and self.draft.corrects_rows is None:
            return True
        return bool(self.comparison.gone) and self.draft.voids_rows is None

    @cached_property
    def to_save(self) -> dict[int, logs.ParsedRow]:
        """The new rows and the corrections that the user allows, by position in the file."""
        saved = {position: self.rows[position] for position in self.comparison.new}
        for position, stored, incoming in (
            self.comparison.changed if self.draft.corrects_rows else ()
        ):
            saved[position] = incoming._replace(id=stored.id, note=incoming.note or stored.note)
        return saved

    @cached_property
    def to_void(self) -> list[int]:
        return [int(row.id) for row in self.comparison.gone] if self.draft.voids_rows else []

    @property
    def count_outside(self) -> int:
        """How many of the new rows lie wholly outside the period."""
        period, new = self.draft.span, (self.rows[n] for n in self.comparison.new)
        return sum(row.end < period.start or row.day > period.end for row in new)

    def with_sources(self) -> list[RowToSave]:
        name = self.draft.name
        return [RowToSave(row, f"{name}, {self.places[n]}") for n, row in self.to_save.items()]

    @cached_property
    def derivation(self) -> logs.Derivation:
        """The period's months as they would be after the import, were the log complete."""
        span = self.draft.span
        replaced = {*map(str, self.to_void), *(row.id for row in self.to_save.values())}
        stored = parsed_rows(self.log, bearing_rows(self.log, span))
        rows = [*(row for row in stored if row.id not in replaced), *self.to_save.values()]
        after = logs.bearing_rows(self.log.definition, rows, span)
        return logs.derive(self.log.setup, after, span, whole=False)

    @cached_property
    def is_checked(self) -> bool:
        """Whether the period holds all the rows, and its months show no contradiction."""
        start, end = self.draft.span.start, self.draft.span.end
        inside = all(start <= row.day and row.end <= end for row in self.to_save.values())
        return inside and not self.derivation.faults

    def faults(self) -> Iterator[CellFault]:
        yield from self.cell_faults
        if not self.to_save or self.awaits_consent:  # the answer may remove a contradiction
            return
        if self.log.adds_rows:  # such rows cannot contradict each other, and may be very many
            found = list(self.derivation.faults)
        elif self.is_checked:
            found = []
        else:
            found = new_faults(self.log, list(self.to_save.values()), list(map(str, self.to_void)))
        places = {id(row): self.places[n] for n, row in self.to_save.items()} if found else {}
        for fault in found:
            yield CellFault(fault.code, fault.message, places.get(id(fault.row)), *self.log.key)


def plan_log(draft: Draft, found: SheetLog, left_out: Sequence[SheetLog]) -> PlannedLog:
    activity, key = draft.activity, SeriesKey(*found.key)
    stored = activity.logs.filter(**key._asdict(), method=found.method).first()
    planned = PlannedLog(draft, stored or blank_log(activity, key, found.method))
    try:
        _take_settings(planned, found)
        _take_rows(planned, found)
    except Invalid as problem:
        fault = CellFault(problem.code, problem.message, found.places[0], *key)
        return PlannedLog(draft, blank_log(activity, key, found.method), cell_faults=[fault])
    for other in (one for one in left_out if (one.key, one.method) == (found.key, found.method)):
        setup = _setup_of_file(planned.log, found)
        for written in other.rows:
            with suppress(Invalid):  # such a row was never stored
                planned.left_out.append(logs.read_row(setup, written))
    return planned


def _take_settings(planned: PlannedLog, found: SheetLog) -> None:
    """A log with no rows takes the units and settings of a developer's file.

    Any other keeps its own.
    """
    log, of_completeness = planned.log, (COMPLETE.key, COMPLETE_UNTIL.key)
    stated = {key: str(v) for key, v in found.settings.items() if key not in of_completeness}
    if not (planned.draft.is_by_clerk or live_rows(log).exists()):
        log.units = blank_log(log.activity, log.key, log.method).units | _stated_units(log, found)
        log.settings = log.settings | stated
    written = logs.read_setup(log.series.parameter, log.method, settings=stated).settings
    for setting in log.definition.settings:
        if setting.key in stated and written[setting.key] != log.setup.settings.get(setting.key):
            planned.other_settings.append((setting.label, stated[setting.key]))


def _stated_units(log: Log, found: SheetLog) -> dict[str, str]:
    """A file of amounts in kg also puts the log's gross weight and tare in kg."""
    columns = log.definition.number_columns
    own = [column.key for column in columns if column.unit == OWN_UNIT and not column.unit_of]
    unit = next((found.units[key] for key in own if key in found.units), "")
    return dict(found.units) | (dict.fromkeys(own, unit_name(unit)) if unit else {})


def _take_rows(planned: PlannedLog, found: SheetLog) -> None:
    log, today, rows = planned.log, timezone.localdate(), []
    setup = _setup_of_file(log, found)
    for written, place in zip(found.rows, found.places, strict=True):
        try:
            row = logs.read_row(setup, written)
        except Invalid as problem:
            planned.cell_faults.append(CellFault(problem.code, problem.message, place, *log.key))
            continue
        if row.day > today:
            planned.future_days.append(row.day)
        elif row.end > today:
            planned.cell_faults.append(CellFault("future", NOT_ENDED, place, *log.key))
        else:
            rows.append(row)
            planned.places.append(place)
    planned.rows = in_units_of(log, rows, setup)


def _setup_of_file(log: Log, found: SheetLog) -> logs.LogSetup:
    """State every unit, since a file that names none is in the series' own, not in the log's."""
    blank = blank_log(log.activity, log.key, log.method)
    columns = (column for column in log.definition.number_columns if not column.unit_of)
    units = {column.key: blank.unit_of(column) for column in columns} | dict(found.units)
    return logs.read_setup(log.series.parameter, log.method, item=log.item, units=units)
