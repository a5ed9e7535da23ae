"""Warnings about what supports the figures: evidence, calibrations and rated capacity."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine import units
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier import MeterRecord, Place
from tgo_portal.core import formats

from .problems import Problem, months, spans, words
from .sheets import Sheet, places

_DAY = timedelta(days=1)
_HOURS = 24


def find(sheet: Sheet) -> Iterator[Problem]:
    supported = {place for record in sheet.record.evidence for place in record.supports}
    for name, series in sheet.series.items():
        meters = [meter for meter in sheet.record.meters if meter.measures[:2] == name]
        yield from _above_capacity(sheet, series, meters)
        yield from _readings_without_evidence(sheet, series, supported)
    for meter in sheet.record.meters:
        yield from _lapsed(sheet, meter)
    yield from _values_without_evidence(sheet, supported)


def _readings_without_evidence(
    sheet: Sheet, series: Series, supported: set[Place]
) -> Iterator[Problem]:
    """There is no bill for nothing, so a zero needs none."""
    filled = places(series, (slot for slot, value in sheet.readings(series).items() if value))
    if slots := [place.slot for place in filled if place not in supported]:
        message = _("{series} has no evidence for {months}.")
        said = words(message, series=sheet.label_of(series), months=months(slots))
        yield sheet.about_cells("no_evidence", said, series, slots)


def _values_without_evidence(sheet: Sheet, supported: set[Place]) -> Iterator[Problem]:
    """Only a figure of the project's own that takes the place of a published one."""
    setup = sheet.activity.setup
    for (parameter, item), default in setup.requirements.values.items():
        place = Place(parameter.name, item)
        if parameter.choices or place in supported or not (parameter.default or parameter.library):
            continue
        own = (value for value in setup.values if value[:2] == place[:2] and value.value)
        if figures := {v.slot: v.value for v in own if Decimal(v.value) != default}:
            message = _("{series} replaces a published value, and has no evidence.")
            query = {"parameter": parameter.name, "item": item}
            yield Problem(
                code="no_evidence",
                message=words(message, series=sheet.label(*place[:2])),
                url=reverse("evidence:value", args=[sheet.activity.pk], query=query),
                activity_id=sheet.activity.pk,
                places=(place,),
                figures=figures,
            )


def _above_capacity(sheet: Sheet, series: Series, meters: list[MeterRecord]) -> Iterator[Problem]:
    """The machines that were in service, at full load for every hour of the month."""
    rated = [(m.capacity_kw, _in_service(m, sheet.span)) for m in meters if m.capacity_kw]
    if not rated:
        return
    unit, over = sheet.activity.setup.unit(series), {}
    for slot, value in sheet.readings(series).items():
        most = sum((kw * _HOURS * span.days_of_month(slot) for kw, span in rated), Decimal(0))
        if most and (made := units.convert(value, unit, "kWh")) > most:
            over[slot] = made, most
    if over:
        first, (made, most) = next(iter(over.items()))
        said = words(
            _(
                "{series} is above the rated capacity in {months}. In {first} it is {made} kWh, "
                "and full load for every hour gives {most} kWh."
            ),
            series=sheet.label_of(series),
            months=months(over),
            first=months([first]),
            made=formats.tonnes(made, 0),
            most=formats.tonnes(most, 0),
        )
        warning = sheet.about_cells("above_capacity", said, series, over)
        limits = {f"{slot} limit": formats.exact(most) for slot, (_made, most) in over.items()}
        yield replace(warning, figures={**warning.figures, **limits})


def _lapsed(sheet: Sheet, meter: MeterRecord) -> Iterator[Problem]:
    so_far = Period(sheet.span.start, min(sheet.span.end, timezone.localdate()))
    if not (gaps := list(_gaps(meter, _in_service(meter, so_far)))):
        return
    series = sheet.series.get(meter.measures[:2])
    readings = sheet.readings(series) if series else {}
    slots = [slot for slot in readings if any(gap.covers(slot) for gap in gaps)]
    name = f"{meter.name} ({meter.serial})" if meter.serial else meter.name
    said = words(
        _("The meter “{meter}” has no valid calibration for {spans}."),
        meter=Text(name, name),
        spans=spans(gaps),
    )
    yield Problem(
        code="lapsed_calibration",
        message=said,
        url=reverse("evidence:meters", args=[sheet.period.project_id]),
        activity_id=sheet.activity.pk,
        places=tuple(meter.measures._replace(slot=slot) for slot in slots) or (meter.measures,),
        about=name,
        figures={str(gap.start): str(gap.end) for gap in gaps}
        | {slot: formats.exact(readings[slot]) for slot in slots},
    )


def _in_service(meter: MeterRecord, span: Period) -> Period:
    start, end = meter.installed_on or date.min, meter.removed_on or date.max
    return Period(max(start, span.start), min(end, span.end))


def _gaps(meter: MeterRecord, span: Period) -> Iterator[Period]:
    """The days of the span that no calibration covers."""
    due = span.start
    for calibration in sorted(meter.calibrations, key=lambda c: c.calibrated_on):
        if due < calibration.calibrated_on and due <= span.end:
            yield Period(due, min(calibration.calibrated_on - _DAY, span.end))
        due = max(due, calibration.valid_until + _DAY)
    if due <= span.end:
        yield Period(due, span.end)
