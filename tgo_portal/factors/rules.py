"""What a value must be before it is kept, whether it was typed or imported."""

import re
from decimal import Decimal
from functools import partial

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import plain, read_number, shorten
from methodologies.engine.text import Text
from tgo_portal.core.formats import say

from .models import FUELS, ITEMISED, YEARLY, Factor, FactorSeries
from .published import PublishedFactors

# A value is kept in the first of its series' units that it converts to, so that a fuel cannot
# have one NCV per kilogram and another per tonne.
UNITS: dict[str, tuple[str, ...]] = {
    FactorSeries.GRID: ("tCO2/MWh",),
    FactorSeries.GRID_CM: ("tCO2/MWh",),
    FactorSeries.GRID_RE: ("tCO2/MWh",),
    FactorSeries.GWP_CH4: ("tCO2e/tCH4",),
    FactorSeries.GWP_N2O: ("tCO2e/tN2O",),
    FactorSeries.NCV: ("MJ/L", "MJ/kg", "MJ/scf", "MJ/Nm3"),
    FactorSeries.EF_CO2: ("kgCO2/TJ",),
    FactorSeries.TRUCK: ("kgCO2e/tkm",),
}
_CODE = re.compile(r"[a-z0-9_]{1,80}")
_NO_LOAD = re.compile(r"(?<![\d.])[0๐]\s*%|ร้อยละ\s*[0๐](?![\d.])")


def known_items(series: str, published: PublishedFactors) -> dict[str, Text]:
    """Return a series' items with their labels. The two fuel series share their fuels."""
    related = FUELS if series in FUELS else (series,)
    return {item: label for each in related for item, label in published.items(each).items()}


def code_for(name: str) -> str:
    return "_".join(re.findall(r"[a-z0-9]+", name.lower()))[:80]


def prepare(factor: Factor, published: PublishedFactors) -> None:
    """Complete the value and convert it to its series' unit, or refuse it with every fault."""
    errors: dict[str, list[ValidationError]] = {}
    factor.value = Decimal(factor.value)
    name = partial(_name, published=published)
    for step in (name, _convert, _check_days, _check_announcement, _cite):
        try:
            step(factor)
        except ValidationError as error:
            error.update_error_dict(errors)
    if errors:
        raise ValidationError(errors)


def _name(factor: Factor, published: PublishedFactors) -> None:
    if factor.series not in ITEMISED:
        if factor.item or factor.label:
            raise ValidationError({"item": _("Only fuels and trucks have a code and names.")})
        return
    factor.item = factor.item or code_for(factor.label_en)
    if known := known_items(factor.series, published).get(factor.item):
        factor.label_en, factor.label_th = factor.label_en or known.en, factor.label_th or known.th
    if not (factor.item and factor.label_en and factor.label_th):
        missing = "label_th" if factor.item and factor.label_en else "label_en"
        raise ValidationError({missing: _("Name a new fuel or truck in Thai and in English.")})
    _check_item(factor)


def _check_item(factor: Factor) -> None:
    if not _CODE.fullmatch(factor.item):
        raise ValidationError({"item": _("A code has only a–z, 0–9 and _, as in fuel_oil.")})
    if factor.series == FactorSeries.TRUCK and _NO_LOAD.search(" ".join(factor.label)):
        raise ValidationError({"label_en": _per_km()})


def _convert(factor: Factor) -> None:
    targets = UNITS[factor.series]
    if not factor.value > 0:
        raise ValidationError({"value": _("A factor must be above 0.")})
    if not factor.unit and len(targets) > 1:
        raise ValidationError({"unit": _("Give the unit, such as MJ/L or MJ/kg.")})
    typed = factor.unit or targets[0]
    target = next((unit for unit in targets if units.converts(typed, unit)), None)
    if target is None:
        raise ValidationError({"unit": _wrong_unit(factor.series, typed)})
    try:
        value = read_number(plain(units.convert(factor.value, typed, target)))
    except Invalid as problem:
        raise ValidationError({"value": say(problem.message)}) from None
    if value != factor.value:
        factor.entered = f"{plain(factor.value)} {typed}"
    factor.value, factor.unit = value, target


def _wrong_unit(series: str, typed: str) -> str:
    if series == FactorSeries.TRUCK and units.converts(typed, "kgCO2e/km"):
        return _per_km()
    targets = ", ".join(map(units.pretty, UNITS[series]))
    message = _("“%(unit)s” is not a unit that converts to %(targets)s.")
    return message % {"unit": shorten(typed), "targets": targets}


def _per_km() -> str:
    return _(
        "The library holds truck factors per tonne-kilometre only. "
        "A factor per kilometre, such as one for an empty truck, cannot stand in for one."
    )


def _check_days(factor: Factor) -> None:
    if factor.first_day > factor.last_day:
        raise ValidationError({"ends": _("The last day is before the first.")})
    one_year = factor.first_day.year == factor.last_day.year and not factor.changes_mid_year
    if factor.series in YEARLY and not one_year:
        raise ValidationError({"year": _("A grid factor is for one calendar year. Give the year.")})


def _check_announcement(factor: Factor) -> None:
    if factor.announced_on and factor.announced_on > timezone.localdate():
        raise ValidationError({"announced_on": _("The announcement's date is in the future.")})


def _cite(factor: Factor) -> None:
    if not factor.source:
        raise ValidationError({"source_th": _("Give the source, in Thai or in English.")})
    factor.source_en = factor.source_en or factor.source_th
    factor.source_th = factor.source_th or factor.source_en
