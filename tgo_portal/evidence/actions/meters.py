"""Changes to the register of meters. A submission keeps its own copy of the register."""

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
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.evidence.queries import measurable
from tgo_portal.projects.locks import lock


@transaction.atomic
def save_meter(*, meter: Meter, user: User) -> Meter:
    lock(meter.activity.project)
    _check_series(meter)
    if meter.installed_on and meter.removed_on and meter.removed_on < meter.installed_on:
        raise ValidationError({"removed_on": _("This is before the meter entered service.")})
    twins = meter.activity.meters.filter(name=meter.name, serial=meter.serial)
    if twins.exclude(pk=meter.pk).exists():
        message = _("The activity already has a meter of this name and serial number.")
        raise ValidationError({"name": message})
    new = meter.pk is None
    if changes := changes_to(meter, new=new):
        meter.save()
        code = "meter.added" if new else "meter.changed"
        _record(meter, user, code, changes=changes, parameter=meter.parameter, item=meter.item)
    return meter


@transaction.atomic
def delete_meter(*, meter: Meter, user: User) -> None:
    lock(meter.activity.project)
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
    if meter.capacity_kw is None:
        return
    if not meter.capacity_kw:
        raise ValidationError({"capacity_kw": _("Give a capacity above 0, or leave this empty.")})
    try:
        units.convert(meter.capacity_kw, "kWh", series.parameter.unit)
    except Invalid:
        message = _("Only a meter of electricity or heat can have a rated capacity.")
        raise ValidationError({"capacity_kw": message}) from None


def _record_calibration(calibration: Calibration, user: User, code: str, **data: object) -> None:
    days = {"start": calibration.calibrated_on, "end": calibration.valid_until}
    _record(calibration.meter, user, code, **days, **data)


def _record(meter: Meter, user: User, code: str, **data: object) -> None:
    chain = meter.activity.project.chain
    audit.record(chain, user, code, f"meter:{meter.pk}", meter=meter.name, **data)
