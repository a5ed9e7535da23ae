"""Reading one cell of a log: a date or a number."""

import re
from datetime import date
from decimal import Decimal

from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import check_era
from methodologies.engine.numbers import plain, read_number, shorten
from methodologies.engine.text import Text

from . import messages
from .method import LogColumn, LogSetting

_MOMENT = re.compile(
    r"(?P<day>[1-9][0-9]{3}-[0-9]{2}-[0-9]{2})"
    r"(?:[T ](?P<time>(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?)(?:\+07:00)?)?"
)
# Nearly every cell of a long log is written so, and needs none of `read_number`'s other checks.
_ORDINARY_NUMBER = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,30})?")


class InvalidCell(Invalid):
    """A row or a log's set-up cannot be accepted, because of one column or setting.

    `column` is its key, `message` names it, and `cause` is the message without that name.
    """

    def __init__(self, code: str, message: Text, column: str, cause: Text) -> None:
        super().__init__(code, message)
        self.column = column
        self.cause = cause


def in_column(column: LogColumn | LogSetting, problem: Invalid) -> InvalidCell:
    """Return the problem again, naming where it stood."""
    message = messages.IN_COLUMN.format(label=column.label, key=column.key, message=problem.message)
    return InvalidCell(problem.code, message, column.key, problem.message)


def read_moment(raw: object) -> tuple[date, str]:
    """Read a day, and its Bangkok time as 14:30 or 14:30:05, or "" if it has none."""
    written = raw if isinstance(raw, str) else shorten(raw)
    if found := _MOMENT.fullmatch(written.strip()):
        check_era(int(found["day"][:4]))
        time = found["time"] or ""
        try:
            return date.fromisoformat(found["day"]), time[:5] if time[5:] == ":00" else time
        except ValueError:
            pass
    raise Invalid("bad_date", messages.BAD_DATE.format(date=shorten(raw)))


def read_cell_number(raw: object, *, signed: bool = False, above: str | None = None) -> Decimal:
    if isinstance(raw, str) and _ORDINARY_NUMBER.fullmatch(raw):
        number = Decimal(raw)
    else:
        number = read_number(raw, signed=signed)
    if above is not None and number <= Decimal(above):
        code = "zero_divisor" if above == "0" else "out_of_range"
        raise Invalid(code, messages.NOT_ABOVE.format(value=plain(number), floor=above))
    return number
