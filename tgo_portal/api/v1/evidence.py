"""A period's evidence: its files, what each supports, and the choices that take evidence."""

from typing import Literal, Self

from ninja import Router

from methodologies.engine.cells import Cell
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import ActivityRecord, ChoiceRecord, EvidenceRecord
from tgo_portal.core.formats import say

from .access import Call, period_for
from .errors import or_errors
from .results import snapshot_of
from .shapes import CellFields, Shape, cell_fields

router = Router(tags=["Results"])


class StoredFile(Shape):
    name: str
    sha256: str
    size: int


class RegisteredDocument(StoredFile):
    kind: Literal["pdd", "monitoring_plan", "validation_report"]


class SupportingFile(StoredFile):
    kind: Literal["source", "transcription", "export"]
    """An imported file is a transcription until it is declared an original export."""
    supports: list[CellFields]
    outdated: list[CellFields]
    """What it was attached to, and has changed since."""
    rows: int
    """How many rows of a log it supports."""

    @classmethod
    def of(cls, record: EvidenceRecord) -> Self:
        return cls.model_validate(
            _file_fields(record)
            | {
                "kind": record.kind or "source",
                "supports": [_cell(cell) for cell in record.supports],
                "outdated": [_cell(cell) for cell in record.outdated],
                "rows": len(record.rows),
            }
        )


class DecidingChoice(CellFields):
    """An option has its name as `parameter`; a condition has `condition`, and its key as `item`."""

    label: str
    answer: str
    has_evidence: bool

    @classmethod
    def of(cls, choice: ChoiceRecord, activity: ActivityRecord) -> Self:
        return cls(
            **cell_fields(*choice.cell),
            label=say(choice.label),
            answer=say(choice.answer),
            has_evidence=choice.cell in activity.cells_with_a_source,
        )


class ActivityEvidence(Shape):
    id: int
    files: list[SupportingFile]
    choices: list[DecidingChoice]


class PeriodEvidence(Shape):
    documents: list[RegisteredDocument]
    activities: list[ActivityEvidence]


@router.get(
    "periods/{int:period_id}/evidence", response=or_errors(PeriodEvidence), url_name="evidence"
)
def get_evidence(request: Call, period_id: int, submission: int | None = None) -> PeriodEvidence:
    """The files behind the period's figures and choices, and the project's registered documents."""
    period = period_for(request, period_id)
    snapshot = snapshot_of(period, submission)
    dossier = snapshot.dossier if snapshot else live_dossier(period)
    return PeriodEvidence(
        documents=[
            RegisteredDocument.model_validate(_file_fields(one.file) | {"kind": one.kind})
            for one in dossier.documents
        ],
        activities=[
            ActivityEvidence(
                id=activity.id,
                files=[SupportingFile.of(record) for record in activity.evidence],
                choices=[DecidingChoice.of(choice, activity) for choice in activity.choices],
            )
            for activity in dossier.activities
        ],
    )


def _file_fields(record: EvidenceRecord) -> dict[str, object]:
    return {"name": record.name, "sha256": record.sha256, "size": record.size}


def _cell(cell: Cell) -> CellFields:
    return CellFields(**cell_fields(*cell))
