"""Warnings that a series has no meter where its document requires one, or a lapsed calibration."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.meter_errors import takes_meter_error
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import same
from methodologies.logs.spans import SPANS
from tgo_portal.calculation.dossier.records import MeterRecord
from tgo_portal.calculation.meter_costs import cost_of_error
from tgo_portal.core import formats
from tgo_portal.evidence.lapses import in_service, lapses, uncovered
from tgo_portal.evidence.meter_forms import series_choice
from tgo_portal.evidence.models import ELECTRICITY_UNITS, has_named_items

from .activities import CheckedActivity
from .problems import CheckProblem, Remedy, spans, words

_DAY = timedelta(days=1)


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    so_far = Period(checked.span.start, min(checked.span.end, timezone.localdate()))
    for series in checked.series.values():
        yield from _no_meter(checked, series, so_far)
    for meter in {meter.id: meter for meter in checked.record.meters}.values():
        if not meter.utility:
            yield from _lapsed(checked, meter, so_far)


def next_change(checked: CheckedActivity, today: date) -> date:
    """Return the first day after today on which these warnings may read differently."""
    if any(find(checked)):  # they name the days so far
        return today + _DAY
    last_days = [checked.span.start - _DAY]
    for meter in checked.record.meters:
        last_days += [calibration.valid_until for calibration in meter.calibrations]
        last_days += [meter.removed_on] if meter.removed_on else []
        if meter.installed_on and meter.installed_on > today:
            last_days.append(meter.installed_on - _DAY)
    return min([checked.span.end, *(day for day in last_days if day >= today)]) + _DAY


def _no_meter(checked: CheckedActivity, series: Series, span: Period) -> Iterator[CheckProblem]:
    """Warn of the days with no meter in service, in the months that have something to measure."""
    instrument = series.parameter.instrument
    if instrument is None or _is_billed(checked, series):
        return
    meters = [meter for meter in checked.record.meters if meter.measures.series == series.key]
    gaps = list(uncovered(span, (in_service(meter, span) for meter in meters)))
    filled = (slot for slot, value in checked.readings(series).items() if value)
    if not (slots := [slot for slot in filled if any(gap.covers(slot) for gap in gaps)]):
        return
    message = _("{series} has no meter in the register, and {clause} requires {instrument}.")
    if meters:
        message = _(
            "{series} has no meter in service for {spans}, and {clause} requires {instrument}."
        )
    named = {"clause": instrument.clause, "instrument": instrument.label, "spans": spans(gaps)}
    said = words(message, series=checked.label_of(series), **named)
    url = _new_meter_url(checked, series)
    figures = {str(gap.start): str(gap.end) for gap in gaps} if meters else {}
    warning = checked.about_cells("no_meter", said, series, slots)
    yield replace(warning, url=url, figures=figures, topics=frozenset([warning.code]))


def _new_meter_url(checked: CheckedActivity, series: Series) -> str:
    item = "" if has_named_items(series) else series.item
    query = {"measures": series_choice(checked.activity, series.parameter.name, item)}
    return reverse("evidence:new_meter", args=[checked.period.project_id], query=query)


def _is_billed(checked: CheckedActivity, series: Series) -> bool:
    """Whether the series is electricity from a log of bills, which a utility's meter measured."""
    method = checked.activity.setup.methods.get(series.key)
    return method == SPANS.key and series.parameter.unit in ELECTRICITY_UNITS


def _lapsed(checked: CheckedActivity, meter: MeterRecord, span: Period) -> Iterator[CheckProblem]:
    """Warn of lapsed days, unless the error is applied and the meter has been calibrated since."""
    gaps = lapses(meter, meter.calibrations, span)
    applied = checked.record.applies_error_of(meter)
    if not gaps or (applied and all(gaps.values())):
        return
    readings = _readings_in(checked, meter, gaps)
    message = _("The meter “{meter}” has no valid calibration for {spans}.")
    if applied:
        message = _(
            "The meter “{meter}” has no valid calibration for {spans}. Its maximum error is "
            "applied, but only a calibration can show that the error was no larger."
        )
    warning = CheckProblem(
        code="lapsed_calibration",
        message=words(message, meter=same(meter.full_name), spans=spans(gaps)),
        url=reverse(
            "evidence:meters", args=[checked.period.project_id], query={"site": checked.activity.pk}
        ),
        activity_id=checked.activity.pk,
        places=tuple(readings) or (meter.measures,),
        about=meter.full_name,
        figures={str(gap.start): str(gap.end) for gap in gaps} | _monthly_totals(readings),
    )
    can_apply = takes_meter_error(checked.series[meter.measures.series].parameter)
    yield _with_offer(warning, checked, meter) if can_apply else warning


def _readings_in(
    checked: CheckedActivity, meter: MeterRecord, gaps: Collection[Period]
) -> dict[Cell, Decimal]:
    """Return the readings that these days touch, of every series that the meter measures."""
    keys = (other.measures.series for other in checked.record.meters if other.id == meter.id)
    return {
        key.cell(slot): value
        for key in keys
        for slot, value in checked.readings(checked.series[key]).items()
        if any(gap.covers(slot) for gap in gaps)
    }


def _monthly_totals(readings: Mapping[Cell, Decimal]) -> dict[str, str]:
    totals: dict[str, Decimal] = defaultdict(Decimal)
    for cell, value in readings.items():
        totals[cell.slot] += value
    return {slot: formats.exact(total) for slot, total in totals.items()}


def _with_offer(
    warning: CheckProblem, checked: CheckedActivity, meter: MeterRecord
) -> CheckProblem:
    """Offer to apply the meter's error, with what that costs if the error is known."""
    url, cost = reverse("checks:meter_error", args=[checked.period.pk, meter.id]), None
    if meter.id and meter.maximum_error:
        cost = cost_of_error(checked.period, checked.activity.meters.get(pk=meter.id))
    if checked.record.applies_error_of(meter):
        label = words(_("Change the applied error"))
    elif cost is None:
        label = words(_("Apply the meter's error"))
    else:
        label = words(_("Apply the meter's error (−{tonnes} tCO₂e)"), tonnes=formats.tonnes(cost))
    return replace(warning, remedy=Remedy(label, url), tonnes=cost)
