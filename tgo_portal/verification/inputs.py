"""A frozen dossier's figures, each with what supports it."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.trace import Origin, Quantity, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.calculation.dossier import (
    ActivityRecord,
    Dossier,
    EvidenceRecord,
    ExplainedWarning,
    MeterRecord,
    Place,
)
from tgo_portal.core import formats

_INPUTS = (Origin.READING, Origin.PROJECT, Origin.LIBRARY, Origin.HISTORY, Origin.DEFAULT)


class Address(NamedTuple):
    """One step of one activity's trace. Forms write it as `12:EG_PJ[]=2024-03`."""

    activity_id: int
    key: str

    def __str__(self) -> str:
        return f"{self.activity_id}:{self.key}"

    @classmethod
    def read(cls, written: str) -> "Address":
        """What cannot be read is the address of nothing."""
        number, _colon, key = written.partition(":")
        return cls(int(number) if number.isdecimal() and len(number) < 19 else 0, key)


class Support:
    """One activity's evidence, notes and warnings, by place."""

    def __init__(self, dossier: Dossier, activity: ActivityRecord) -> None:
        self.activity, self.notes = activity, dict(activity.notes)
        self.evidence: dict[Place, list[EvidenceRecord]] = defaultdict(list)
        for record in activity.evidence:
            for place in record.supports:
                self.evidence[place].append(record)
        self.warnings: dict[Place, list[ExplainedWarning]] = defaultdict(list)
        for warning in dossier.warnings:
            for place in warning.places if warning.activity_id == activity.id else ():
                self.warnings[place].append(warning)


@dataclass(frozen=True)
class Figure:
    support: Support
    step: Step

    @property
    def activity(self) -> ActivityRecord:
        return self.support.activity

    @property
    def address(self) -> Address:
        return Address(self.activity.id, self.step.key)

    @property
    def handle(self) -> str:
        """For an element's id, since a key can hold a user's words."""
        return hashlib.sha256(str(self.address).encode()).hexdigest()[:12]

    @property
    def place(self) -> Place:
        return Place(self.step.name, self.step.item, self.step.slot)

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
        found = (self.support.evidence.get(place, ()) for place in self._places)
        return list({record.id: record for records in found for record in records}.values())

    @property
    def warnings(self) -> list[ExplainedWarning]:
        return [one for place in self._places for one in self.support.warnings.get(place, ())]

    @property
    def meters(self) -> list[MeterRecord]:
        own = (meter for meter in self.activity.meters if meter.measures[:2] == self.place[:2])
        return list(own) if self.is_reading else []

    @property
    def note(self) -> str:
        return self.support.notes.get(self.place, "")

    @property
    def flags(self) -> list[str]:
        """Why it deserves a look, whatever its size."""
        step, own = self.step, self.step.origin in (Origin.READING, Origin.PROJECT)
        reasons = {
            _("Default overridden"): step.default is not None,
            _("Unconfirmed"): step.unconfirmed,
            _("Explained warning"): bool(self.warnings),
            _("No evidence"): own and not self.evidence,
        }
        return [words for words, holds in reasons.items() if holds]

    @property
    def substance(self) -> tuple[object, ...]:
        """If this is the same in another version, there is nothing new to check."""
        step, hashes = self.step, {record.sha256 for record in self.evidence}
        return step.value, step.unit, step.origin, step.reason, hashes

    @property
    def _places(self) -> list[Place]:
        """Its cell and its series. A calculated figure may share an input's name, and has none."""
        places = dict.fromkeys([self.place, self.place._replace(slot="")])
        return [] if self.step.term else list(places)


def inputs_of(dossier: Dossier) -> dict[Address, Figure]:
    """Every given or default value that the results draw on."""
    supports = (Support(dossier, activity) for activity in dossier.activities)
    figures = (
        Figure(support, step)
        for support in supports
        for step in sorted(support.activity.result.steps.values(), key=lambda step: step.key)
        if step.used and step.origin in _INPUTS
    )
    return {figure.address: figure for figure in figures}


def figure_at(dossier: Dossier, address: Address) -> Figure | None:
    activity = dossier.activity(address.activity_id)
    if activity is None or address.key not in activity.result.steps:
        return None
    return Figure(Support(dossier, activity), activity.result.steps[address.key])
