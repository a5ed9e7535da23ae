"""Sharing the difference between monitored and forecast ER among the parameters.

The method is the logarithmic mean Divisia index (LMDI). A parameter's tonnes are the logarithmic
mean of the tonnes that ride on it on the two sides, times the logarithm of the ratio of its two
figures. They add up exactly where ER is a sum of products, and depend on no order.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal, localcontext
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies import Result, catalogue
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.period import Period
from methodologies.engine.text import Text, same
from tgo_portal.core.formats import in_both_languages

from .comparison import Cause, ComparedYear
from .inputs import METER_ERRORS, InputKey, WeightedInput, inputs_by_year, merged
from .records import Forecast

_PLACES = Decimal("1e-6")
_SAME = Decimal("1e-9")  # figures whose ratio is this close to 1 differ only by rounding
_EARLIER = Text("{label}, before this year or period", "{label} ก่อนปีหรือช่วงนี้")
_NOT_FORECAST = _("Activities that are not in the forecast")
_NOT_MONITORED = _("Forecast activities that did not run")
_METER_ERRORS = _("Meter errors applied")


@dataclass
class _Side:
    """One site's figures in one year, as forecast or as monitored."""

    methodology: Methodology
    reduction: Decimal = ZERO
    parts: dict[InputKey, list[WeightedInput]] = field(default_factory=lambda: defaultdict(list))

    def add(self, reduction: Decimal, inputs: Iterable[WeightedInput]) -> None:
        self.reduction += reduction
        for one in inputs:
            self.parts[one.key].append(one)

    @property
    def inputs(self) -> dict[InputKey, WeightedInput]:
        return {key: merged(parts) for key, parts in self.parts.items()}


class _Pair(NamedTuple):
    """One series at one site."""

    methodology: Methodology
    forecast: WeightedInput | None
    monitored: WeightedInput | None


def compare_years(
    forecast: Forecast,
    span: Period,
    results: Mapping[int, Result],
    originals: Mapping[int, int],
) -> Iterator[ComparedYear]:
    """Compare each year. `originals` has the first of the line of each continuing activity."""
    monitored: dict[int, dict[int, _Side]] = defaultdict(dict)
    for pk, result in results.items():
        site = originals.get(pk, pk)
        methodology = catalogue.find(result.methodology, result.version)
        for year, inputs in inputs_by_year(result).items():
            side = monitored[year].setdefault(site, _Side(methodology))
            side.add(result.figure("ER", year) or ZERO, inputs)
    for year in span.years:
        with localcontext(ARITHMETIC):
            compared = _year(year, _expected(forecast, span, year, originals), monitored[year])
        yield compared


def _expected(
    forecast: Forecast, span: Period, year: int, originals: Mapping[int, int]
) -> dict[int, _Side]:
    """Cut each site's forecast for a year down to the period's days."""
    sides: dict[int, _Side] = {}
    for activity in forecast.activities:
        if share := activity.share_of_year(year, span):
            site = originals.get(activity.id, activity.id)
            inputs = (_shared(one, share) for one in activity.inputs[year])
            side = sides.setdefault(site, _Side(activity.methodology))
            side.add((activity.years[year]["ER"] or ZERO) * share, inputs)
    return sides


def _shared(one: WeightedInput, share: Decimal) -> WeightedInput:
    value = one.value * share if one.adds_up and not one.key.is_earlier else one.value
    return one._replace(value=value, tonnes=one.tonnes * share)


def _year(year: int, expected: dict[int, _Side], monitored: dict[int, _Side]) -> ComparedYear:
    added = [side.reduction for site, side in monitored.items() if site not in expected]
    dropped = [-side.reduction for site, side in expected.items() if site not in monitored]
    causes = list(_of_parameters(expected, monitored))
    for label, tonnes in ((_NOT_FORECAST, added), (_NOT_MONITORED, dropped)):
        if tonnes:
            causes.append(Cause(label=in_both_languages(label), tonnes=_added(tonnes)))
    return ComparedYear(
        year=year,
        forecast=_added(side.reduction for side in expected.values()),
        monitored=_added(side.reduction for side in monitored.values()),
        causes=tuple(sorted(causes, key=lambda cause: -abs(cause.tonnes))),
    )


