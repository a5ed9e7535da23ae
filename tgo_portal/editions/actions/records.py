"""Handing an activity's records to the one that takes over its days. The caller holds the lock.

What belongs to a period from that day on is moved. What belongs to no period is copied, so that
earlier periods keep it. A record of a parameter that the two do not share stays where it is.
"""

from collections.abc import Collection, Mapping
from datetime import date
from decimal import Context, Decimal
from typing import Any

from django.db.models import QuerySet

from methodologies.engine.numbers import plain
from tgo_portal.clerks.models import InvitedSite
from tgo_portal.editions.successors import common_parameters
from tgo_portal.evidence.models import Calibration, LayoutDescription, Meter
from tgo_portal.evidence.queries import cells_of
from tgo_portal.forecasts.models import ForecastQuantity
from tgo_portal.imports.changes import log_changes_of
from tgo_portal.imports.models import BulkPart, Draft
from tgo_portal.monitoring.models import Practice
from tgo_portal.projects.models import Activity
from tgo_portal.projects.removed_series import series_records

from .copies import copy_of

_GROWN_DIGITS = Context(prec=12)


def hand_over_records(
    giver: Activity, taker: Activity, first_day: date, log_ids: Mapping[int, int]
) -> None:
    """Hand over all but the logs. `log_ids` gives the taker's log for each of the giver's."""
    parameters = common_parameters(giver.methodology, taker.methodology)
    for rows in series_records(giver):
        if hasattr(rows.model, "period"):
            later = rows.filter(period__start__gte=first_day, parameter__in=parameters)
            later.update(activity=taker)
    _copy_evidence_of_choices(giver, taker)
    _hand_over_statements(giver, taker, first_day, parameters)
    _hand_over_meters(giver, taker, first_day, parameters)
    _hand_over_imports(giver, taker, first_day, log_ids)
    taker.clerks.add(*giver.clerks.all())
    invited = InvitedSite.objects.filter(activity=giver).exclude(invitation__sites__activity=taker)
    InvitedSite.objects.bulk_create(copy_of(one, activity=taker) for one in invited)


def _copy_evidence_of_choices(giver: Activity, taker: Activity) -> None:
    choices, files = cells_of(taker, None), giver.attachments.filter(period=None)
    _copy_lacking(files.filter(pk__in=[one.pk for one in files if one.cell in choices]), taker)


def _hand_over_statements(
    giver: Activity, taker: Activity, first_day: date, parameters: Collection[str]
) -> None:
    """Keep what was said of how each parameter is monitored, and of how much is forecast."""
    practices = Practice.objects.filter(activity=giver, parameter__in=parameters)
    practices.filter(period__start__gte=first_day).update(activity=taker)
    _copy_lacking(practices, taker)
    quantities = giver.forecast_quantities.filter(parameter__in=parameters)
    copies = [
        _grown_for(taker, giver, one) for one in quantities.select_related("crediting_period")
    ]
    ForecastQuantity.objects.bulk_create(copies, ignore_conflicts=True)


def _grown_for(taker: Activity, giver: Activity, row: ForecastQuantity) -> ForecastQuantity:
    """Copy a quantity as that of the taker's first year, so that its growth goes on unbroken."""
    span = row.crediting_period.span
    years = taker.days_in(span).start.year - giver.days_in(span).start.year
    value = row.as_quantity().grown(years)
    if value and value != row.value:
        value = Decimal(plain(_GROWN_DIGITS.plus(value)))
    return copy_of(row, activity=taker, value=value)


def _copy_lacking(rows: QuerySet[Any], taker: Activity) -> None:
    """Copy these rows, apart from any that the taker has its own of."""
    copies = [copy_of(one, activity=taker) for one in rows]
    rows.model.objects.bulk_create(copies, ignore_conflicts=True)


def _hand_over_meters(
    giver: Activity, taker: Activity, first_day: date, parameters: Collection[str]
) -> None:
    """Give the taker each meter that serves from this day on. One that served before is copied."""
    meters = giver.meters.filter(parameter__in=parameters)
    is_undoing = taker.pk < giver.pk
    for meter in meters if is_undoing else meters.exclude(removed_on__lt=first_day):
        twin = taker.meters.filter(name=meter.name, serial=meter.serial).first()
        if twin is None:
            twin = copy_of(meter, activity=taker)
        twin.removed_on = meter.removed_on
        twin.save()
        _copy_calibrations(meter, twin)
        meter.applied_errors.filter(period__start__gte=first_day).update(meter=twin)
        if is_undoing or (meter.installed_on or date.min) >= first_day:
            meter.delete()


def _copy_calibrations(meter: Meter, twin: Meter) -> None:
    lacking = meter.calibrations.exclude(
        calibrated_on__in=twin.calibrations.values("calibrated_on")
    )
    Calibration.objects.bulk_create(copy_of(one, meter=twin) for one in lacking)


def _hand_over_imports(
    giver: Activity, taker: Activity, first_day: date, log_ids: Mapping[int, int]
) -> None:
    """Keep the later imports undoable, and the confirmed layouts at hand."""
    described = {}
    for description in LayoutDescription.objects.filter(activity=giver):
        described[description.pk], _is_new = LayoutDescription.objects.get_or_create(
            activity=taker, evidence=description.evidence, sentences=description.sentences
        )
    for done in giver.imports.filter(period__start__gte=first_day):
        changes = log_changes_of(done.log_changes)
        done.log_changes = [one._replace(log_id=log_ids.get(one.log_id, 0)) for one in changes]
        done.activity, done.description = taker, described.pop(done.description_id or 0, None)
        done.save()
    Draft.objects.filter(activity=giver, period__start__gte=first_day).update(activity=taker)
    parts = BulkPart.objects.filter(activity=giver, bulk__period__start__gte=first_day)
    parts.update(activity=taker, preview={})
    _copy_lacking(giver.saved_layouts.reverse(), taker)
    _copy_lacking(giver.header_mappings.all(), taker)
