"""Everything that is said about one monitoring period, as plain data.

The result pages, the report, the workbook and the bundle are all drawn from a dossier, and a
submission is a frozen one. It knows nothing of the database, so a case file makes one too.
Stored dossiers must always load: a new field needs a default.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, cached_property
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, TypeAdapter, ValidationInfo

from methodologies import Fault, Result
from methodologies.engine import storage
from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.revisions import CURRENT_RULES
from methodologies.engine.text import Text, same
from methodologies.engine.totals import ActivityFigures, Totals, breaches, combine
from methodologies.engine.trace import Origin, Step
from tgo_portal.calculation.forecasts.comparison import ForecastComparison
from tgo_portal.core import narrative
from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.labels import meter_name
from tgo_portal.report_content.records import DeveloperContent, NumberedPicture

from .front_table import FrontTable
from .later_fields import UNLESS_EMPTY, UNLESS_NONE

FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class EvidenceRecord:
    id: int
    name: str
    sha256: str
    size: int
    description: str = ""
    supports: tuple[Cell, ...] = ()
    rows: Annotated[tuple[str, ...], UNLESS_EMPTY] = ()  # the ids of the log rows that it supports
    layout: Annotated[tuple[Text, ...], UNLESS_EMPTY] = ()  # how it was read, if it was imported
    kind: Annotated[str, UNLESS_EMPTY] = ""  # an EvidenceKind; empty for a source document
    # The cells that it was attached to, and that have changed since.
    outdated: Annotated[tuple[Cell, ...], UNLESS_EMPTY] = ()

    @property
    def is_transcription(self) -> bool:
        return self.kind == EvidenceKind.TRANSCRIPTION

    @property
    def kind_label(self) -> str:
        return str(EvidenceKind(self.kind).label) if self.kind else ""


@dataclass(frozen=True, kw_only=True)
class DocumentRecord:
    """One of the documents with which the project was registered."""

    kind: str
    label: Text
    file: EvidenceRecord


@dataclass(frozen=True, kw_only=True)
class ChoiceRecord:
    """A condition, an option or a fixed value on which the project must give evidence."""

    cell: Cell
    label: Text
    answer: Text


@dataclass(frozen=True, kw_only=True)
class CalibrationRecord:
    calibrated_on: date
    valid_until: date
    certificate: EvidenceRecord | None = None
    error_found: Annotated[Decimal | None, UNLESS_NONE] = None  # in per cent


@dataclass(frozen=True, kw_only=True)
class MeterRecord:
    name: str
    serial: str
    measures: Cell
    capacity_kw: Decimal | None = None
    calibrations: tuple[CalibrationRecord, ...] = ()
    installed_on: date | None = None
    removed_on: date | None = None
    id: Annotated[int | None, UNLESS_NONE] = None
    maximum_error: Annotated[Decimal | None, UNLESS_NONE] = None  # in per cent
    utility: Annotated[bool, UNLESS_EMPTY] = False  # a utility's billing meter

    @property
    def full_name(self) -> str:
        return meter_name(self.name, self.serial)


@dataclass(frozen=True, kw_only=True)
class ExplainedWarning:
    code: str
    message: Text
    explanation: str  # empty until the developer gives one
    activity_id: int | None = None
    places: tuple[Cell, ...] = ()
    tonnes: Annotated[Decimal | None, UNLESS_NONE] = None  # at stake


@dataclass(frozen=True)
class AmendedField:
    label: Text
    old: Text
    new: Text


@dataclass(frozen=True, kw_only=True)
class Amendment:
    """A change to the project since its last verified period."""

    made_on: date
    about: Text
    fields: tuple[AmendedField, ...]
    reason: str  # empty until the developer gives one
    may_need_revalidation: bool = False


@dataclass(frozen=True, kw_only=True)
class PredecessorRecord:
    """An activity that another continues, under a new edition or set-up."""

    id: int
    version: str
    last_day: date


@dataclass(frozen=True)
class PracticeRecord:
    """The source and the method that a site really used for a parameter, in its own words."""

    parameter: str
    source: str = ""
    method: str = ""


def _load_result(data: dict[str, Any], info: ValidationInfo) -> Result:
    return storage.load(data, **info.context or {})


@dataclass(frozen=True, kw_only=True)
class ActivityRecord:
    id: int
    name: str
    case: dict[str, Any]
    result: Annotated[Result, PlainValidator(_load_result), PlainSerializer(storage.dump)]
    site: str = ""
    companion: str = ""  # the code of the methodology whose figures were entered
    conditions: tuple[tuple[Text, bool | None], ...] = ()  # None: a case file does not say
    absent: tuple[Text, ...] = ()  # sources and blocks declared not to apply
    notes: tuple[tuple[Cell, str], ...] = ()
    evidence: tuple[EvidenceRecord, ...] = ()
    meters: tuple[MeterRecord, ...] = ()
    choices: Annotated[tuple[ChoiceRecord, ...], UNLESS_EMPTY] = ()
    continues: Annotated[tuple[PredecessorRecord, ...], UNLESS_EMPTY] = ()  # oldest first
    is_partial: Annotated[bool, UNLESS_EMPTY] = False  # it has only some of the period's days
    practices: Annotated[tuple[PracticeRecord, ...], UNLESS_EMPTY] = ()

    def practice(self, parameter: str) -> PracticeRecord:
        stated = (one for one in self.practices if one.parameter == parameter)
        return next(stated, PracticeRecord(parameter))

    @cached_property
    def row_evidence(self) -> dict[str, list[EvidenceRecord]]:
        """The evidence of single rows, by the row's id."""
        found: dict[str, list[EvidenceRecord]] = {}
        for record in self.evidence:
            for row_id in record.rows:
                found.setdefault(row_id, []).append(record)
        return found

    @cached_property
    def cells_with_a_source(self) -> set[Cell]:
        """The cells and choices that a file other than a transcription supports."""
        sources = (record for record in self.evidence if not record.is_transcription)
        return {cell for record in sources for cell in record.supports}

    def applies_error_of(self, meter: MeterRecord) -> bool:
        """Whether the case applies this meter's error for its lapsed days."""
        return any(entry["meter"] == meter.full_name for entry in self.case.get("meter_errors", ()))

    def cells_of(self, step: Step) -> list[Cell]:
        """Return the cells whose evidence supports an input: its own, its series' and its log's."""
        if step.term:
            return []
        cell = step.cell
        if any(choice.cell == cell for choice in self.choices):
            return [cell]  # one year's own value does not rest on the file for other years
        cells = [cell, cell.series.cell()]
        if step.from_log:
            log = self.result.logs[step.from_log.log]
            cells.append(Cell(log.parameter, log.item))
        return list(dict.fromkeys(cells))

    def rows_with_evidence(self, step: Step) -> int:
        """Count the rows behind a reading that have evidence of their own."""
        if not step.from_log or not self.row_evidence:
            return 0
        ids = self.result.logs[step.from_log.log].row_ids
        return sum(ids[position] in self.row_evidence for position in step.from_log.positions)


