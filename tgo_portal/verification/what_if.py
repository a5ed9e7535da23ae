"""The effect on ER of other figures, worked out on a copy of the frozen cases."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies import Refused, calculate
from methodologies.engine.cells import Cell
from methodologies.engine.numbers import ZERO, plain
from methodologies.engine.totals import Totals, breaches, combine
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.core import formats
from tgo_portal.core.series_names import (
    refusal_lines,
)

from .changes import signed
from .figures import SubmittedFigure


class TrialValue(NamedTuple):
    figure: SubmittedFigure
    value: Decimal
    unit: str = ""  # empty for the figure's own

    @property
    def words(self) -> str:
        found = f"{formats.exact(self.value)} {self.unit or formats.unit(self.figure.step.unit)}"
        words = _("The report has %(submitted)s, but %(found)s was found.")
        return words % {"submitted": self.figure.amount, "found": found.strip()}


@dataclass(frozen=True)
class WhatIfResult:
    before: Totals
    after: Totals
    materiality: Decimal
    recalculates: bool  # whether this release gets the frozen ER from the frozen cases

    @property
    def change(self) -> Decimal:
        return _reduction(self.after) - _reduction(self.before)

    @property
    def threshold(self) -> Decimal:
        return abs(_reduction(self.before)) * self.materiality / 100

    @property
    def percent(self) -> Decimal | None:
        base = abs(_reduction(self.before))
        return 100 * abs(self.change) / base if base else None

    @property
    def is_material(self) -> bool:
        return abs(self.change) > self.threshold

    @property
    def words(self) -> str:
        words = _(
            "ER would change by %(change)s tCO₂e, which is %(percent)s%% of it. "
            "The threshold is %(threshold)s tCO₂e."
        )
        return words % {
            "change": signed(self.change),
            "percent": formats.tonnes(self.percent),
            "threshold": formats.tonnes(self.threshold),
        }


def what_if(
    dossier: Dossier, trial_values: Sequence[TrialValue], materiality: Decimal
) -> WhatIfResult:
    """Calculate ER with and without the trial values, so that the difference is theirs alone."""
    try:
        before, after = _totals(dossier, ()), _totals(dossier, trial_values)
    except Refused as refusal:
        raise ValidationError(refusal_lines(refusal)) from None
    return WhatIfResult(before, after, materiality, before.total == dossier.totals.total)


def _totals(dossier: Dossier, trial_values: Sequence[TrialValue]) -> Totals:
    """Recalculate the dossier's activities. An excerpt's other sites keep their frozen figures."""
    results = {
        one.id: calculate(_case(one, trial_values), rules=one.result.rules, stakes=False)
        for one in dossier.activities
    }
    figures = list({**dossier.figures, **results}.values())
    if faults := [fault for own in breaches(figures) for fault in own]:
        raise Refused(dict.fromkeys(faults))
    return combine(figures, dossier.period.years, dossier.deficit)


def _case(activity: ActivityRecord, trial_values: Sequence[TrialValue]) -> dict[str, Any]:
    own = {s.figure.cell: _row(s) for s in trial_values if s.figure.activity.id == activity.id}
    case = _without_logs(activity)
    kept = [row for row in case["values"] if Cell.of_value(row) not in own]
    return case | {"values": [*kept, *own.values()]}


def _without_logs(activity: ActivityRecord) -> dict[str, Any]:
    """Return the case with its logs' frozen readings as values, so that one can be replaced."""
    case, result = activity.case, activity.result
    derived = [
        step.cell.as_value() | {"value": plain(step.value), "unit": step.unit}
        for step in result.steps.values()
        if step.from_log and isinstance(step.value, Decimal)
    ]
    declared = [Cell(log.parameter, log.item).as_value() for log in result.logs]
    return case | {
        "logs": [],
        "sources": [*case.get("sources", []), *declared],
        "values": [*case.get("values", []), *derived],
    }


def _row(trial: TrialValue) -> dict[str, Any]:
    step = trial.figure.step
    return step.cell.as_value() | {"value": plain(trial.value), "unit": trial.unit or step.unit}


def _reduction(totals: Totals) -> Decimal:
    return totals.total["ER"] or ZERO  # never unknown, as neither side is provisional
