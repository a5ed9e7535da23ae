"""Changes to the register of meters. A submission keeps its own copy of the register."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import units
from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import changes_to
from tgo_portal.evidence.models import ELECTRICITY_UNITS, Calibration, Meter
from tgo_portal.evidence.queries import measurable
from tgo_portal.monitoring.models import OPEN
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity


@transaction.atomic
def save_meter(*, meter: Meter, user: User) -> Meter:
    lock(meter.activity.project)
    _check_series(meter)
    _check_error("maximum_error", meter.maximum_error, may_be_zero=False)
    unmoved = meter.activity.meters.filter(pk=meter.pk, parameter=meter.parameter, item=meter.item)
    if meter.pk and not unmoved.exists():
        _check_error_not_submitted(meter)
    if meter.installed_on and meter.removed_on and meter.removed_on < meter.installed_on:
        raise ValidationError({"removed_on": _("This is before the meter entered service.")})
    twins = meter.activity.meters.filter(name=meter.name, serial=meter.serial)
    if twins.exclude(pk=meter.pk).exists():
        message = _("The activity already has a meter of this name and serial number.")
        raise ValidationError({"name": message})
    new = meter.pk is None
    if changes := changes_to(meter, new=new):
        for former in Activity.objects.filter(meters=meter.pk) if meter.pk else ():
            mark_totals_stale(former)
        meter.save()
        code = "meter.added" if new else "meter.changed"
        _record(meter, user, code, changes=changes, parameter=meter.parameter, item=meter.item)
    return meter


@transaction.atomic
def delete_meter(*, meter: Meter, user: User) -> None:
    lock(meter.activity.project)
    _check_error_not_submitted(meter)
    _record(meter, user, "meter.removed")
    meter.delete()


@transaction.atomic
def save_calibration(*, calibration: Calibration, user: User) -> Calibration:
    project = calibration.meter.activity.project
    lock(project)
    if calibration.calibrated_on > timezone.localdate():
        raise ValidationError({"calibrated_on": _("This day is in the future.")})
    if calibration.valid_until < calibration.calibrated_on:
        raise ValidationError({"valid_until": _("This is before the day of the calibration.")})
    _check_error("error_found", calibration.error_found, may_be_zero=True)
    certificates = project.evidence.filter(removed=False)
    if calibration.certificate and not certificates.contains(calibration.certificate):
        raise ValidationError({"certificate": _("This file is not among the project's files.")})
    new = calibration.pk is None
    if changes := changes_to(calibration, new=new):
        calibration.save()
        code = "calibration.added" if new else "calibration.changed"
        _record_calibration(calibration, user, code, changes=changes)
    return calibration


@transaction.atomic
def delete_calibration(*, calibration: Calibration, user: User) -> None:
    lock(calibration.meter.activity.project)
    _record_calibration(calibration, user, "calibration.removed")
    calibration.delete()


def _check_series(meter: Meter) -> None:
    series = measurable(meter.activity).get(SeriesKey(meter.parameter, meter.item))
    if series is None:
        raise ValidationError({"measures": _("The activity has no such source.")})
    if meter.utility and series.parameter.unit not in ELECTRICITY_UNITS:
        raise ValidationError({"utility": _("Only a meter of electricity can be a utility's.")})
    if meter.capacity_kw is None:
        return
    if not meter.capacity_kw:
        raise ValidationError({"capacity_kw": _("Give a capacity above 0, or leave this empty.")})
    try:
        units.convert(meter.capacity_kw, "kWh", series.parameter.unit)
    except Invalid:
        message = _("Only a meter of electricity or heat can have a rated capacity.")
        raise ValidationError({"capacity_kw": message}) from None


def _check_error(field: str, error: Decimal | None, *, may_be_zero: bool) -> None:
    if error is not None and not (0 <= error <= 100 and (error or may_be_zero)):
        raise ValidationError({field: _("Give a percentage above 0 and at most 100.")})


def _check_error_not_submitted(meter: Meter) -> None:
    """Keep the meter on its series, since later periods carry the adjusted tonnages forward."""
    if meter.applied_errors.exclude(period__status__in=OPEN).exists():
        message = _(
            "This meter's error was applied in a submitted period. "
            "End its service instead, and add another meter."
        )
        raise ValidationError(message)


def _record_calibration(calibration: Calibration, user: User, code: str, **data: object) -> None:
    days = {"start": calibration.calibrated_on, "end": calibration.valid_until}
    _record(calibration.meter, user, code, **days, **data)


def _record(meter: Meter, user: User, code: str, **data: object) -> None:
    mark_totals_stale(meter.activity)
    chain = meter.activity.project.chain
    audit.record(chain, user, code, f"meter:{meter.pk}", meter=meter.name, **data)
