"""An entry in a period's list of checks, and the words that entries are made of."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.functional import Promise

from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.evidence.labels import slots_in_words

Words = Promise | str

_ABOUT_EVIDENCE = {
    "no_evidence",
    "outdated_evidence",
    "only_transcription",
    "choice_without_evidence",
}


class Remedy(NamedTuple):
    """A page that a warning offers in place of an explanation."""

    label: Text
    url: str


@dataclass(frozen=True, kw_only=True)
class CheckProblem:
    """An error or a warning."""

    code: str
    message: Text
    url: str  # the cell, or the page that fixes it
    activity_id: int | None = None
    places: tuple[Cell, ...] = ()
    # The rest is for warnings.
    about: str = ""  # tells apart two of one code on one series
    figures: Mapping[str, str] = field(default_factory=dict)  # what an explanation is given for
    # The tonnes at stake follow from the first of these that is given, or else from `places`.
    # With no cell at all they are the whole ER of the activity, or of the project.
    tonnes: Decimal | None = None
    instead: Mapping[Cell, Decimal] = field(default_factory=dict)  # likelier, in the trace's units
    inputs: tuple[Cell, ...] = ()  # inputs, or figures worked out, that are in doubt as a whole
    may_be_left_out: bool = False  # so if nothing rides on its cells, its tonnes are unknown
    topics: frozenset[str] = frozenset()  # an activity's warnings that share one are joined
    parts: tuple["CheckProblem", ...] = ()  # the warnings that were joined to make this one
    remedy: Remedy | None = None
    explanation: str = ""
    lapsed: str = ""  # an explanation that was given for other figures
    suggested: str = ""  # what was said of the same warning in an earlier period

    @property
    def is_about_evidence(self) -> bool:
        return self.code in _ABOUT_EVIDENCE

    @cached_property
    def key(self) -> str:
        """An identifier that stays the same for this warning whatever its figures become."""
        series = sorted({cell.series for cell in self.places})
        return digest([self.code, self.activity_id, series, self.about])

    @property
    def token(self) -> str:
        """An identifier that includes the figures, so that nobody explains figures they have not
        seen.
        """
        return f"{self.key}-{digest(dict(self.figures))}"


@dataclass(frozen=True, kw_only=True)
class Problems:
    errors: tuple[CheckProblem, ...] = ()
    warnings: tuple[CheckProblem, ...] = ()

    @property
    def unexplained(self) -> tuple[CheckProblem, ...]:
        return tuple(warning for warning in self.warnings if not warning.explanation)

    @property
    def ready(self) -> bool:
        """Whether nothing here blocks a submission."""
        return not self.errors and not self.unexplained

    def of_activities(self, ids: Collection[int | None]) -> "Problems":
        return Problems(
            errors=tuple(error for error in self.errors if error.activity_id in ids),
            warnings=tuple(warning for warning in self.warnings if warning.activity_id in ids),
        )

    def by_activity(self) -> defaultdict[int | None, "Problems"]:
        errors, warnings = defaultdict(list), defaultdict(list)
        for error in self.errors:
            errors[error.activity_id].append(error)
        for warning in self.warnings:
            warnings[warning.activity_id].append(warning)
        grouped = {
            pk: Problems(errors=tuple(errors[pk]), warnings=tuple(warnings[pk]))
            for pk in {*errors, *warnings}
        }
        return defaultdict(Problems, grouped)


def words(message: Words, **fields: object) -> Text:
    """Fill a lazy translation's {placeholders}, in both languages."""
    return formats.in_both_languages(message).format(**fields)


def months(slots: Collection[str]) -> Text:
    return formats.written_in_both(lambda: slots_in_words(slots))


def day(when: date) -> Text:
    return formats.written_in_both(lambda: formats.day(when))


def spans(periods: Collection[Period]) -> Text:
    return formats.written_in_both(lambda: ", ".join(map(formats.span, periods)))


def amount(figure: str, unit: str) -> Text:
    return formats.written_in_both(lambda: " ".join(filter(None, [figure, formats.unit(unit)])))


def digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]
