"""Giving an activity its first and last days."""

from copy import copy
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.core import formats
from tgo_portal.logs.models import LogMonth
from tgo_portal.monitoring.actions.periods import check_none_stranded, drop_derived_readings
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.actions.reasons import with_reason
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity
from tgo_portal.projects.signals import methods_changed, setup_changed


@transaction.atomic
def set_days(
    *,
    activity: Activity,
    first_day: date | None,
    last_day: date | None,
    user: User,
    reason: str | None = None,
) -> None:
    """Set the days on which the activity counts. None leaves that end open."""
    lock(activity.project)
    activity.refresh_from_db(fields=["first_day", "last_day", "is_continued"])
    dated = copy(activity)
    dated.first_day, dated.last_day = first_day, last_day
    if not (changes := differences(_days(activity), _days(dated))):
        return
    _check_days(dated, set(changes))
    data = {"activity": activity.name, "changes": changes}
    event = audit.Event("activity.changed", data, f"activity:{activity.pk}")
    events = with_reason(activity.project, [event], reason)
    for period in activity.project.periods.all():
        if activity.days_in(period.span) != dated.days_in(period.span):
            _clear_lost_days(period, dated)
    dated.save(update_fields=["first_day", "last_day"])
    mark_totals_stale(dated)
    audit.record_all(activity.project.chain, user, events)
    methods_changed.send(Activity, activity=dated, user=user)
    setup_changed.send(Activity, project=activity.project)
    activity.first_day, activity.last_day = first_day, last_day


def _days(activity: Activity) -> dict[str, date | None]:
    return {"first_day": activity.first_day, "last_day": activity.last_day}


def _check_days(activity: Activity, changed: set[str]) -> None:
    set_by_move = {"first_day": bool(activity.original_id), "last_day": activity.is_continued}
    for name in changed:
        if set_by_move[name]:
            raise ValidationError({name: _("This day was set by a move. Undo the move instead.")})
    if (activity.first_day or date.min) > (activity.last_day or date.max):
        raise ValidationError({"last_day": _("The last day is before the first.")})


def _clear_lost_days(period: MonitoringPeriod, dated: Activity) -> None:
    """Drop what was derived for days that the activity no longer has. Typed readings refuse."""
    readings = period.readings.filter(activity=dated)
    if not period.is_open and readings.exists():
        message = _("These dates would change the submitted period %(span)s.")
        raise ValidationError(message % {"span": formats.span(period)})
    days = dated.days_in(period.span) if dated.runs_in(period.span) else None
    check_none_stranded(readings, days)
    drop_derived_readings(period, readings.exclude(slot__in=days.months if days else ()))
    LogMonth.objects.filter(period=period, log__activity=dated).delete()
