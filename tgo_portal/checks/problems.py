"""An entry in a period's list of checks, and the words that entries are made of."""

import hashlib
import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from datetime import date

from django.utils.functional import Promise, lazy

from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier import Place
from tgo_portal.core import formats
from tgo_portal.evidence.naming import slots_in_words

Words = Promise | str


@dataclass(frozen=True, kw_only=True)
class Problem:
    """An error or a warning."""

    code: str
    message: Text
    url: str  # the cell, or the page that mends it
    activity_id: int | None = None
    places: tuple[Place, ...] = ()
    # The rest is for warnings.
    about: str = ""  # tells apart two of one code on one series
    figures: Mapping[str, str] = field(default_factory=dict)  # what an explanation is given for
    explanation: str = ""
    lapsed: str = ""  # an explanation that was given for other figures

    @property
    def key(self) -> str:
        """The same for as long as this is the same warning, whatever its figures."""
        series = sorted({place[:2] for place in self.places})
        return _digest([self.code, self.activity_id, series, self.about])

    @property
    def token(self) -> str:
        """Names the warning as it stands, so nobody explains figures that they have not seen."""
        return f"{self.key}-{_digest(dict(self.figures))}"


def words(message: Words, **fields: object) -> Text:
    """A lazy translation with {placeholders}, in both languages."""
    return formats.in_both_languages(message).format(**fields)


def months(slots: Collection[str]) -> Text:
    return _both(lambda: slots_in_words(slots))


def day(when: date) -> Text:
    return _both(lambda: formats.day(when))


def spans(periods: Collection[Period]) -> Text:
    return _both(lambda: ", ".join(map(formats.span, periods)))


def amount(figure: str, unit: str) -> Text:
    return _both(lambda: " ".join(filter(None, [figure, formats.unit(unit)])))


def _both(write: Callable[[], str]) -> Text:
    return formats.in_both_languages(lazy(write, str)())


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]
