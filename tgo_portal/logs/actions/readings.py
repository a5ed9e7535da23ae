"""Storing a log's months, and making them the readings of the open periods."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from decimal import Decimal

from methodologies.engine import units
from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import ARITHMETIC, plain
from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.logs.additions import Addition
from tgo_portal.logs.models import Log, LogAttachment, LogMonth
from tgo_portal.logs.months import derive_months
from tgo_portal.logs.queries import logs_in_use, months_of
from tgo_portal.monitoring.actions.derived import replace_derived_readings
from tgo_portal.monitoring.models import DerivedFrom, MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

_MONTH_FIELDS = [
    *("values", "filled", "uncovered", "fault"),
    *("row_count", "rows_without_evidence", "rows_with_outdated_evidence", "source_files"),
]


def periods_touching(log: Log, days: Period | None = None) -> list[MonitoringPeriod]:
    """Return the periods in which the log's activity has any of these days, or any day at all."""
    span = log.activity.days_in(days or Period(date.min, date.max))
    if span.start > span.end:
        return []
    return list(log.activity.project.periods.filter(start__lte=span.end, end__gte=span.start))


def refresh_months(log: Log, period: MonitoringPeriod, days: Period | None = None) -> bool:
    """Work out the log's months in a period again, and return whether any figure changed."""
    old = dict(LogMonth.objects.filter(log=log, period=period).values_list("slot", "values"))
    months = derive_months(log, period, days)
    _store(months)
    return any(old.get(month.slot) != month.values for month in months)


def add_to_months(
    addition: Addition, period: MonitoringPeriod, *, source_file_id: int | None, attached: bool
) -> bool:
    """Add new rows to the stored months. If one of those has a fault, do nothing and say so."""
    log, added = addition.log, addition.by_month(addition.log.activity.days_in(period.span))
    months = [month for month in months_of([log], period) if month.slot in added]
    if any(month.fault for month in months):
        return False
    for month in months:
        amount, row_count = added[Slot(month.slot)]
        totals = {name: ARITHMETIC.add(value, amount) for name, value in month.figures.items()}
        month.values, month.filled = {name: plain(total) for name, total in totals.items()}, False
        month.row_count += row_count
        if source_file_id and not attached:
            month.source_files = sorted({*month.source_files, source_file_id})
        elif not attached:
            month.rows_without_evidence += row_count
    LogMonth.objects.bulk_update(months, _MONTH_FIELDS)
    return True


def update_readings(
    period: MonitoringPeriod, activity: Activity, user: User | None, *, guard_history: bool = True
) -> None:
    """Make an open period's derived readings what its logs and its set-up now give.

    A typed reading is never overwritten. If a log's rows give its month too, the checks say so.
    """
    stored = {r.cell: r for r in Reading.objects.filter(period=period, activity=activity)}
    typed = {cell for cell, reading in stored.items() if not reading.derived_from}
    wanted = [*_from_logs(period, activity, typed), *_from_the_calendar(period, activity)]
    replace_derived_readings(
        period=period,
        activity=activity,
        stored=stored,
        wanted={reading.cell: reading for reading in wanted if reading.cell not in typed},
        user=user,
        guard_history=guard_history,
    )


def _store(months: Iterable[LogMonth]) -> None:
    LogMonth.objects.bulk_create(
        months,
        update_conflicts=True,
        unique_fields=["log", "period", "slot"],
        update_fields=_MONTH_FIELDS,
    )


def _from_logs(
    period: MonitoringPeriod, activity: Activity, typed: Collection[Cell]
) -> Iterator[Reading]:
    logs = logs_in_use(activity).values()
    whole = LogAttachment.objects.filter(log__in=logs, row=None)
    wholly_supported = set(whole.values_list("log", flat=True))
    for month in months_of(logs, period):
        log = month.log
        cells = [series.cell(month.slot) for series in log.fed_series]
        if month.filled and any(cell in typed for cell in cells):
            continue  # a herd's count and its days give way together
        has_evidence = log.pk in wholly_supported or not month.rows_without_evidence
        for name, value in month.readings.items():
            cell = Cell(name, log.item, month.slot)
            reading = _reading(period, activity, cell, *_in_series_unit(log, cell.series, value))
            reading.derived_from = DerivedFrom.NO_ROWS if month.filled else DerivedFrom.ROWS
            reading.log_has_evidence = has_evidence
            yield reading


def _from_the_calendar(period: MonitoringPeriod, activity: Activity) -> Iterator[Reading]:
    span = activity.days_in(period.span)
    for series in activity.setup.every_day_series:
        for month in span.months:
            days = Decimal(span.days_of_month(month))
            reading = _reading(period, activity, series.cell(month), days, series.parameter.unit)
            reading.derived_from = DerivedFrom.CALENDAR
            yield reading


def _in_series_unit(log: Log, key: SeriesKey, value: Decimal) -> tuple[Decimal, str]:
    """Convert a fuel's figure to its series' unit. Litres stay litres if that is now kilograms."""
    setup = log.activity.setup
    if key != log.key:
        return value, setup.methodology.parameters[key.parameter].unit
    unit = setup.unit(log.series)
    try:
        return units.convert(value, log.setup.unit, unit), unit
    except Invalid:
        return value, log.setup.unit


def _reading(
    period: MonitoringPeriod, activity: Activity, cell: Cell, value: Decimal, unit: str
) -> Reading:
    return Reading(period=period, activity=activity, **cell._asdict(), value=value, unit=unit)
