"""A period's errors and warnings."""

from typing import Self

from ninja import Router

from methodologies.engine.cells import Cell
from tgo_portal.calculation.dossier.records import ExplainedWarning
from tgo_portal.checks.problems import CheckProblem
from tgo_portal.checks.service import run_checks
from tgo_portal.core.formats import say

from .access import Call, period_for
from .errors import or_errors
from .results import snapshot_of
from .shapes import Number, Shape

router = Router(tags=["Results"])


class CheckedCell(Shape):
    parameter: str
    item: str | None
    month: str | None
    year: int | None

    @classmethod
    def of(cls, cell: Cell) -> Self:
        return cls.model_validate(dict.fromkeys(cls.model_fields) | cell.as_value())


class CheckError(Shape):
    code: str
    message: str
    activity: int | None
    cells: list[CheckedCell]

    @classmethod
    def of(cls, problem: CheckProblem | ExplainedWarning) -> Self:
        fields = {
            "code": problem.code,
            "message": say(problem.message),
            "activity": problem.activity_id,
            "cells": [CheckedCell.of(cell) for cell in problem.places],
        }
        return cls.model_validate(fields)


class CheckWarning(Shape):
    code: str
    message: str
    activity: int | None
    cells: list[CheckedCell]
    tonnes: Number | None
    """The tCO₂e at stake; null if ER is unknown, or if the submission did not record them."""
    explanation: str | None

    @classmethod
    def of(cls, warning: ExplainedWarning) -> Self:
        own = {"tonnes": warning.tonnes, "explanation": warning.explanation or None}
        return cls.model_validate(dict(CheckError.of(warning)) | own)


class Checks(Shape):
    submission: int | None
    """The submitted version that this is; null for today's data."""
    errors: list[CheckError]
    warnings: list[CheckWarning]
    """The most tonnes first."""


@router.get("periods/{int:period_id}/checks", response=or_errors(Checks), url_name="checks")
def get_checks(request: Call, period_id: int, submission: int | None = None) -> Checks:
    """Of today's data while the period is open, and otherwise of its latest submission."""
    period = period_for(request, period_id)
    if snapshot := snapshot_of(period, submission):
        dossier, errors = snapshot.dossier, []
    else:
        found = run_checks(period)
        dossier, errors = found.dossier, [CheckError.of(error) for error in found.errors]
    warnings = [CheckWarning.of(warning) for warning in dossier.warnings]
    return Checks(submission=dossier.version, errors=errors, warnings=warnings)
