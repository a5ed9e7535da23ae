"""Opening, moving and removing monitoring periods."""

from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError, QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core import formats
from tgo_portal.monitoring.history import why_history_is_fixed
from tgo_portal.monitoring.models import OPEN, ExternalPeriod, MonitoringPeriod, Reading, Status
from tgo_portal.monitoring.signals import period_dated, period_opened, period_reopened
from tgo_portal.projects.actions.revisions import mark_all_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.projects.terms import check_order


def lock_open(period: MonitoringPeriod) -> None:
    """Lock the project, and refuse unless the period can still be changed."""
    lock(period.project)
    period.refresh_from_db(fields=["status", "start", "end"])
    if not period.is_open:
        message = _("This period has been submitted, so it cannot be changed.")
        raise ValidationError(message, code="closed")


@transaction.atomic
def open_period(*, project: Project, start: date, end: date, user: User) -> MonitoringPeriod:
    """Open a period, with the previous one's account of how the project ran as a starting text.

    What changed from the PDD is never carried over, since it must be said afresh.
    """
    lock(project)
    period = MonitoringPeriod(project=project, start=start, end=end)
    period.crediting_period = _checked_crediting_period(period)
    if previous := project.periods.filter(end__lt=start).last():
        period.operation = previous.operation
    period.save()
    record(period, user, "period.opened")
    period_opened.send(MonitoringPeriod, period=period, previous=previous)
    period_dated.send(MonitoringPeriod, period=period, user=user)
    return period


@transaction.atomic
def move_period(*, period: MonitoringPeriod, start: date, end: date, user: User) -> None:
    lock_open(period)
    old = [period.start, period.end]
    moved = MonitoringPeriod(pk=period.pk, project=period.project, start=start, end=end)
    crediting_period = _checked_crediting_period(moved)
    check_none_stranded(period.readings.all(), moved.span)
    drop_derived_readings(period, period.readings.exclude(slot__in=moved.span.months))
    # Part of a month may be left, and yet none of an activity's days.
    left_out = period.readings.filter(
        activity__in=period.activities.exclude(pk__in=moved.activities)
    )
    check_none_stranded(left_out, None)
    drop_derived_readings(period, left_out)
    period.start, period.end, period.crediting_period = start, end, crediting_period
    period.save(update_fields=["start", "end", "crediting_period"])
    record(period, user, "period.moved", old=old)
    period_dated.send(MonitoringPeriod, period=period, user=user)


@transaction.atomic
def delete_period(*, period: MonitoringPeriod, user: User) -> None:
    lock_open(period)
    record(period, user, "period.removed")
    drop_derived_readings(period, period.readings.all())
    try:
        period.delete()
    except ProtectedError:
        message = _("Only a period with no readings, evidence or submissions can be removed.")
        raise ValidationError(message) from None


def set_status(period: MonitoringPeriod, status: Status) -> None:
    """Change the period's status. The caller holds the project's lock."""
    period.status = status
    period.save(update_fields=["status"])
    # Whether a period is submitted decides which of its waste the later ones count.
    mark_all_totals_stale(period.project)
    if period.is_open:
        period_reopened.send(MonitoringPeriod, period=period)


def record(period: MonitoringPeriod, user: User | None, code: str, **data: object) -> None:
    """Add an audit entry about a period."""
    audit.record_all(period.project.chain, user, [period_event(period, code, **data)])


def period_event(period: MonitoringPeriod, code: str, **data: object) -> audit.Event:
    days = {"start": period.start, "end": period.end}
    return audit.Event(code, days | data, f"period:{period.pk}")


def check_none_stranded(readings: QuerySet[Reading], days: Period | None) -> None:
    """Refuse if any of these readings was typed, and is for none of the days that are left."""
    slots = set(readings.filter(derived_from="").values_list("slot", flat=True))
    if stranded := sorted(slot for slot in slots if not (days and days.covers(slot))):
        message = _("There are readings for %(month)s, outside these dates. Clear them first.")
        raise ValidationError(message % {"month": formats.slot(stranded[0])})


def drop_derived_readings(period: MonitoringPeriod, among: QuerySet[Reading]) -> None:
    """Delete the derived ones, unless a later, submitted period counts their decay."""
    dropped = among.exclude(derived_from="")
    if not (readings := list(dropped.select_related("activity"))):
        return
    for activity in {reading.activity for reading in readings}:
        cells = [reading.cell for reading in readings if reading.activity == activity]
        if obstacle := why_history_is_fixed(period, activity, cells):
            raise ValidationError(obstacle)
    dropped.delete()
    mark_all_totals_stale(period.project)


def check_unclaimed(period: MonitoringPeriod | ExternalPeriod) -> CreditingPeriod:
    """Refuse days that another period has, and return the crediting period that they lie in."""
    check_order(period.start, period.end)
    creditings = list(period.project.crediting_periods.all())
    crediting = next(
        (c for c in creditings if c.start <= period.start <= period.end <= c.end), None
    )
    if crediting is None:
        message = _("A monitoring period must lie inside one crediting period: %(spans)s.")
        raise ValidationError(message % {"spans": ", ".join(map(formats.span, creditings))})
    if crediting.in_design:
        message = _(
            "The crediting period %(span)s is still in design. Register its forecast first, or "
            "type the PDD's estimate under Details."
        )
        raise ValidationError(message % {"span": formats.span(crediting)})
    here = period.project.periods.filter(start__lte=period.end, end__gte=period.start)
    if clash := next((other for other in here if other != period), None):
        message = _("This overlaps the period %(span)s, and a day can be claimed only once.")
        raise ValidationError(message % {"span": formats.span(clash)})
    if certified := ExternalPeriod.objects.current().overlapping(period).first():
        message = _(
            "This overlaps %(span)s, which was certified elsewhere (%(reference)s). "
            "A day can be claimed only once."
        )
        raise ValidationError(
            message % {"span": formats.span(certified), "reference": certified.reference}
        )
    return crediting


def _checked_crediting_period(period: MonitoringPeriod) -> CreditingPeriod:
    crediting = check_unclaimed(period)
    others = period.project.periods.exclude(pk=period.pk)
    # Deficits and landfill decay run forwards, so what is submitted fixes all that came before it.
    later = others.filter(start__gt=period.end).exclude(status__in=[*OPEN, Status.REJECTED])
    if submitted := later.first():
        message = _(
            "The later period %(span)s has been submitted, so nothing can be added before it."
        )
        raise ValidationError(message % {"span": formats.span(submitted)})
    return crediting
