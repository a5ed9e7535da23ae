"""Finding an activity's logs, and the rows that bear on a range of days."""

from collections.abc import Iterable
from datetime import date

from django.db.models import Max, Min, QuerySet, prefetch_related_objects

from methodologies.engine.cells import SeriesKey
from methodologies.engine.period import Period
from methodologies.logs import ParsedRow, Reach
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .models import Log, LogMonth, LogRow, read_numbers


def logs_in_use(activity: Activity) -> dict[SeriesKey, Log]:
    """Return the logs that the set-up names, in the order of their series."""
    methods = activity.setup.log_methods
    stored = {(log.key, log.method): log for log in activity.logs.all()} if methods else {}
    return {key: stored[key, method] for key, method in methods.items() if (key, method) in stored}


def logs_of(activities: Iterable[Activity]) -> list[Log]:
    """List the logs that many activities use, in at most two queries."""
    keeping = [activity for activity in activities if activity.methods]
    Activity.load_setups(keeping)
    prefetch_related_objects(keeping, "logs")
    return [log for activity in keeping for log in logs_in_use(activity).values()]


def months_of(logs: Iterable[Log], period: MonitoringPeriod) -> list[LogMonth]:
    """Return these logs' months in a period, in one query."""
    by_id = {log.pk: log for log in logs}
    months = list(LogMonth.objects.filter(log__in=by_id, period=period))
    for month in months:
        month.log, month.period = by_id[month.log_id], period
    return months


def live_rows(log: Log) -> QuerySet[LogRow]:
    """Return the rows that are not voided. A log that is not saved yet has none."""
    return LogRow.objects.filter(log=log.pk, voided=False) if log.pk else LogRow.objects.none()


def bearing_rows(log: Log, days: Period) -> QuerySet[LogRow]:
    """Return the rows from which these days' readings are worked out."""
    return rows_for_days(log, live_rows(log), days)


def rows_for_days(log: Log, rows: QuerySet[LogRow], days: Period) -> QuerySet[LogRow]:
    """Keep those of the log's rows that bear on these days, by the way that its method reaches."""
    reach = log.definition.reach
    if reach is Reach.OVERLAPPING:
        return rows.filter(day__lte=days.end, end__gte=days.start)
    if reach is Reach.NEIGHBOURING:
        days = widened_to_neighbours(log, days)
    return rows.filter(day__range=(days.start, days.end))


def widened_to_neighbours(log: Log, days: Period) -> Period:
    """Widen a range to the nearest day with a row on each side."""
    rows = live_rows(log)
    before: date | None = rows.filter(day__lt=days.start).aggregate(day=Max("day"))["day"]
    after: date | None = rows.filter(day__gt=days.end).aggregate(day=Min("day"))["day"]
    return Period(before or days.start, after or days.end)


def parsed_rows(log: Log, rows: QuerySet[LogRow]) -> list[ParsedRow]:
    """Load rows as the engine takes them, with each one's primary key as its `id`."""
    method = log.definition
    columns = rows.values_list("pk", "day", "time", "end", "numbers", "ref", "note")
    return [
        ParsedRow(day, time, end, read_numbers(method, numbers), ref, note, str(pk))
        for pk, day, time, end, numbers, ref, note in columns.iterator(chunk_size=5000)
    ]
