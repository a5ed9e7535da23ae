"""Keeping logs and derived readings in step with changes that the apps below make."""

from methodologies.engine import units
from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.logs.models import Log, LogMonth
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.monitoring import signals
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity
from tgo_portal.projects.signals import methods_changed

from .logs import blank_log
from .readings import refresh_months, update_readings


def connect() -> None:
    methods_changed.connect(_after_setup_change)
    signals.period_dated.connect(_after_new_dates)
    signals.period_reopened.connect(_after_reopening)
    signals.readings_typed.connect(_after_typing)


def _after_setup_change(activity: Activity, user: User, **_signal: object) -> None:
    """Start the logs that the set-up newly names, and count only those that it names."""
    existing = logs_in_use(activity)
    for series, method in activity.setup.log_methods.items():
        if series not in existing:
            blank_log(activity, series, method).save()
        elif not existing[series].row_count:
            _follow_fuel_unit(existing[series])
    periods = [period for period in activity.project.periods.all() if activity.runs_in(period.span)]
    logs = logs_in_use(activity).values()
    known = set(LogMonth.objects.filter(log__in=logs).values_list("log", "period"))
    for period in periods:
        for log in logs:
            if (log.pk, period.pk) not in known:
                refresh_months(log, period)
        if period.status in OPEN:
            update_readings(period, activity, user)


def _follow_fuel_unit(log: Log) -> None:
    """Put a fuel's log that has no rows yet in kilograms, if the set-up has left litres."""
    blank = blank_log(log.activity, log.key, log.method)
    if blank.units and not units.converts(log.setup.unit, blank.setup.unit):
        log.units = blank.units
        log.save(update_fields=["units"])


def _after_new_dates(period: MonitoringPeriod, user: User, **_signal: object) -> None:
    """Work out the months of a period that has been opened or moved."""
    LogMonth.objects.filter(period=period).delete()
    for activity in period.activities.exclude(methods=[]):
        for log in logs_in_use(activity).values():
            refresh_months(log, period)
        update_readings(period, activity, user)


def _after_reopening(period: MonitoringPeriod, **_signal: object) -> None:
    """Catch up with whatever changed in the logs while the period was submitted."""
    derived = Reading.objects.filter(period=period).exclude(derived_from="")
    had_derived = set(derived.values_list("activity", flat=True))
    for activity in period.activities.all():
        if activity.methods or activity.pk in had_derived:
            update_readings(period, activity, None, guard_history=False)


def _after_typing(
    period: MonitoringPeriod, activity: Activity, cells: list[Cell], user: User, **_signal: object
) -> None:
    """Let a derived month come back when a typed one is cleared, or give way to one."""
    if any(cell.parameter in activity.setup.derived_parameters for cell in cells):
        update_readings(period, activity, user)
