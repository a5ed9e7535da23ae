"""Applying a meter's error for a period's lapsed days, and taking it back."""

from collections.abc import Mapping
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.evidence.models import AppliedMeterError, Calibration, Meter
from tgo_portal.monitoring.actions.periods import lock_open, record
from tgo_portal.monitoring.history import why_history_is_fixed
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.actions.revisions import mark_totals_stale

from .meters import save_calibration, save_meter


@transaction.atomic
def apply_meter_error(
    *,
    period: MonitoringPeriod,
    meter: Meter,
    maximum_error: Decimal,
    errors_found: Mapping[Calibration, Decimal | None],
    user: User,
) -> None:
    """Keep the errors with the meter and its late calibrations, and apply them in this period."""
    _lock(period, meter)
    if not meter.error_applies_in(period.span):
        raise ValidationError(_("This meter has no error to apply in this period."))
    meter.maximum_error = maximum_error
    save_meter(meter=meter, user=user)
    for calibration, found in errors_found.items():
        calibration.error_found = found
        save_calibration(calibration=calibration, user=user)
    _applied, created = AppliedMeterError.objects.get_or_create(period=period, meter=meter)
    if created:
        mark_totals_stale(meter.activity)
        record(period, user, "meter_error.applied", meter=meter.name)


@transaction.atomic
def withdraw_meter_error(*, period: MonitoringPeriod, meter: Meter, user: User) -> None:
    _lock(period, meter)
    deleted, _by_model = meter.applied_errors.filter(period=period).delete()
    if deleted:
        mark_totals_stale(meter.activity)
        record(period, user, "meter_error.withdrawn", meter=meter.name)


def _lock(period: MonitoringPeriod, meter: Meter) -> None:
    lock_open(period)
    if obstacle := why_history_is_fixed(period, meter.activity, [Cell(meter.parameter)]):
        raise ValidationError(obstacle)
