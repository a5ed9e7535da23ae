"""The monthly readings of a file's log. The arithmetic is the engine's."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import count

from methodologies import logs
from methodologies.engine.cells import Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.period import Period
from methodologies.logs.months import exact_sum, ordinals, runs

from ..cells.addresses import Place
from ..results import CellFault, ParseResult, SheetLog, SheetReading
from ..scope import ImportScope

_RowWithCells = tuple[logs.ParsedRow, Sequence[Place]]


def months_of(log: SheetLog, scope: ImportScope) -> ParseResult:
    """Work out a log's monthly readings, and put the engine's faults on their cells."""
    parameter = scope.methodology.parameters[log.parameter]
    try:
        setup = logs.read_setup(
            parameter, log.method, item=log.item, units=log.units, settings=log.settings
        )
    except Invalid as problem:
        place = next(iter(log.places), None)
        return ParseResult(faults=(CellFault(problem.code, problem.message, place, *log.key),))
    if log.is_daily_amounts:
        rows, faults = list(_runs_of_days(log, scope.period)), list[CellFault]()
    else:
        rows, faults = _read(log, setup)
    places = {id(row): cells for row, cells in rows}
    derivation = logs.derive(setup, (row for row, _cells in rows), scope.period)
    for code, message, at, days in derivation.faults:
        slot = days.months[0] if days and not at else ""
        first = at or next(iter(derivation.months[Slot(slot)].rows if slot else ()), None)
        place = places[id(first)][0] if id(first) in places else None
        faults.append(CellFault(code, message, place, *log.key, slot))
    readings = tuple(_readings(log, setup, derivation, places))
    return ParseResult(readings, faults=tuple(faults), notices=derivation.notices)


def _read(log: SheetLog, setup: logs.LogSetup) -> tuple[list[_RowWithCells], list[CellFault]]:
    rows: list[_RowWithCells] = []
    faults = []
    for row, place in zip(log.rows, log.places, strict=True):
        try:
            rows.append((logs.read_row(setup, row), (place,)))
        except Invalid as problem:
            faults.append(CellFault(problem.code, problem.message, place, *log.key))
    return rows, faults


def _runs_of_days(log: SheetLog, period: Period) -> Iterator[_RowWithCells]:
    """Add up each month's consecutive days as one row, which gives the same month far sooner."""
    dates = map(date.fromisoformat, [row["date"] for row in log.rows])
    position_of = dict(zip(map(date.toordinal, dates), count()))
    for month in period.months:
        days = ordinals(max(month.first_day, period.start), min(month.last_day, period.end))
        for run in runs(filter(position_of.__contains__, days)):
            positions = [position_of[day] for day in run]
            amount = exact_sum([Decimal(log.rows[n]["amount"]) for n in positions])
            first, last = date.fromordinal(run[0]), date.fromordinal(run[-1])
            row = logs.ParsedRow(first, "", last, {"amount": amount})
            yield row, [log.places[n] for n in positions]


def _readings(
    log: SheetLog,
    setup: logs.LogSetup,
    derivation: logs.Derivation,
    places: Mapping[int, Sequence[Place]],
) -> Iterator[SheetReading]:
    unit = "" if setup.unit == setup.parameter.unit else setup.unit
    for slot, month in derivation.months.items():
        used = [place for row in month.rows for place in places[id(row)]]
        sheet = (used or log.places)[0].sheet
        here = [place for place in used or log.places[:1] if place.sheet == sheet]
        cells = ":".join(dict.fromkeys([min(here).address, max(here).address]))
        for name, value in month.values.items():
            if value is not None:
                yield SheetReading(name, log.item, slot, value, unit, sheet, cells, len(used))
