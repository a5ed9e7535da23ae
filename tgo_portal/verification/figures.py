"""A frozen dossier's figures, each with what supports it."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.trace import Origin, Quantity, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier.records import (
    ActivityRecord,
    Dossier,
    EvidenceRecord,
    ExplainedWarning,
    MeterRecord,
)
from tgo_portal.core import formats

_INPUTS = (Origin.READING, Origin.PROJECT, Origin.LIBRARY, Origin.HISTORY, Origin.DEFAULT)


class StepAddress(NamedTuple):
    """One step of one activity's trace. Forms write it as `12:EG_PJ[]=2024-03`."""

    activity_id: int
    key: str

    def __str__(self) -> str:
        return f"{self.activity_id}:{self.key}"

    @classmethod
    def read(cls, written: str) -> "StepAddress":
        """Read an address from a form. One that is malformed matches no step."""
        number, _colon, key = written.partition(":")
        return cls(int(number) if number.isdecimal() and len(number) < 19 else 0, key)


class SupportIndex:
    """One activity's evidence, notes and warnings, by cell."""

    def __init__(self, dossier: Dossier, activity: ActivityRecord) -> None:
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

    @property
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
    def in_full(self) -> str:
        return f"{self.activity.name} · {self.name} ({self.step.name} = {self.amount})"

    @cached_property
    def evidence(self) -> list[EvidenceRecord]:
        found = (self.support.evidence.get(cell, ()) for cell in self._cells)
        return list({record.id: record for records in found for record in records}.values())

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

    @property
    def flags(self) -> list[str]:
        """The reasons why the figure deserves a look, whatever its size."""
        step, own = self.step, self.step.origin in (Origin.READING, Origin.PROJECT)
        reasons = {
            _("Default overridden"): step.default is not None,
            _("Unconfirmed"): step.unconfirmed,
            _("Explained warning"): bool(self.warnings),
            _("No evidence"): own and not self.evidence,
        }
        return [words for words, holds in reasons.items() if holds]

    @property
    def checked_content(self) -> tuple[object, ...]:
        """What a tick vouches for.

        If another version has the same, there is nothing new to check.
        """
        step, hashes = self.step, {record.sha256 for record in self.evidence}
        return step.value, step.unit, step.origin, step.reason, hashes

    @property
    def _cells(self) -> list[Cell]:
        """The input's cell and its whole series. A calculated figure has neither."""
        places = dict.fromkeys([self.cell, self.cell.series.cell()])
        return [] if self.step.term else list(places)


def inputs_of(dossier: Dossier) -> dict[StepAddress, SubmittedFigure]:
    """Every given or default value that the results draw on."""
    supports = (SupportIndex(dossier, activity) for activity in dossier.activities)
    figures = (
        SubmittedFigure(support, step)
        for support in supports
        for step in sorted(support.activity.result.steps.values(), key=lambda step: step.key)
        if step.used and step.origin in _INPUTS
    )
    return {figure.address: figure for figure in figures}


def figure_at(dossier: Dossier, address: StepAddress) -> SubmittedFigure | None:
    activity = dossier.activity(address.activity_id)
    if activity is None or address.key not in activity.result.steps:
        return None
    return SubmittedFigure(SupportIndex(dossier, activity), activity.result.steps[address.key])
