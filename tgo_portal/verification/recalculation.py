"""Recalculating a frozen dossier with other figures in place of some of its own."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies import Refused, Result, calculate
from methodologies.engine import units
from methodologies.engine.cells import Cell
from methodologies.engine.faults import Invalid
from methodologies.engine.log_trace import TracedColumn
from methodologies.engine.numbers import plain
from methodologies.engine.totals import Totals, breaches, combine
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.calculation.log_rows import number_columns
from tgo_portal.core import formats, typed
from tgo_portal.core.series_names import refusal_lines

from .figures import SubmittedFigure, SubmittedRow


class SubmittedNumber(NamedTuple):
    """A number that could be another: an input, or one column of a log's row."""

    figure: SubmittedFigure
    value: Decimal
    unit: str
    column: str = ""
    label: str = ""  # of the column

    @property
    def field(self) -> str:
        """Its name in a form or an address."""
        return "|".join(filter(None, [str(self.figure.address), self.column]))

    @property
    def place(self) -> tuple[str, Cell]:
        """What tells it from every other number of the version."""
        return self.field, self.figure.cell

    @property
    def name(self) -> str:
        return " · ".join(filter(None, [self.figure.name, self.label]))

    @property
    def amount(self) -> str:
        if not self.column:
            return self.figure.amount
        return formats.amount(formats.exact(self.value), self.unit)

    def in_own_unit(self, value: Decimal, unit: str) -> Decimal:
        """Convert a figure to this number's unit. One without a unit is in it already."""
        try:
            return units.convert(value, unit or self.unit, self.unit)
        except Invalid as problem:
            raise typed.refusal(problem) from None


def numbers_of(figure: SubmittedFigure) -> list[SubmittedNumber]:
    """List a row's numbers, or an input's one. A choice has none."""
    if isinstance(figure, SubmittedRow):
        filled = (one for one in number_columns(figure.row.log) if one.key in figure.row.cells)
        return [_of_column(figure, column) for column in filled]
    value = figure.step.value
    return [SubmittedNumber(figure, value, figure.step.unit)] if isinstance(value, Decimal) else []


def number_of(figure: SubmittedFigure, column: str = "") -> SubmittedNumber | None:
    """Return the number in a column, or with no column the figure's first."""
    return next((one for one in numbers_of(figure) if column in ("", one.column)), None)


def _of_column(figure: SubmittedRow, column: TracedColumn) -> SubmittedNumber:
    value = Decimal(figure.row.cells[column.key])
    return SubmittedNumber(figure, value, column.unit, column.key, formats.say(column.label))


class TrialValue(NamedTuple):
    figure: SubmittedFigure
    value: Decimal
    unit: str = ""  # empty for the figure's own
    column: str = ""  # of a log's row; empty for its first number

    @property
    def number(self) -> SubmittedNumber:
        number = number_of(self.figure, self.column)
        assert number is not None
        return number

    @property
    def is_of_row(self) -> bool:
        return isinstance(self.figure, SubmittedRow)

    @property
    def words(self) -> str:
        found = f"{formats.measured(self.value)} {self.unit or formats.unit(self.number.unit)}"
        words = _("The report has %(submitted)s, but %(found)s was found.")
        return words % {"submitted": self.number.amount, "found": found.strip()}


class Recalculation:
    """A dossier's totals under trial values. An activity is calculated once for each set of them.

    Rows are changed first, so a figure that is given for a month overrides that month's rows.
    """

    def __init__(self, dossier: Dossier) -> None:
        self.dossier = dossier
        self._results: dict[tuple[object, ...], Result] = {}

    def totals(self, trials: Sequence[TrialValue] = ()) -> Totals:
        """Return the totals, or raise a ValidationError with the engine's refusal.

        An excerpt's other sites keep their frozen figures.
        """
        dossier = self.dossier
        try:
            results = {one.id: self._result(one, trials) for one in dossier.activities}
            figures = list({**dossier.figures, **results}.values())
            if faults := [fault for own in breaches(figures) for fault in own]:
                raise Refused(dict.fromkeys(faults))
        except Refused as refusal:
            raise ValidationError(refusal_lines(refusal)) from None
        return combine(figures, dossier.period.years, dossier.deficit)

    def _result(self, activity: ActivityRecord, trials: Sequence[TrialValue]) -> Result:
        own = [trial for trial in trials if trial.figure.activity.id == activity.id]
        key = (activity.id, *((trial.number.place, trial.value, trial.unit) for trial in own))
        if key not in self._results:
            self._results[key] = _recalculated(activity, own)
        return self._results[key]


def _recalculated(activity: ActivityRecord, trials: Sequence[TrialValue]) -> Result:
    result, rules = activity.result, activity.result.rules
    if rows := [trial for trial in trials if trial.is_of_row]:
        result = calculate(_with_rows(activity.case, rows), rules=rules, stakes=False)
    values = {trial.figure.cell: _as_value(trial) for trial in trials if not trial.is_of_row}
    case = _without_logs(activity.case, result)
    kept = [value for value in case["values"] if Cell.of_value(value) not in values]
    return calculate(case | {"values": [*kept, *values.values()]}, rules=rules, stakes=False)


def _with_rows(case: dict[str, Any], trials: Sequence[TrialValue]) -> dict[str, Any]:
    """Return the case with these numbers in its logs' rows, whose ids are unique in the portal."""
    cells: dict[str, dict[str, str]] = {}
    for trial in trials:
        assert isinstance(trial.figure, SubmittedRow)
        value = trial.number.in_own_unit(trial.value, trial.unit)
        cells.setdefault(trial.figure.row.id, {})[trial.number.column] = plain(value)
    logs = [
        log | {"rows": [row | cells.get(row.get("id"), {}) for row in log["rows"]]}
        for log in case["logs"]
    ]
    return case | {"logs": logs}


def _without_logs(case: dict[str, Any], result: Result) -> dict[str, Any]:
    """Return the case with its logs' readings as values, so that one can be replaced."""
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


def _as_value(trial: TrialValue) -> dict[str, Any]:
    step = trial.figure.step
    return step.cell.as_value() | {"value": plain(trial.value), "unit": trial.unit or step.unit}
