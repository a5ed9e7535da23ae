"""What rows must satisfy, together with the log's other rows, before they are saved."""

from collections.abc import Collection, Sequence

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

MOST_FAULTS_NAMED = 10


_FUTURE = gettext_lazy("This day is in the future.")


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


def about_row(row: ParsedRow, cause: Promise | str) -> str:
    """Name a row before a lazily translated message."""
    return formats.say(in_row(formats.in_both_languages(cause), row.day, row.time, row.ref))


def _in_words(fault: RowFault) -> str:
    if fault.row or not fault.days:
        return formats.say(fault.message)
    return f"{formats.slot(fault.days.months[0])}: {formats.say(fault.message)}"
