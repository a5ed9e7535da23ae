"""Warnings about meters: their calibrations and rated capacity."""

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
from tgo_portal.calculation.dossier.records import MeterRecord
from tgo_portal.core import formats

from .activities import CheckedActivity
from .problems import CheckProblem, months, spans, words

_DAY = timedelta(days=1)
_HOURS = 24


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for name, series in checked.series.items():
        meters = [meter for meter in checked.record.meters if meter.measures.series == name]
        yield from _above_capacity(checked, series, meters)
    for meter in checked.record.meters:
        yield from _lapsed(checked, meter)


def _above_capacity(
    checked: CheckedActivity, series: Series, meters: list[MeterRecord]
) -> Iterator[CheckProblem]:
    """Warn of a month above what the machines in service could make at full load all month."""
    rated = [(m.capacity_kw, _in_service(m, checked.span)) for m in meters if m.capacity_kw]
    if not rated:
        return
    unit, over = checked.activity.setup.unit(series), {}
    for slot, value in checked.readings(series).items():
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
            series=checked.label_of(series),
            months=months(over),
            first=months([first]),
            made=formats.tonnes(made, 0),
            most=formats.tonnes(most, 0),
        )
        warning = checked.about_cells("above_capacity", said, series, over)
        limits = {f"{slot} limit": formats.exact(most) for slot, (_made, most) in over.items()}
        yield replace(warning, figures={**warning.figures, **limits})


def _lapsed(checked: CheckedActivity, meter: MeterRecord) -> Iterator[CheckProblem]:
    so_far = Period(checked.span.start, min(checked.span.end, timezone.localdate()))
    if not (gaps := list(_gaps(meter, _in_service(meter, so_far)))):
        return
    series = checked.series.get(meter.measures.series)
    readings = checked.readings(series) if series else {}
    slots = [slot for slot in readings if any(gap.covers(slot) for gap in gaps)]
    name = f"{meter.name} ({meter.serial})" if meter.serial else meter.name
    said = words(
        _("The meter “{meter}” has no valid calibration for {spans}."),
        meter=Text(name, name),
        spans=spans(gaps),
    )
    yield CheckProblem(
        code="lapsed_calibration",
        message=said,
        url=reverse("evidence:meters", args=[checked.period.project_id]),
        activity_id=checked.activity.pk,
        places=tuple(meter.measures.series.cell(slot) for slot in slots) or (meter.measures,),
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
