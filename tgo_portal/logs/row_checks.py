"""What rows must satisfy, together with the log's other rows, before they are saved."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.logs import MAX_ROWS, ParsedRow, RowFault
from methodologies.logs.rows import in_row
from tgo_portal.core import formats

from .models import Log
from .months import new_faults
from .queries import live_rows, parsed_rows

MOST_FAULTS_NAMED = 10

_NEARBY = timedelta(days=14)
_FUTURE = gettext_lazy("This day is in the future.")
_REPEATED = gettext_lazy(
    "Another row has this reference and these figures. If both are real, use “Add a row”."
)


def check_count_and_days(log: Log, rows: Sequence[ParsedRow]) -> None:
    if log.row_count + sum(not row.id for row in rows) > MAX_ROWS:
        message = _("A log can have %(limit)s rows, counting those that are voided.")
        raise ValidationError(message % {"limit": f"{MAX_ROWS:,}"}, code="too_many_rows")
    today = timezone.localdate()
    if late := next((row for row in rows if row.end > today), None):
        raise ValidationError(about_row(late, _FUTURE), code="future")


def check_against_log(log: Log, rows: Sequence[ParsedRow], void: Collection[int]) -> None:
    if faults := new_faults(log, rows, set(map(str, void)))[:MOST_FAULTS_NAMED]:
        raise ValidationError([ValidationError(_in_words(f), code=f.code) for f in faults])


def check_not_repeated(log: Log, rows: Sequence[ParsedRow]) -> None:
    """Refuse a ticket that is given twice, or that the log has under a nearby date."""
    if not (tickets := [row for row in rows if row.ref]):
        return
    days = min(row.day for row in tickets) - _NEARBY, max(row.day for row in tickets) + _NEARBY
    stored = parsed_rows(log, live_rows(log).filter(day__range=days).exclude(ref=""))
    seen: dict[object, list[date]] = defaultdict(list)
    for row in (*stored, *tickets):
        others = seen[row.ref, frozenset(row.numbers.items())]
        if not row.id and any(abs(row.day - day) <= _NEARBY for day in others):
            raise ValidationError(about_row(row, _REPEATED), code="twice")
        others.append(row.day)


def about_row(row: ParsedRow, cause: Promise | str) -> str:
    """Name a row before a lazily translated message."""
    return formats.say(in_row(formats.in_both_languages(cause), row.day, row.time, row.ref))


def _in_words(fault: RowFault) -> str:
    if fault.row or not fault.days:
        return formats.say(fault.message)
    return f"{formats.slot(fault.days.months[0])}: {formats.say(fault.message)}"
