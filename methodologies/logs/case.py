"""Reading a case's `logs`, and putting their monthly readings among its values."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from methodologies.engine import given_values
from methodologies.engine import messages as engine_messages
from methodologies.engine.case import Case, as_mapping, as_sequence, find_parameter, unknown_keys
from methodologies.engine.cells import Cell, Slot
from methodologies.engine.faults import Fault, Invalid
from methodologies.engine.given_values import GivenValue
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text
from methodologies.engine.trace import FromLog, Origin

from . import messages
from .cells import read_moment
from .derivation import Derivation, DerivedMonth, days_in_words, derive
from .months import runs
from .rows import MAX_ROWS, ParsedRow, RowFault, in_row, read_row
from .setup import LogSetup, read_setup
from .tracing import trace_log

MAX_LOGS = 1000
_KEYS = {"method", "parameter", "item", "units", "settings", "rows", "source"}
_MOST_FAULTS_NAMED = 100  # in one log


class _DerivedLog(NamedTuple):
    setup: LogSetup
    derivation: Derivation
    source: Text
    position: int  # among the case's traced logs


def read_logs(case: Case, written: Sequence[object]) -> None:
    """Add the logs to a case whose values have been read. Faults are kept on the case."""
    if len(written) > MAX_LOGS:
        raise Invalid("too_many_logs", messages.TOO_MANY_LOGS.format(limit=f"{MAX_LOGS:,}"))
    derived: list[_DerivedLog] = []
    refused: list[tuple[Parameter, str]] = []
    for number, raw in enumerate(written, 1):
        if not isinstance(raw, Mapping):
            message = engine_messages.NOT_OBJECT.format(key=f"logs #{number}")
            case.faults.append(Fault("not_object", message))
        elif log := _read_log(case, raw, refused):
            derived.append(log)
    # Months that rows give come first, since the other kinds of month yield to them.
    for add_month in (_add_given, _add_refused, _add_filled, _add_gap):
        for log in derived:
            for slot, month in log.derivation.months.items():
                add_month(case, log, slot, month)
    for parameter, item in refused:
        for slot in case.period.months:
            _slots(case, parameter, item).setdefault(
                slot, GivenValue(item, slot, unit=parameter.unit)
            )


def _read_log(
    case: Case, raw: Mapping[str, object], refused: list[tuple[Parameter, str]]
) -> _DerivedLog | None:
    """The series of a log that cannot be read go into `refused`, so they are not also missing."""
    series = shorten(raw.get("parameter", "logs")), shorten(raw.get("item") or "")
    case.faults += unknown_keys(raw, _KEYS, *series)
    fed: list[tuple[Parameter, str]] = []
    try:
        parameter = find_parameter(case, raw.get("parameter"))
        item = given_values.read_item(parameter, raw.get("item"))
        # A head count may hold for every type of pig, but its days in the pens may not.
        pair = (p for p in (parameter, parameter.mean_over_days) if p is not None)
        fed = [(p, given_values.read_item(p, item)) for p in pair]
        units, settings = (as_mapping(raw.get(key, {}), key) for key in ("units", "settings"))
        setup = read_setup(parameter, raw.get("method"), item=item, units=units, settings=settings)
        source = given_values.read_source(raw.get("source"))
        rows, faults = _read_rows(setup, as_sequence(raw.get("rows", []), "rows"))
    except Invalid as problem:
        faults = [Fault(problem.code, problem.message, *series)]
    if faults:
        case.faults += _first_few(faults)
        refused += [(parameter, item) for parameter, item in fed if parameter.monthly]
        return None
    derivation = derive(setup, rows, case.period)
    case.faults += _first_few([_fault(setup, fault) for fault in derivation.faults])
    case.logs.append(trace_log(setup, derivation.rows, _unit_of_readings(case, setup)))
    return _DerivedLog(setup, derivation, source, len(case.logs) - 1)


def _unit_of_readings(case: Case, setup: LogSetup) -> str:
    """A fuel whose log states no unit is in the one that its NCV is per."""
    ncv = setup.parameter.unit_from
    if ncv is None or setup.unit != setup.parameter.unit:
        return setup.unit
    items = case.values.get(ncv.name, {})
    given = items.get(setup.item) or items.get("", {})
    units = {value.unit.partition("/")[2] for value in given.values()}
    return units.pop() if len(units) == 1 else setup.unit


def _read_rows(setup: LogSetup, written: Sequence[object]) -> tuple[list[ParsedRow], list[Fault]]:
    if len(written) > MAX_ROWS:
        message = messages.TOO_MANY_ROWS.format(count=f"{len(written):,}", limit=f"{MAX_ROWS:,}")
        raise Invalid("too_many_rows", message)
    rows, faults = [], []
    for number, raw in enumerate(written, 1):
        try:
            rows.append(read_row(setup, raw if type(raw) is dict else as_mapping(raw, "rows")))
        except Invalid as problem:
            faults.append(_unreadable_row(setup, raw, number, problem))
    return rows, faults


def _unreadable_row(setup: LogSetup, raw: object, number: int, problem: Invalid) -> Fault:
    """Name the row by its date, or by its number if the date is what cannot be read."""
    cells = raw if isinstance(raw, Mapping) else {}
    try:
        day, time = read_moment(cells.get(setup.method.date_columns[0].key))
    except Invalid:
        message = messages.IN_ROW_NUMBER.format(number=number, message=problem.message)
    else:
        message = in_row(problem.message, day, time, shorten(cells.get("ref") or ""))
    return Fault(problem.code, message, setup.parameter.name, setup.item)


def _fault(setup: LogSetup, fault: RowFault) -> Fault:
    place = [setup.parameter.name, setup.item]
    if fault.row is None and fault.days:
        place += fault.days.months
    return Fault(fault.code, fault.message, *place)


def _first_few(faults: Sequence[Fault]) -> Iterable[Fault]:
    if len(faults) <= _MOST_FAULTS_NAMED:
        return faults
    message = messages.MORE_FAULTS.format(count=f"{len(faults) - _MOST_FAULTS_NAMED:,}")
    return [*faults[:_MOST_FAULTS_NAMED], faults[_MOST_FAULTS_NAMED]._replace(message=message)]


def _slots(case: Case, parameter: Parameter, item: str) -> dict[Slot, GivenValue]:
    return case.values.setdefault(parameter.name, {}).setdefault(item, {})


def _add_given(case: Case, log: _DerivedLog, slot: Slot, month: DerivedMonth) -> None:
    if month.filled or not month.terms:
        return
    for parameter in log.setup.feeds:
        slots = _slots(case, parameter, log.setup.item)
        if slot in slots:
            message = messages.GIVEN_TWICE.format(method=log.setup.method.key)
            case.faults.append(Fault("twice", message, parameter.name, log.setup.item, slot))
        else:
            slots[slot] = _given_value(log, parameter, slot, month)


def _add_refused(case: Case, log: _DerivedLog, slot: Slot, month: DerivedMonth) -> None:
    item = log.setup.item
    for parameter in log.setup.feeds if month.refused else ():
        _slots(case, parameter, item).setdefault(slot, GivenValue(item, slot, unit=parameter.unit))


def _add_filled(case: Case, log: _DerivedLog, slot: Slot, month: DerivedMonth) -> None:
    """A herd's month yields as a pair: a typed count must not stand beside a filled 0 days."""
    fed = {parameter: _slots(case, parameter, log.setup.item) for parameter in log.setup.feeds}
    if month.filled and not any(slot in slots for slots in fed.values()):
        for parameter, slots in fed.items():
            slots[slot] = _given_value(log, parameter, slot, month)


def _add_gap(case: Case, log: _DerivedLog, slot: Slot, month: DerivedMonth) -> None:
    if month.uncovered and not month.terms:
        message = messages.UNCOVERED.format(days=days_in_words(month.uncovered))
        for parameter in log.setup.feeds:
            case.gaps[Cell(parameter.name, log.setup.item, slot)] = message


def _given_value(
    log: _DerivedLog, parameter: Parameter, slot: Slot, month: DerivedMonth
) -> GivenValue:
    setup = log.setup
    cited = tuple((run.start, run.stop) for run in runs(month.positions))
    rulings = tuple(ruling.key for ruling in month.rulings)
    return GivenValue(
        setup.item,
        slot,
        month.values[parameter.name],
        setup.unit if parameter is setup.parameter else parameter.unit,
        Origin.READING,
        source=log.source,
        from_log=FromLog(log.position, month.terms[parameter.name], cited, rulings),
        remarks=(*log.derivation.notices, *month.rulings),
    )
