"""What an opinion fixes for its statement and its report, as plain data.

The developer reads all of it, so it holds no working paper. Stored facts must always load: a new
field needs a default.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from pydantic import TypeAdapter

from methodologies.engine.text import Text
from tgo_portal.verification.models import Finding

from .conclusion import Conclusion
from .work_done import WorkDone


@dataclass(frozen=True, kw_only=True)
class CoverageFacts:
    checked: int
    count: int
    percent: int  # of the tonnes


@dataclass(frozen=True, kw_only=True)
class FindingFacts:
    name: str
    kind: str
    about: Text
    text: str
    raised_on: date
    closed_on: date | None
    answer: str  # the developer's last reply
    closing: str  # why it was closed or withdrawn
    is_withdrawn: bool = False
    due_on: date | None = None

    @property
    def label(self) -> str:
        return str(Finding.Kind(self.kind).label)


@dataclass(frozen=True, kw_only=True)
class AccreditationFacts:
    number: str
    accreditor: str
    scope: str


@dataclass(frozen=True, kw_only=True)
class MemberFacts:
    name: str
    is_lead: bool
    declared_on: date | None  # their impartiality
    disclosure: str  # a relationship that they declared with it


@dataclass(frozen=True, kw_only=True)
class BasicFacts:
    """What every opinion fixed. One that was given before statements were numbered has no more."""

    body: str
    materiality: str  # per cent of the submitted ER
    readings: CoverageFacts
    values: CoverageFacts
    findings: tuple[FindingFacts, ...]


@dataclass(frozen=True, kw_only=True)
class OpinionFacts(BasicFacts):
    number: str  # the statement's, which is empty in a preview
    conclusion: Conclusion
    work: WorkDone
    accreditation: AccreditationFacts
    accepted_on: date | None
    team: tuple[MemberFacts, ...]
    methodologies: tuple[Text, ...]
    caveats: tuple[Text, ...]  # unconfirmed factors, and reconstructed tools and methodologies

    @property
    def carried_over(self) -> list[str]:
        """The names of the forward action requests that are still open."""
        still_open = (finding for finding in self.findings if finding.closed_on is None)
        return [finding.name for finding in still_open if finding.kind == Finding.Kind.FAR]


_BASIC, _WHOLE = TypeAdapter(BasicFacts), TypeAdapter(OpinionFacts)


def dump(facts: OpinionFacts) -> dict[str, Any]:
    stored: dict[str, Any] = _WHOLE.dump_python(facts, mode="json")
    return stored


def load(stored: Mapping[str, Any]) -> BasicFacts:
    """Read a decision's `statement`."""
    return (_WHOLE if "number" in stored else _BASIC).validate_python(stored)
