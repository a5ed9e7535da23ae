"""The warning that a reading is above the rated capacity of what its meters measure."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from methodologies.engine import units
from methodologies.engine.requirements import Series
from tgo_portal.calculation.dossier.records import MeterRecord
from tgo_portal.core import formats
from tgo_portal.evidence.lapses import in_service

from .activities import CheckedActivity
from .problems import CheckProblem, months, words

_HOURS = 24


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for name, series in checked.series.items():
        meters = [meter for meter in checked.record.meters if meter.measures.series == name]
        yield from _above_capacity(checked, series, meters)


def _above_capacity(
    checked: CheckedActivity, series: Series, meters: list[MeterRecord]
) -> Iterator[CheckProblem]:
    """Warn of a month above what the machines in service could make at full load all month."""
    rated = [(m.capacity_kw, in_service(m, checked.span)) for m in meters if m.capacity_kw]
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
