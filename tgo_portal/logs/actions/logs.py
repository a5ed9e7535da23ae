"""Starting a log, and changing its units, its settings and the date to which it is complete."""

from collections.abc import Mapping
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies import logs
from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.units import FUEL_UNIT
from methodologies.logs.method import OWN_UNIT
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.core import formats, typed
from tgo_portal.logs.audit_events import log_event
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import logs_in_use
from tgo_portal.projects.actions.activities import save_activity
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity

from .readings import periods_touching, refresh_months, update_readings
from .submitted import counted_by, report_if_counted


def lock_log(log: Log) -> None:
    """Lock the project, read the log and its activity again, and refuse if it is not in use."""
    lock(log.activity.project)
    log.refresh_from_db(fields=["item", "units", "settings", "complete_until", "row_count"])
    vars(log).pop("setup", None)
    log.activity.refresh_setup()
    if not log.is_in_use:
        message = _("The activity's set-up no longer measures this series in this way.")
        raise ValidationError(message, code="not_in_use")


def blank_log(activity: Activity, series: SeriesKey, method: str) -> Log:
    """Return an unsaved log. A fuel's states its unit, so that the set-up cannot change it."""
    log = Log(activity=activity, **series._asdict(), method=method)
    if log.series.parameter.unit_from is not None:
        fuel_unit = activity.setup.unit(log.series)
        for column in log.definition.number_columns:
            if column.unit_of or fuel_unit == FUEL_UNIT:
                continue
            if column.unit == OWN_UNIT:
                log.units[column.key] = fuel_unit
            elif column.unit.endswith(f"/{FUEL_UNIT}"):
                log.units[column.key] = column.unit.removesuffix(FUEL_UNIT) + fuel_unit
    return log


@transaction.atomic
def set_method(*, activity: Activity, series: SeriesKey, method: str, user: User) -> Log | None:
    """Change how one series is measured, and return its log. With no method it is typed monthly."""
    lock(activity.project)
    activity.refresh_setup()
    declared = activity.setup.declared_series.get(series)
    if declared is None or (method and not logs.METHODS[method].fits(declared.parameter)):
        raise ValidationError(
            _("The activity has no such source that can be measured in this way.")
        )
    others = [[name, item, how] for name, item, how in activity.methods if (name, item) != series]
    activity.methods = sorted([*others, [*series, method]] if method else others)
    save_activity(activity=activity, user=user)
    return logs_in_use(activity).get(series)


@transaction.atomic
def change_settings(
    *,
    log: Log,
    units: Mapping[str, str],
    settings: Mapping[str, str],
    user: User,
    reason: str = "",
) -> None:
    """Replace the log's units and settings. Stored numbers stay as written, so months change."""
    lock_log(log)
    changes = differences(_flat(log.units, log.settings), _flat(units, settings))
    if not changes:
        return
    try:
        logs.read_setup(
            log.series.parameter, log.method, item=log.item, units=units, settings=settings
        )
    except Invalid as problem:
        raise typed.refusal(problem) from None
    old_unit = log.setup.unit  # a fuel's months are in it, so their figures would not show this
    log.units, log.settings = dict(units), dict(settings)
    vars(log).pop("setup", None)
    log.save(update_fields=["units", "settings"])
    _record(log, user, "log.settings_changed", changes=changes, reason=reason.strip())
    for period in periods_touching(log):
        changed = refresh_months(log, period)
        if period.is_open:
            update_readings(period, log.activity, user)
        elif changed or log.setup.unit != old_unit:
            report_if_counted(log, period, user, reason)


@transaction.atomic
def declare_complete(*, log: Log, until: date | None, user: User) -> None:
    """Say that the log holds every event up to this day. Months that end later are missing."""
    lock_log(log)
    if until == log.complete_until or not log.needs_completeness:
        return
    if until and until > timezone.localdate():
        raise ValidationError({"until": _("This day is in the future.")})
    periods = periods_touching(log)
    withdrawn = [
        p
        for p in periods
        if (until or date.min)
        < min(log.activity.days_in(p.span).end, log.complete_until or date.min)
    ]
    if relying := next((p for p in withdrawn if not p.is_open and counted_by(log, p)), None):
        message = _("The submitted period %(span)s relies on the log being complete.")
        raise ValidationError({"until": message % {"span": formats.span(relying)}})
    old, log.complete_until = log.complete_until, until
    log.save(update_fields=["complete_until"])
    _record(log, user, "log.declared_complete", old=old, until=until)
    for period in periods:
        if period.is_open:
            update_readings(period, log.activity, user)


def _flat(units: Mapping[str, str], settings: Mapping[str, str]) -> dict[str, str]:
    return {f"unit:{column}": unit for column, unit in units.items()} | dict(settings)


def _record(log: Log, user: User, code: str, **data: object) -> None:
    mark_totals_stale(log.activity)
    audit.record_all(log.activity.project.chain, user, [log_event(log, code, **data)])
