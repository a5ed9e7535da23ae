"""Reading one row of a log, and checking all that can be checked without the other rows."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from methodologies.engine import messages as engine_messages
from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import check_ceiling, read_words
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from methodologies.engine.text import Text, day_text, joined

from . import messages
from .cells import InvalidCell, in_column, read_cell_number, read_moment
from .common import TEXT_COLUMNS
from .method import OWN_UNIT, LogColumn, LogMethod

if TYPE_CHECKING:
    from .setup import LogSetup

MAX_ROWS = 500_000  # in one log: fourteen years of 15-minute rows
MAX_LENGTHS = {"ref": 200, "note": 2000, "id": 100}


class ParsedRow(NamedTuple):
    day: date  # its `date`, or its `from`
    time: str  # 14:30 or 14:30:05 in Bangkok; "" if it has none
    end: date  # its `to`; `day` again in a log whose rows have one date
    numbers: Mapping[str, Decimal]  # by column, as written: in the log's own units
    ref: str = ""
    note: str = ""
    id: str = ""


class RowFault(NamedTuple):
    """A fault in a log's rows. Its message names the row's date."""

    code: str
    message: Text
    row: ParsedRow | None  # None: the fault is in a month's value
    days: Period | None  # the days whose months it leaves without a value


def row_fault(code: str, cause: Text, row: ParsedRow, days: Period | None) -> RowFault:
    return RowFault(code, in_row(cause, row.day, row.time, row.ref), row, days)


def in_row(cause: Text, day: date, time: str, ref: str) -> Text:
    """Name a row before a message: by its date, and by its time and reference if it has them."""
    moment = Text(*(f"{words} {time}".strip() for words in day_text(day)))
    form = messages.IN_ROW_WITH_REF if ref else messages.IN_ROW
    return form.format(day=moment, ref=shorten(ref), message=cause)


def read_row(setup: "LogSetup", raw: Mapping[str, object]) -> ParsedRow:
    """Read a row, written as in a case file, or raise InvalidCell. An empty cell may be left in."""
    method = setup.method
    if not raw.keys() <= _keys(method):
        raise _unknown_column(method, raw)
    day, time, end = _read_dates(method, raw)
    numbers = {}
    for column in method.number_columns:
        written = raw.get(column.key)
        if written is not None and written != "":
            read = _read_repeated_number if isinstance(written, str) else _read_number
            numbers[column.key] = read(setup, column, written)
    _check_columns(method, tuple(numbers))
    setup.formulas.find(numbers)
    texts = {column.key: _read_text(column, raw) for column in TEXT_COLUMNS if column.key in raw}
    return ParsedRow(day, time, end, numbers, **texts)


def write_row(method: LogMethod, row: ParsedRow) -> dict[str, str]:
    """Return the row as a case file has it, without its empty cells."""
    first, *others = method.date_columns
    cells = {first.key: f"{row.day}T{row.time}" if row.time else row.day.isoformat()}
    for column in others:
        cells[column.key] = row.end.isoformat()
    for key, number in row.numbers.items():
        cells[key] = format(number, "f")
    for key, words in (("ref", row.ref), ("note", row.note), ("id", row.id)):
        if words:
            cells[key] = words
    return cells


@cache
def _keys(method: LogMethod) -> frozenset[str]:
    return frozenset(column.key for column in (*method.columns, *TEXT_COLUMNS))


def _unknown_column(method: LogMethod, raw: Mapping[str, object]) -> InvalidCell:
    key = next(shorten(key) for key in raw if key not in _keys(method))
    known = ", ".join(column.key for column in (*method.columns, *TEXT_COLUMNS))
    message = messages.UNKNOWN_COLUMN.format(method=method.key, key=key, known=known)
    return InvalidCell("unknown_key", message, key, message)


def _read_dates(method: LogMethod, raw: Mapping[str, object]) -> tuple[date, str, date]:
    first, last = method.date_columns[0], method.date_columns[-1]
    day, time = _read_date(first, raw)
    if last is first:
        return day, time, day
    end, _time = _read_date(last, raw)
    if end < day:
        message = engine_messages.END_BEFORE_START.format(start=day_text(day), end=day_text(end))
        raise in_column(last, Invalid("bad_period", message))
    return day, time, end


def _read_date(column: LogColumn, raw: Mapping[str, object]) -> tuple[date, str]:
    try:
        if raw.get(column.key) in (None, ""):
            raise Invalid("no_value", messages.EMPTY_CELL)
        return read_moment(raw[column.key])
    except Invalid as problem:
        raise in_column(column, problem) from None


def _read_number(setup: "LogSetup", column: LogColumn, written: object) -> Decimal:
    try:
        number = read_cell_number(written, signed=column.signed, above=column.above)
        # A sample or a share has a ceiling of its own; an amount has one only for the month.
        if column.unit == "%" or (column.unit == OWN_UNIT and setup.parameter.kind is Kind.MEAN):
            unit = column.unit_for(setup.parameter)
            check_ceiling(units.convert(number, setup.units.get(column.key, unit), unit), unit)
    except Invalid as problem:
        raise in_column(column, problem) from None
    return number


# A logger writes the same few thousand figures again and again.
_read_repeated_number = lru_cache(maxsize=16_384)(_read_number)


@cache
def _check_columns(method: LogMethod, filled: tuple[str, ...]) -> None:
    """Raise unless the filled number columns make a whole row."""
    sets = [set(keys) for keys in method.column_sets]
    given = set().union(*sets).intersection(filled)
    if given in sets:
        return
    columns = {column.key: column for column in method.number_columns}
    if larger := [keys for keys in sets if given < keys]:
        empty = next(key for key in columns if key in larger[0] - given)
        raise in_column(columns[empty], Invalid("no_value", messages.EMPTY_CELL))
    listed = (joined([columns[key].label for key in keys]) for keys in method.column_sets)
    message = messages.WRONG_COLUMNS.format(sets=joined(listed, messages.OR))
    raise in_column(columns[filled[0]], Invalid("wrong_columns", message))


def _read_text(column: LogColumn, raw: Mapping[str, object]) -> str:
    written = raw.get(column.key)
    if written is None:
        return ""
    if type(written) is int:  # a ticket's number
        written = str(written)
    try:
        limit = MAX_LENGTHS[column.key]
        if isinstance(written, str) and len(written) > limit:
            raise Invalid("too_long", messages.TOO_LONG.format(limit=limit))
        return read_words(written, column.key)
    except Invalid as problem:
        raise in_column(column, problem) from None
