"""A result's trace as the API gives it: flat, in words, and apart from the stored form."""

from decimal import Decimal
from typing import Self

import methodologies
from methodologies.engine import trace
from methodologies.engine.numbers import plain
from methodologies.engine.typeset import Typesetter, as_text
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.calculation.log_rows import TracedRow
from tgo_portal.calculation.log_typeset import LogTypesetter
from tgo_portal.core.formats import language, say

from .estimates import EstimateDetails
from .shapes import Number, Shape, cell_fields


class Equation(Shape):
    symbols: str
    numbers: str
    """The same with its figures put in, rounded for reading."""
    uses: list[str]
    """The keys of the steps that it draws on, which all come earlier."""


class LogWorking(Shape):
    """How a monthly reading came from a log."""

    method: str
    label: str
    description: str
    settings: dict[str, str]
    formulas: list[str]
    """What each row counts as, in the columns' names."""
    words: str
    """What the month is made of."""
    numbers: str
    """The same with its figures put in, rounded for reading."""
    row_count: int
    rulings: list[str]

    @classmethod
    def of(cls, from_log: trace.FromLog, result: methodologies.Result) -> Self:
        log = result.logs[from_log.log]
        setter = LogTypesetter(log)
        return cls(
            method=log.method,
            label=say(log.label),
            description=say(log.description),
            settings={setting.key: setting.value for setting in log.settings},
            formulas=[as_text(setter.formula(formula)) for formula in log.formulas],
            words=as_text(setter.month_words(from_log.term)),
            numbers=as_text(setter.month_numbers(from_log.term)),
            row_count=from_log.row_count,
            rulings=[say(r.text) for r in result.rulings if r.key in from_log.rulings],
        )


class CountedRow(Shape):
    """A log's row, as a result counted it."""

    activity: int
    parameter: str
    item: str | None
    cells: dict[str, str]
    """By column, as in a case file. A register's row also has the reading that it rose from."""
    units: dict[str, str]
    amount: Number | None
    """What the method's formula gives for the row, before any sharing among days."""
    evidence: list[str]
    """The SHA-256 of each file that supports this row."""

    @classmethod
    def of(cls, activity: ActivityRecord, row: TracedRow) -> Self:
        log, amount = row.log, row.term.value if row.term else None
        return cls(
            activity=activity.id,
            parameter=log.parameter,
            item=log.item or None,
            cells=row.cells,
            units={c.key: c.unit for c in log.columns if c.unit and c.key in row.cells},
            amount=amount if isinstance(amount, Decimal) else None,
            evidence=[record.sha256 for record in activity.row_evidence.get(row.id, ())],
        )


class Step(Shape):
    key: str
    """Unique in this trace, and otherwise opaque."""
    name: str
    label: str
    item: str | None
    month: str | None
    year: int | None
    """With neither month nor year, it is for the whole period."""
    value: str | None
    """An unrounded decimal, or a choice. Null is unknown."""
    unit: str
    origin: trace.Origin
    clause: str | None
    """Of the methodology's document."""
    equation: Equation | None
    log: LogWorking | None
    """For a reading that a log gave. `result/rows` lists its rows."""
    conditions: list[str]
    """The options and absent sources that shaped it."""
    source: str | None
    entered: str | None
    """As given, if that was in another unit."""
    default: Number | None
    """The document's default, where this overrides it."""
    reason: str | None
    unconfirmed: bool
    estimate: EstimateDetails | None
    """For a reading that is wholly or partly estimated."""

    @classmethod
    def of(cls, step: trace.Step, setter: Typesetter, result: methodologies.Result) -> Self:
        quantity, where = setter.quantities[step.name], cell_fields(step.name, step.item, step.slot)
        return cls(
            key=step.key,
            name=where.pop("parameter"),
            label=say(quantity.label),
            **where,
            value=_value(step),
            unit=step.unit,
            origin=step.origin,
            clause=quantity.clause or None,
            equation=_equation(step.term, setter) if step.term else None,
            log=LogWorking.of(step.from_log, result) if step.from_log else None,
            conditions=[say(condition) for condition in step.conditions],
            source=say(step.source) or None,
            entered=step.entered or None,
            default=step.default,
            reason=step.reason or None,
            unconfirmed=step.unconfirmed,
            estimate=EstimateDetails.of(step.estimate) if step.estimate else None,
        )


def steps_of(result: methodologies.Result) -> list[Step]:
    """List the steps that count, leaving out any branch that was not taken."""
    setter = Typesetter(result.steps, result.quantities, language())
    return [Step.of(step, setter, result) for step in result.steps.values() if step.used]


def counted_rows(activity: ActivityRecord, key: str | None) -> list[TracedRow]:
    """List the rows behind one step, or with no key those of all the activity's logs."""
    result = activity.result
    if key is None:
        return [TracedRow(log, n) for log in result.logs for n in range(len(log.rows))]
    from_log = result.steps[key].from_log if key in result.steps else None
    return [TracedRow(result.logs[from_log.log], n) for n in from_log.positions] if from_log else []


def _equation(term: trace.Term, setter: Typesetter) -> Equation:
    return Equation(
        symbols=as_text(setter.symbols(term)),
        numbers=as_text(setter.numbers(term)),
        uses=[key for key in dict.fromkeys(term.keys()) if setter.steps[key].used],
    )


def _value(step: trace.Step) -> str | None:
    if step.value is None or step.origin is trace.Origin.MISSING:  # missing is not zero
        return None
    if isinstance(step.value, bool):
        return str(step.value).lower()
    return plain(step.value) if isinstance(step.value, Decimal) else step.value