def _of_parameters(expected: dict[int, _Side], monitored: dict[int, _Side]) -> Iterator[Cause]:
    """Yield a cause for each series over all sites. A factor that has not changed gives none."""
    pairs: dict[tuple[str, InputKey], list[_Pair]] = defaultdict(list)
    for site in sorted(expected.keys() & monitored.keys()):
        old, new = expected[site].inputs, monitored[site].inputs
        for key in sorted(old.keys() | new.keys()):
            methodology = (monitored if key in new else expected)[site].methodology
            pairs[methodology.code, key].append(_Pair(methodology, old.get(key), new.get(key)))
    methodologies_with = Counter(key for _code, key in pairs)
    for (code, key), found in pairs.items():
        cause = _cause(key, found)
        parameter = found[0].methodology.parameters.get(key.parameter)
        if cause.tonnes or (parameter is not None and parameter.monthly and not key.is_earlier):
            label = same("{label} · {code}").format(label=cause.label, code=code)
            yield replace(cause, label=label) if methodologies_with[key] > 1 else cause


def _cause(key: InputKey, pairs: list[_Pair]) -> Cause:
    tonnes = _added(_tonnes(pair.forecast, pair.monitored) for pair in pairs)
    if key.parameter == METER_ERRORS:
        return Cause(label=in_both_languages(_METER_ERRORS), tonnes=tonnes)
    methodology = pairs[0].methodology
    parameter = methodology.parameters[key.parameter]
    label = parameter.label_of(key.item)
    cause = Cause(
        label=_EARLIER.format(label=label) if key.is_earlier else label,
        parameter=key.parameter,
        item=key.item,
        symbol=methodology.quantities[key.parameter].symbol,
        tonnes=tonnes,
    )
    old = [pair.forecast for pair in pairs if pair.forecast]
    new = [pair.monitored for pair in pairs if pair.monitored]
    unit, *other_units = {one.unit for one in (*old, *new)}
    if other_units:  # a fuel in litres and in kilograms has no one figure
        return cause
    is_total = parameter.adds_up and not parameter.counts_days
    return replace(
        cause, unit=unit, forecast=_over_sites(old, is_total), monitored=_over_sites(new, is_total)
    )


def _over_sites(inputs: list[WeightedInput], is_total: bool) -> Decimal | None:
    return merged(one._replace(adds_up=is_total) for one in inputs).value if inputs else None


def _tonnes(old: WeightedInput | None, new: WeightedInput | None) -> Decimal:
    """Return what one series at one site adds to ER."""
    if old is None or new is None:
        one = old or new
        assert one is not None
        # A source on one side only is put down to its quantity, and not again to its factors.
        counts = one.adds_up or one.key.parameter == METER_ERRORS
        return (one.tonnes if new else -one.tonnes) if counts else ZERO
    if old.key.is_earlier or old.unit != new.unit or not (old.value > 0 and new.value > 0):
        return new.tonnes - old.tonnes if old.value != new.value or old.key.is_earlier else ZERO
    change = (new.value / old.value).ln()
    return _logarithmic_mean(old.tonnes, new.tonnes) * change if abs(change) > _SAME else ZERO


def _logarithmic_mean(one: Decimal, other: Decimal) -> Decimal:
    if not one or not other:
        return ZERO
    ratio = other / one
    if ratio < 0 or abs(ratio - 1) < _SAME:
        return (one + other) / 2
    return (other - one) / ratio.ln()


def _added(tonnes: Iterable[Decimal]) -> Decimal:
    return sum(tonnes, ZERO).quantize(_PLACES)
