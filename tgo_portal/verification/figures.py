"""A frozen dossier's figures, each with what supports it."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from methodologies.engine.cells import Cell, Slot
from methodologies.engine.numbers import plain
from methodologies.engine.trace import Origin, Quantity, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier.records import (
    ActivityRecord,
    Dossier,
    EvidenceRecord,
    ExplainedWarning,
    MeterRecord,
)
from tgo_portal.calculation.log_rows import TracedRow, find_row
from tgo_portal.core import formats

_INPUTS = (Origin.READING, Origin.PROJECT, Origin.LIBRARY, Origin.HISTORY, Origin.DEFAULT)


class StepAddress(NamedTuple):
    """One step or log row of an activity's trace. Forms write it as `12:EG_PJ[]=2024-03`."""

    activity_id: int
    key: str

    def __str__(self) -> str:
        return f"{self.activity_id}:{self.key}"

    @classmethod
    def read(cls, written: str) -> "StepAddress":
        """Read an address from a form. One that is malformed matches no step."""
        number, _colon, key = written.partition(":")
        return cls(int(number) if number.isdecimal() and len(number) < 19 else 0, key)


ReviewFlags = Mapping[StepAddress, Sequence[str]]


class SupportIndex:
    """One activity's evidence, notes and warnings, by cell."""

    def __init__(
        self, dossier: Dossier, activity: ActivityRecord, flags: ReviewFlags | None = None
    ) -> None:
        self.flags = flags or {}
        self.outdated = {cell for record in activity.evidence for cell in record.outdated}
        self.activity, self.notes = activity, dict(activity.notes)
        self.evidence: dict[Cell, list[EvidenceRecord]] = defaultdict(list)
        for record in activity.evidence:
            for cell in record.supports:
                self.evidence[cell].append(record)
        self.warnings: dict[Cell, list[ExplainedWarning]] = defaultdict(list)
        for warning in dossier.warnings:
            for cell in warning.places if warning.activity_id == activity.id else ():
                self.warnings[cell].append(warning)


@dataclass(frozen=True)
class SubmittedFigure:
    support: SupportIndex
    step: Step

    @property
    def activity(self) -> ActivityRecord:
        return self.support.activity

    @property
    def address(self) -> StepAddress:
        return StepAddress(self.activity.id, self.step.key)

    @property
    def handle(self) -> str:
        """An id for the figure's HTML element, since its key can hold a user's words."""
        return hashlib.sha256(str(self.address).encode()).hexdigest()[:12]

    @cached_property
    def cell(self) -> Cell:
        return self.step.cell

    @property
    def quantity(self) -> Quantity:
        return self.activity.result.quantities[self.step.name]

    @property
    def is_reading(self) -> bool:
        return self.step.origin is Origin.READING

    @property
    def is_number(self) -> bool:
        return isinstance(self.step.value, Decimal)

    @property
    def series(self) -> str:
        label, item = formats.say(self.quantity.label), self.step.item
        return f"{label}: {formats.say(self.quantity.word(item))}" if item else label

    @property
    def name(self) -> str:
        return " · ".join(filter(None, [self.series, formats.slot(self.step.slot)]))

    @property
    def value(self) -> str:
        result = self.activity.result
        return Typesetter(result.steps, result.quantities, formats.language()).value(self.step)

    @property
    def amount(self) -> str:
        return f"{self.value} {formats.unit(self.step.unit) if self.is_number else ''}".strip()

    @property
    def measure(self) -> tuple[str, str, str]:
        """Its key, value and unit, written the same however many zeros end the value."""
        value = self.step.value
        return (
            self.step.key,
            plain(value) if isinstance(value, Decimal) else str(value),
            self.step.unit,
        )

    @property
    def in_full(self) -> str:
        return f"{self.activity.name} · {self.name} ({self.step.name} = {self.amount})"

    @cached_property
    def evidence(self) -> list[EvidenceRecord]:
        found = (self.support.evidence.get(cell, ()) for cell in self._cells)
        return list({record.id: record for records in found for record in records}.values())

    @property
    def files(self) -> list[EvidenceRecord]:
        """Its evidence, and the files that were attached before it changed."""
        return self.evidence + [one for one in self.activity.evidence if self.cell in one.outdated]

    @property
    def warnings(self) -> list[ExplainedWarning]:
        return [one for cell in self._cells for one in self.support.warnings.get(cell, ())]

    @property
    def meters(self) -> list[MeterRecord]:
        own = (meter for meter in self.activity.meters if meter.measures.series == self.cell.series)
        return list(own) if self.is_reading else []

    @property
    def note(self) -> str:
        return self.support.notes.get(self.cell, "")

    @cached_property
    def flags(self) -> list[str]:
        """The reasons why the figure deserves a look, whatever its size."""
        reasons = {
            gettext_noop("Estimated"): self.step.estimate is not None,
            gettext_noop("Default overridden"): self.step.default is not None,
            gettext_noop("Unconfirmed"): self.step.unconfirmed,
            gettext_noop("Explained warning"): bool(self.warnings),
        } | self._evidence_reasons
        own = [_(words) for words, holds in reasons.items() if holds]
        return [*self.support.flags.get(self.address, ()), *own]

    @property
    def _evidence_reasons(self) -> dict[str, bool]:
        own = self.step.origin in (Origin.READING, Origin.PROJECT)
        supported_rows = self.activity.rows_with_evidence(self.step)
        has_source = any(not record.is_transcription for record in self.evidence)
        outdated = not has_source and self.cell in self.support.outdated
        return {
            gettext_noop("No evidence"): own and not (self.evidence or supported_rows or outdated),
            gettext_noop("Rows without evidence"): not self.evidence
            and 0 < supported_rows < self.row_count,
            gettext_noop("Changed since its evidence"): outdated,
            gettext_noop("Only a transcription"): not has_source and self._is_transcribed,
        }

    @property
    def _is_transcribed(self) -> bool:
        """Whether it has a transcription, or any row behind it has nothing else."""
        if not (from_log := self.step.from_log) or self.evidence:
            return bool(self.evidence)
        ids, evidence = self.activity.result.logs[from_log.log].row_ids, self.activity.row_evidence
        rows = (evidence.get(ids[position]) for position in from_log.positions)
        return any(own and all(record.is_transcription for record in own) for own in rows)

    @property
    def checked_content(self) -> tuple[object, ...]:
        """What a tick vouches for.

        If another version has the same, there is nothing new to check.
        """
        step, hashes = self.step, {record.sha256 for record in self.evidence}
        figure = step.value, step.unit, step.origin, step.reason, step.estimate
        return *figure, hashes, self._rows_content

    @property
    def row_count(self) -> int:
        """How many of a log's rows are behind it."""
        return self.step.from_log.row_count if self.step.from_log else 0

    def covers(self, address: StepAddress) -> bool:
        """Whether the address is the figure's own, or that of one of the rows behind it."""
        from_log, result = self.step.from_log, self.activity.result
        if not from_log or address.activity_id != self.activity.id or address == self.address:
            return address == self.address
        row = find_row(result, address.key)
        return bool(row and row.log is result.logs[from_log.log] and from_log.counts(row.position))

    @property
    def _rows_content(self) -> list[object]:
        if not (from_log := self.step.from_log):
            return []
        log, evidence = self.activity.result.logs[from_log.log], self.activity.row_evidence
        rows = (TracedRow(log, position) for position in from_log.positions)
        return [
            (row.content, {record.sha256 for record in evidence.get(row.id, ())}) for row in rows
        ]

    @cached_property
    def _cells(self) -> list[Cell]:
        return self.activity.cells_of(self.step)


