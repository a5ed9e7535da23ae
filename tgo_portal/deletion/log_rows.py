"""Which rows of the logs go with a period. A log belongs to its activity, and so outlives one."""

from collections.abc import Iterator

from django.db.models import QuerySet

from tgo_portal.logs.models import Log, LogRow
from tgo_portal.logs.queries import bearing_rows, live_rows
from tgo_portal.monitoring.models import MonitoringPeriod


def rows_of(period: MonitoringPeriod) -> Iterator[tuple[Log, QuerySet[LogRow]]]:
    """Yield each log with its rows inside the period that no other period's readings need."""
    others = list(period.project.periods.exclude(pk=period.pk))
    for log in Log.objects.filter(activity__project=period.project_id).select_related("activity"):
        # Such a log has to stay complete for these days, so without its rows it would give zeros.
        if any(is_complete_into(log, other) for other in others if other.start > period.end):
            continue
        rows = live_rows(log).filter(day__gte=period.start, end__lte=period.end)
        for other in others:
            rows = rows.exclude(pk__in=bearing_rows(log, other.span))
        yield log, rows


def is_complete_into(log: Log, period: MonitoringPeriod) -> bool:
    """Say whether the log is declared complete for any of the period's days."""
    return log.complete_until is not None and log.complete_until >= period.start
