"""Reading a row as a person types or pastes it."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import shorten
from methodologies.logs import InvalidCell, LogColumn, ParsedRow, read_row
from methodologies.logs.common import TEXT_COLUMNS
from tgo_portal.core import typed
from tgo_portal.core.formats import say

from .labels import column_label
from .models import Log
from .row_checks import MOST_FAULTS_NAMED

MOST_PASTED_ROWS = 2000
TYPED_TEXT_COLUMNS = tuple(column for column in TEXT_COLUMNS if column.key != "id")

_TIME = re.compile(r"([01]?\d|2[0-4])[:.]([0-5]\d)(:[0-5]\d)?(?: ?น\.?)?")
_SHORT_YEAR = re.compile(r"(\d{1,2}(?:/\d{1,2}/|[^\d/]{3,}))(\d\d)")
_DAY_AND_TIME = re.compile(rf"(.*\d\d)[ ,T]+({_TIME.pattern})")


def typed_number(log: Log, column: LogColumn, written: str) -> Decimal:
    """Read a figure into the column's unit. It may be negative, or be followed by another unit."""
    unsigned = written.strip().lstrip("-−")
    try:
        number, unit = typed.quantity(unsigned)
        number = units.convert(number, unit or log.unit_of(column), log.unit_of(column))
    except Invalid as problem:
        raise typed.refusal(problem) from None
    return number if unsigned == written.strip() else -number


def typed_day(written: str) -> date:
    """Read a row's date. A year of two digits, as in 3/4/69, is in the era that is nearer today."""
    if not (found := _SHORT_YEAR.fullmatch(written.strip())):
        return typed.day(written)
    this_year, digits = timezone.localdate().year, int(found[2])
    year = min(2000 + digits, 2500 + digits, key=lambda y: abs(typed.gregorian(y) - this_year))
    return typed.day(f"{found[1]}{year}")


def typed_time(written: str) -> str:
    """Read a time such as 8.30 or 14:30:05, and write it as a case file does."""
    if not (found := _TIME.fullmatch(written.strip())):
        message = _("“%(typed)s” is not a time. Write hours and minutes, such as 14:30.")
        raise ValidationError(message % {"typed": shorten(written)})
    return f"{int(found[1]):02}:{int(found[2]):02}{found[3] or ''}"


def paste_columns(log: Log, *, gross_and_tare: bool = False) -> list[LogColumn]:
    """List the columns of a pasted row, in order. Those at the end may be left off."""
    method = log.definition
    numbers = list(method.number_columns)
    if has_two_ways(log):
        chosen = method.column_sets[1 if gross_and_tare else 0]
        numbers = [column for column in numbers if column.key in chosen]
    return [*method.date_columns, *numbers, *TYPED_TEXT_COLUMNS]


def has_two_ways(log: Log) -> bool:
    """Whether a row gives either an amount, or a gross weight and a tare."""
    return not any(column.required for column in log.definition.number_columns)


def read_pasted(log: Log, text: str, columns: list[LogColumn]) -> list[ParsedRow]:
    """Read rows copied from a spreadsheet, or refuse them, naming each line that is wrong."""
    lines = list(_lines(text))
    if len(lines) > MOST_PASTED_ROWS:
        message = _("Paste at most %(limit)s rows at a time, or import the spreadsheet.")
        raise ValidationError(message % {"limit": f"{MOST_PASTED_ROWS:,}"})
    rows, faults = [], []
    for number, cells in lines:
        try:
            rows.append(_read_line(log, columns, cells))
        except ValidationError as fault:
            message = _("Line %(line)s: %(cause)s")
            faults.append(message % {"line": number, "cause": fault.messages[0]})
    if faults:
        raise ValidationError(faults[:MOST_FAULTS_NAMED])
    return rows


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    try:
        lines = list(csv.reader(io.StringIO(text), delimiter="\t", strict=True))
    except csv.Error:
        raise ValidationError(_("The text cannot be read: check its quotation marks.")) from None
    for number, cells in enumerate(lines, 1):
        if any(cell.strip() for cell in cells):
            yield number, [cell.strip() for cell in cells]


def _read_line(log: Log, columns: list[LogColumn], cells: list[str]) -> ParsedRow:
    if any(cells[len(columns) :]):
        message = _("It has more than the %(count)s columns that are listed.")
        raise ValidationError(message % {"count": len(columns)})
    written = {}
    for column, cell in zip(columns, cells, strict=False):
        try:
            written[column.key] = _read_cell(log, column, cell) if cell else ""
        except ValidationError as fault:
            raise ValidationError(f"{column_label(log, column)}: {fault.messages[0]}") from None
    return _as_row(log, written)


def _read_cell(log: Log, column: LogColumn, cell: str) -> object:
    if column.kind == "number":
        return typed_number(log, column, cell)
    if column.kind != "date":
        return cell
    if found := _DAY_AND_TIME.fullmatch(cell):
        return f"{typed_day(found[1])}T{typed_time(found[2])}"
    return typed_day(cell)


def _as_row(log: Log, written: Mapping[str, object]) -> ParsedRow:
    try:
        return read_row(log.setup, written)
    except InvalidCell as problem:
        raise ValidationError(say(problem.message)) from None
