"""Adding a file's readings and logs to a case, as the `calculate` command does."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import PurePath
from statistics import median
from typing import Any

from methodologies import Fault, Notice, Refused, Result, calculate, catalogue
from methodologies.engine import messages
from methodologies.engine.case import Case, read_case
from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text, joined, same, slot_text
from methodologies.logs.case import read_logs

from .applying.combining import MOST_FAULTS
from .applying.log_months import months_of
from .cells.addresses import on_sheet
from .files import open_sheets
from .layout import Layout, TableLayout
from .proposing import propose
from .proposing.pipeline import no_table
from .reasons import REASONS
from .results import ParseResult, Proposal, SheetLog, SheetReading
from .scope import ImportScope

IGNORED = Text(
    "“{header}” ({place}) was not read. {reason}", "ไม่ได้อ่าน “{header}” ({place}) {reason}"
)
NONE_INSIDE = Text(
    "The file's readings are from {first} to {last}, all outside the period.",
    "ค่าตรวจวัดในไฟล์เป็นของ {first} ถึง {last} ซึ่งอยู่นอกช่วงติดตามผลทั้งหมด",
)
READ_FROM = Text(
    "The file's dates were read from cell {place} on.", "อ่านวันที่ของไฟล์ตั้งแต่เซลล์ {place} เป็นต้นไป"
)
MISFIT = Text(
    "The layout does not fit the file: its headers or its title are not those that the layout was "
    "made for. Save a new layout.",
    "รูปแบบตารางใช้กับไฟล์นี้ไม่ได้ เพราะหัวตารางหรือชื่อเรื่องต่างจากที่ยืนยันไว้ โปรดบันทึกรูปแบบตารางใหม่",
)


class ReadingsFile:
    """A file as it is proposed to read it for one case. Raises Refused if it cannot be opened."""

    def __init__(
        self, case: dict[str, Any], content: bytes, filename: str, layout: bytes | None = None
    ) -> None:
        self._case, self._name = case, shorten(PurePath(filename).name)
        self._known = read_case(case, catalogue.find, read_logs)
        self._scope = replace(_scope_of(self._known), filename=self._name)
        try:
            self._saved = None if layout is None else Layout.from_json(layout)
            self.proposal = propose(open_sheets(content), self._scope, saved=self._saved)
        except Invalid as problem:
            raise Refused([Fault(problem.code, problem.message)]) from None
        # One amount a day joins the case as monthly values. Any other log joins it row by row.
        self._daily: list[ParseResult] = []
        self._logs: list[SheetLog] = []
        for log in self.proposal.result.logs:
            if log.is_daily_amounts:
                self._daily.append(months_of(log, self._scope))
            else:
                self._logs.append(log)

    def layout_file(self, language: str) -> bytes:
        """Return the layout as JSON, with its questions in this language."""
        questions = tuple(doubt.as_question(language) for doubt in self.proposal.doubts)
        data = self.proposal.layout.but(questions=questions).to_json()
        return (json.dumps(data, ensure_ascii=False, indent=2) + "\n").encode()

    def calculate(self) -> tuple[dict[str, Any], Result]:
        """Return the case with the file's readings, and its result with the file's notices."""
        case = self.added_to_case()
        try:
            result = calculate(case)
        except Refused as refusal:
            raise Refused([*refusal.faults, *self._clues()]) from None
        return case, replace(result, notices=(*self.notices(), *result.notices))

    def added_to_case(self) -> dict[str, Any]:
        """Return the case with the file's readings in place of any for the same series and month.

        Raise Refused for a faulty file, and for one that says what cannot be honoured unasked.
        """
        if faults := self._obstacles() or self._nothing_read():
            raise Refused(faults)
        values, own_logs = (self._case.get(key, []) for key in ("values", "logs"))
        if not isinstance(values, list) or not isinstance(own_logs, list):
            raise Refused(self._known.faults)
        case = self._case | {"values": self._values_beside(values)}
        return (
            case | {"logs": own_logs + [self._log(log) for log in self._logs]}
            if self._logs
            else case
        )

    def _values_beside(self, own: list[object]) -> list[object]:
        readings = [r for result in (self.proposal.result, *self._daily) for r in result.readings]
        replaced = {reading[:3] for reading in readings}
        replaced.update(cell for log in self._logs for cell in self._cells_given_by(log))
        kept = [value for value in own if _identity(value) not in replaced]
        return [*kept, *map(self._value, readings)]

    def notices(self) -> list[Notice]:
        proposal = self.proposal
        doubts = [Notice("doubtful_reading", doubt.message) for doubt in proposal.open_doubts]
        ignored = [notice for table in proposal.layout.tables for notice in _ignored(table)]
        assumed = [*proposal.notices, *(one for result in self._daily for one in result.notices)]
        return list(dict.fromkeys([*doubts, *assumed, *ignored, *_outside(proposal)]))

    def _obstacles(self) -> list[Fault]:
        proposal = self.proposal
        asked = [Fault(d.code, d.message) for d in proposal.open_doubts if d.stated][:MOST_FAULTS]
        is_answered = any(doubt.key.startswith("facts:") for doubt in proposal.doubts)
        if self._saved and not (proposal.fits or is_answered):
            return [Fault("layout_misfit", MISFIT)]
        faults = (fault for result in (proposal.result, *self._daily) for fault in result.faults)
        return [*(fault.as_fault() for fault in dict.fromkeys(faults)), *asked]

    def _clues(self) -> list[Fault]:
        """Name what was doubted or not read, since a reading that is missing may be there."""
        codes = ("doubtful_reading", "ignored_column", "ignored_row")
        clues = [Fault(*notice) for notice in self.notices() if notice.code in codes][:10]
        return clues or [Fault("read_from", _read_from(t)) for t in self.proposal.layout.tables[:3]]

    def _nothing_read(self) -> list[Fault]:
        result = self.proposal.result
        if result.readings or result.logs:
            return []
        if not result.outside:
            problem = no_table(self._scope)
            return [Fault(problem.code, problem.message), *self._clues()]
        parameters = self._scope.methodology.parameters
        if any(parameters[name].kind is Kind.SUM for name in self._known.values):
            return []
        slots = sorted(slot for _, slots in result.outside for slot in slots)
        return [
            Fault(
                "outside_period",
                NONE_INSIDE.format(first=slot_text(slots[0]), last=slot_text(slots[-1])),
            )
        ]

    def _cells_given_by(self, log: SheetLog) -> list[tuple[str, str, str]]:
        """List the months that a log gives, but only if the case has any that it could replace."""
        days = self._scope.methodology.parameters[log.parameter].mean_over_days
        names = [log.parameter] if days is None else [log.parameter, days.name]
        if not any(self._known.values.get(name, {}).get(log.item) for name in names):
            return []
        readings = months_of(log, self._scope).readings
        return [r[:3] for r in readings if r.row_count]

    def _value(self, reading: SheetReading) -> dict[str, str]:
        value = {
            "parameter": reading.parameter,
            "item": reading.item,
            "month" if "-" in reading.slot else "year": reading.slot,
            "value": plain(reading.value),
            "unit": reading.unit,
            "source": f"{self._name}, {on_sheet(shorten(reading.sheet), reading.cell)}",
        }
        return {key: text for key, text in value.items() if text}

    def _log(self, log: SheetLog) -> dict[str, Any]:
        """A row that has no reference of its own is given its cell."""
        pairs = zip(log.rows, log.places, strict=True)
        rows = [row if "ref" in row else {**row, "ref": str(place)} for row, place in pairs]
        return log.to_json() | {"rows": rows, "source": self._name}


def _scope_of(case: Case) -> ImportScope:
    given, usual = set(), {}
    for name, items in case.values.items():
        for item, slots in items.items():
            if slots.keys() >= set(case.period.months):
                given.add(SeriesKey(name, item))
            figures = [
                v.value
                for slot, v in slots.items()
                if slot.is_month and isinstance(v.value, Decimal) and v.value
            ]
            if len(figures) > 2 and case.methodology.parameters[name].unit_from is None:
                usual[SeriesKey(name, item)] = median(figures)
    series = dict.fromkeys(_series_in(case), "")
    return ImportScope(case.methodology, case.period, series, usual=usual, given=frozenset(given))


def _series_in(case: Case) -> Iterator[SeriesKey]:
    """Yield the items that the case names for each parameter or its like, as NCV does for fuels."""
    parameters = case.methodology.parameters.values()
    for parameter in parameters:
        for other in parameters:
            if other is parameter or (parameter.per is not None and other.per is parameter.per):
                yield from (
                    SeriesKey(parameter.name, item) for item in case.values.get(other.name, {})
                )


def _identity(value: object) -> tuple[str, ...]:
    if not isinstance(value, Mapping):
        return ()
    parts = value.get("parameter"), value.get("item"), value.get("month") or value.get("year")
    return tuple(str(part or "").strip() for part in parts)


def _place(table: TableLayout, row: str, column: str) -> str:
    return on_sheet(table.sheet, row + column if table.across else column + row)


def _read_from(table: TableLayout) -> Text:
    return READ_FROM.format(place=_place(table, table.first_row, table.dates.columns[0]))


def _ignored(table: TableLayout) -> Iterator[Notice]:

    top = next(iter(table.header_rows), table.first_row)
    for column in table.columns:
        unread = [
            " ".join(filter(None, s.where.values())) for s in column.series if not s.parameter
        ]
        reason = "aside" if column.use == "note" else column.left_out
        for header in [column.header or column.at] if reason else unread:
            fields = {"header": shorten(header), "place": _place(table, top, column.at)}
            yield Notice(
                "ignored_column", IGNORED.format(**fields, reason=REASONS[reason or "unknown"])
            )
    for row in [row for row in table.left_out if row.reason != "total"][:MOST_FAULTS]:
        fields = {
            "header": shorten(row.content),
            "place": _place(table, row.at, table.dates.columns[0]),
        }
        yield Notice("ignored_row", IGNORED.format(**fields, reason=REASONS[row.reason]))


def _outside(proposal: Proposal) -> Iterator[Notice]:
    for key, slots in sorted(proposal.result.outside):
        named = [slot_text(slot) for slot in slots]
        listed = joined(named) if len(slots) <= 24 else joined([named[0], named[-1]], same(" … "))
        message = messages.OUTSIDE_PERIOD.format(name=series_name(*key), slots=listed)
        yield Notice("outside_period", message, *key)