@dataclass(frozen=True)
class SubmittedRow(SubmittedFigure):
    """A row of a log. Its step is not in the trace, and holds the row's first number."""

    row: TracedRow

    @classmethod
    def of(cls, support: SupportIndex, row: TracedRow) -> "SubmittedRow":
        log, month = row.log, Slot.of_month(row.day)
        first = next(c for c in log.columns if c.kind == "number" and c.key in row.cells)
        value = Decimal(row.cells[first.key])
        step = Step(row.key, log.parameter, log.item, month, Origin.READING, value, first.unit)
        return cls(support, step, row)

    @property
    def name(self) -> str:
        return f"{self.series} · {self.row.name}"

    @property
    def amount(self) -> str:
        return self.row.in_words

    @property
    def in_full(self) -> str:
        return f"{self.activity.name} · {self.name}: {self.amount}"

    @cached_property
    def evidence(self) -> list[EvidenceRecord]:
        """Its own, or else the whole log's."""
        own = self.activity.row_evidence.get(self.row.id)
        return own or self.support.evidence.get(self.cell.series.cell(), [])

    @property
    def checked_content(self) -> tuple[object, ...]:
        return self.row.content, {record.sha256 for record in self.evidence}

    @cached_property
    def _cells(self) -> list[Cell]:
        return []


def inputs_of(
    dossier: Dossier, flags: ReviewFlags | None = None
) -> dict[StepAddress, SubmittedFigure]:
    """Every given or default value that the results draw on."""
    supports = (SupportIndex(dossier, activity, flags) for activity in dossier.activities)
    figures = (
        SubmittedFigure(support, step)
        for support in supports
        for step in sorted(support.activity.result.steps.values(), key=lambda step: step.key)
        if step.used and step.origin in _INPUTS
    )
    return {figure.address: figure for figure in figures}


def figure_at(dossier: Dossier, address: StepAddress) -> SubmittedFigure | None:
    """Return the step or the log row at an address."""
    activity = dossier.activity(address.activity_id)
    if activity and address.key in activity.result.steps:
        return SubmittedFigure(SupportIndex(dossier, activity), activity.result.steps[address.key])
    return rows_at(dossier, [address]).get(address)


def rows_at(
    dossier: Dossier, addresses: Collection[StepAddress]
) -> dict[StepAddress, SubmittedRow]:
    """Return the log rows among these addresses."""
    supports = {one.id: SupportIndex(dossier, one) for one in dossier.activities}
    found = {}
    for address in addresses:
        support = supports.get(address.activity_id)
        if support and (row := find_row(support.activity.result, address.key)):
            found[address] = SubmittedRow.of(support, row)
    return found


def tickable(
    dossier: Dossier, addresses: Collection[StepAddress]
) -> dict[StepAddress, SubmittedFigure]:
    """Return every input, and the log rows among these addresses."""
    return {**inputs_of(dossier), **rows_at(dossier, addresses)}
