"""Finding the sites that are out of line with their peers. The rule is ours, not TGO's.

Each monthly amount is divided by the site's size, such as its herd. A ratio is out of line if it
is far from its peers' median both as a multiple and when measured by their own spread.
"""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from methodologies.engine import units
from methodologies.engine.cells import SeriesKey, Slot
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Kind, Parameter

FEWEST_SITES = 5
FEWEST_MONTHS = 3
LEAST_MULTIPLE = 2.5
LEAST_DEVIATIONS = 3.5
_MAD_TO_DEVIATION = 1.4826  # for a normal distribution

Monthly = dict[Slot, float]
# A site's readings of each series, under the unit that they are in.
SiteReadings = Mapping[tuple[SeriesKey, str], Monthly]


@dataclass(frozen=True)
class Outlier:
    """One site's amount for each unit of its size, beside the median of its peers'."""

    series: SeriesKey  # only a fuel has its item: other items are added up
    unit: str
    size: str  # the parameter by which it is divided
    ratio: float
    median: float
    peers: int


def find_outliers(
    methodology: Methodology, sites: Mapping[int, SiteReadings]
) -> dict[int, list[Outlier]]:
    """Compare sites of one methodology, and list what is out of line by each site's id."""
    if (size := _size_parameter(methodology, sites)) is None:
        return {}
    ratios: dict[tuple[SeriesKey, str], dict[int, float]] = defaultdict(dict)
    for pk, readings in sites.items():
        for amount, ratio in _ratios(methodology, size, readings):
            ratios[amount][pk] = ratio
    found = defaultdict(list)
    for (series, unit), own in ratios.items():
        median = statistics.median(own.values())
        for pk in out_of_line(own):
            found[pk].append(Outlier(series, unit, size.name, own[pk], median, len(own)))
    return dict(found)


def out_of_line(ratios: Mapping[int, float]) -> list[int]:
    """Judge on logarithms, so that a half is as far from the median as a double."""
    if len(ratios) < FEWEST_SITES:
        return []
    middle = math.log(statistics.median(ratios.values()))
    distances = {pk: abs(math.log(ratio) - middle) for pk, ratio in ratios.items()}
    spread = _MAD_TO_DEVIATION * statistics.median(distances.values())
    limit = max(math.log(LEAST_MULTIPLE), LEAST_DEVIATIONS * spread)
    return [pk for pk, distance in distances.items() if distance > limit]


def _is_amount(parameter: Parameter) -> bool:
    return parameter.kind is Kind.SUM and not parameter.counts_days


def _size_parameter(
    methodology: Methodology, sites: Mapping[int, SiteReadings]
) -> Parameter | None:
    """Choose the herd if there is one, or else the first of the amounts that most sites have."""
    parameters = methodology.parameters.values()
    if herds := [one for one in parameters if one.mean_over_days is not None]:
        return herds[0]
    counts = Counter(
        name for own in sites.values() for name in {key.parameter for key, _unit in own}
    )
    amounts = [one for one in parameters if _is_amount(one) and one.unit != units.FUEL_UNIT]
    return max(amounts, key=lambda one: counts[one.name], default=None)


def _ratios(
    methodology: Methodology, size: Parameter, readings: SiteReadings
) -> Iterator[tuple[tuple[SeriesKey, str], float]]:
    """Yield each amount's ratio over the months that have both figures. A zero has none."""
    sizes, parts = _sizes(size, readings), defaultdict(list)
    for (key, unit), monthly in readings.items():
        parameter = methodology.parameters[key.parameter]
        if _is_amount(parameter) and parameter is not size:
            is_fuel = parameter.unit == units.FUEL_UNIT
            parts[key if is_fuel else SeriesKey(key.parameter), unit].append(monthly)
    for amount, own in parts.items():
        totals = _added(own)
        months = totals.keys() & sizes.keys()
        total, divisor = sum(totals[m] for m in months), sum(sizes[m] for m in months)
        if len(months) >= FEWEST_MONTHS and total > 0 and divisor > 0:
            yield amount, total / divisor


def _sizes(size: Parameter, readings: SiteReadings) -> Monthly:
    """Add up the size's items. A herd counts for the share of the month that it was in the pens."""
    parts = []
    for (key, _unit), monthly in readings.items():
        if key.parameter == size.name and size.mean_over_days is None:
            parts.append(monthly)
        elif key.parameter == size.name and (pens := size.mean_over_days) is not None:
            days = readings.get((SeriesKey(pens.name, key.item), pens.unit), {})
            parts.append({m: monthly[m] * days[m] / m.last_day.day for m in monthly if m in days})
    return _added(parts)


def _added(parts: list[Monthly]) -> Monthly:
    """Add up series in the months that all of them have, since missing is not zero."""
    months = set.intersection(*map(set, parts)) if parts else set()
    return {month: sum(part[month] for part in parts) for month in months}
