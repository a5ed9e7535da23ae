"""Describing a derived log for the trace, as plain data."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from methodologies.engine.log_trace import WEIGHT, TracedColumn, TracedLog, TracedSetting
from methodologies.engine.numbers import plain
from methodologies.engine.units import FUEL_UNIT

from .common import TEXT_COLUMNS
from .formulas import RowFormula
from .method import LogColumn
from .months import PlacedRow
from .rows import write_row
from .setup import LogSetup


def trace_log(setup: LogSetup, rows: Sequence[PlacedRow], unit: str) -> TracedLog:
    """Describe a log and its rows. `unit` is that of its monthly readings."""
    method = setup.method
    written = [write_row(method, each.row._replace(numbers=each.numbers)) for each in rows]
    filled = {tuple(cells) for cells in written}
    found = {formula for keys in filled if (formula := setup.formulas.find(keys))}
    formulas = sorted(found, key=lambda formula: len(formula.columns))
    keys = {key for keys in filled for key in keys}
    columns = [
        column
        for column in (*method.columns, *method.carried_columns, *TEXT_COLUMNS)
        if column.key in keys
    ]
    return TracedLog(
        method=method.key,
        label=method.label,
        description=method.description,
        parameter=setup.parameter.name,
        item=setup.item,
        amount_label=method.amount_label,
        amount_unit="" if WEIGHT in keys else unit,
        settings=tuple(_settings(setup)),
        columns=tuple(
            TracedColumn(c.key, c.label, c.kind, _unit(setup, c, formulas, unit), c.carried_from)
            for c in columns
        ),
        formulas=tuple(formula.term for formula in formulas),
        rows=[[cells.get(column.key, "") for column in columns] for cells in written],
    )


def _settings(setup: LogSetup) -> Iterator[TracedSetting]:
    for setting in setup.method.settings:
        if value := setup.settings.get(setting.key):
            written = plain(value) if isinstance(value, Decimal) else str(value).lower()
            yield TracedSetting(setting.key, setting.label, setting.kind, written)


def _unit(setup: LogSetup, column: LogColumn, formulas: Sequence[RowFormula], own: str) -> str:
    """A gas volume's unit depends on the row's formula, so it may be "Nm3, m3"."""
    if stated := setup.units.get(column.unit_of or column.key):
        return stated
    alike = [other for formula in formulas for other in formula.columns if other.key == column.key]
    found = sorted({other.unit_for(setup.parameter) for other in alike or [column]})
    return ", ".join(found).replace(FUEL_UNIT, own)