@dataclass(frozen=True, kw_only=True)
class Dossier:
    title: Text
    period: Period
    activities: tuple[ActivityRecord, ...]
    front: FrontTable | None = None  # a case file has none
    deficit: Decimal = Decimal(0)  # owed by the previous period
    warnings: tuple[ExplainedWarning, ...] = ()
    documents: Annotated[tuple[DocumentRecord, ...], UNLESS_EMPTY] = ()
    amendments: Annotated[tuple[Amendment, ...], UNLESS_EMPTY] = ()
    developer_content: Annotated[DeveloperContent | None, UNLESS_NONE] = None
    against_forecast: Annotated[ForecastComparison | None, UNLESS_NONE] = None
    version: int | None = None  # None until submitted
    dated: date | None = None
    format: int = FORMAT

    @cached_property
    def names(self) -> Mapping[int, str]:
        return {activity.id: activity.name for activity in self.activities}

    @cached_property
    def figures(self) -> Mapping[int, ActivityFigures]:
        """Each activity's yearly figures, by its id."""
        return {activity.id: activity.result for activity in self.activities}

    @cached_property
    def totals(self) -> Totals:
        return combine(list(self.figures.values()), self.period.years, self.deficit)

    @cached_property
    def breaches(self) -> dict[int, list[Fault]]:
        """The limits that each activity passes only together with the others."""
        return dict(zip(self.figures, breaches(list(self.figures.values())), strict=True))

    @cached_property
    def faults(self) -> dict[int, tuple[Fault, ...]]:
        """Each activity's faults, with the limits that only the whole project passes."""
        return {a.id: (*a.result.faults, *self.breaches[a.id]) for a in self.activities}

    def is_provisional(self, activity_id: int) -> bool:
        return bool(self.faults[activity_id])

    @property
    def provisional(self) -> bool:
        return not self.activities or any(self.faults.values())

    @property
    def has_baseline(self) -> bool:
        """Whether ER is a reduction. Without a baseline the figures only state emissions."""
        return not self.activities or any(a.result.has_baseline for a in self.activities)

    @property
    def is_forecast(self) -> bool:
        return any(activity.result.forecast for activity in self.activities)

    @property
    def has_many_sites(self) -> bool:
        return len(self.names) > FEW_SITES

    @property
    def oldest_rules(self) -> int:
        return min((a.result.rules for a in self.activities), default=CURRENT_RULES)

    @property
    def counts_earlier_waste(self) -> bool:
        steps = (step for a in self.activities for step in a.result.steps.values())
        return any(step.used and step.origin is Origin.HISTORY for step in steps)

    @property
    def operation(self) -> str:
        """How the project ran, as a narrative."""
        return self._as_narrative(self.front.operation if self.front else "")

    @property
    def changes(self) -> str:
        """What changed from the PDD, as a narrative."""
        return self._as_narrative(self.front.changes if self.front else "")

    @property
    def pictures(self) -> list[NumberedPicture]:
        return self.developer_content.numbered_pictures if self.developer_content else []

    def _as_narrative(self, text: str) -> str:
        is_formatted = self.developer_content and self.developer_content.is_formatted
        return text if is_formatted else narrative.from_plain(text)

    @cached_property
    def content(self) -> bytes:
        """The dossier as canonical JSON. A loaded one keeps the bytes that it was loaded from."""
        data = _adapter(Dossier).dump_python(self, mode="json")
        data["totals"] = _adapter(Totals).dump_python(self.totals, mode="json")
        return json.dumps(data, ensure_ascii=False, sort_keys=True, separators=(",", ":")).encode()

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def activity(self, activity_id: int) -> ActivityRecord | None:
        return next((a for a in self.activities if a.id == activity_id), None)

    @classmethod
    def load(cls, content: bytes, *, lazily: bool = False) -> "Dossier":
        """Load a stored dossier.

        With `lazily`, which is for what the portal itself stored, a step is not read until it is
        used.
        """
        data = json.loads(content)
        dossier: Dossier = _adapter(Dossier).validate_python(data, context={"lazily": lazily})
        # The totals as they were frozen, whatever a later release would make of them.
        totals = _adapter(Totals).validate_python(data["totals"])
        vars(dossier).update(content=content, totals=totals)
        return dossier

    @classmethod
    def of_case(cls, case: dict[str, Any], result: Result) -> "Dossier":
        title = same(result.name) if result.name else result.title
        activity = ActivityRecord(id=1, name=result.name, case=case, result=result)
        return cls(title=title, period=result.period, activities=(activity,))


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
