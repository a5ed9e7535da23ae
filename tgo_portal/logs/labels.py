"""A log's columns, settings and months in the user's words."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.period import Period
from methodologies.engine.text import Text
from methodologies.logs import LogColumn, LogSetting
from methodologies.logs.common import COMPLETE, COMPLETE_UNTIL
from methodologies.logs.register import REGISTER
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .models import Log, LogMonth

_MOST_RANGES_NAMED = 4


def column_label(log: Log, column: LogColumn) -> str:
    unit = formats.unit(log.unit_of(column)) if column.kind == "number" else ""
    return f"{say(column.label)} ({unit})" if unit else say(column.label)


def editable_settings(log: Log) -> list[LogSetting]:
    """List the method's settings, except completeness, which is declared on the log's own page."""
    return [s for s in log.definition.settings if s not in (COMPLETE, COMPLETE_UNTIL)]


def settings_in_words(log: Log) -> list[tuple[str, str]]:
    stated = ((s, log.settings.get(s.key) or s.default) for s in editable_settings(log))
    return [(say(s.label), formats.exact(Decimal(value))) for s, value in stated if value]


def why_missing(month: LogMonth) -> str:
    """Say why a month has no reading, naming the uncovered days. It is empty if it has one."""
    if month.fault:
        return say(Text(*month.fault))
    if incomplete := month.log.incomplete_days(month.days):
        message = _("The log is not yet declared complete for %(days)s.")
        return message % {"days": _days([incomplete])}
    if not month.values:
        gap = _("The log does not cover %(days)s.") % {"days": _days(month.uncovered_days)}
        return f"{gap} {_about_first_reading(month)}".strip()
    return ""


def _about_first_reading(month: LogMonth) -> str:
    """Explain a register that starts in this month, even on its first day."""
    starts_late = any(days.start == month.days.start for days in month.uncovered_days)
    if month.log.method != REGISTER.key or not (month.row_count and starts_late):
        return ""
    message = _("A reading holds at the end of its day, so one of %(day)s or earlier is needed.")
    return message % {"day": formats.day(month.days.start - timedelta(days=1))}


def _days(ranges: Sequence[Period]) -> str:
    named = [formats.day(r.start) if r.start == r.end else formats.span(r) for r in ranges]
    if len(named) > _MOST_RANGES_NAMED:
        named[_MOST_RANGES_NAMED:] = ["…"]
    return ", ".join(named)
