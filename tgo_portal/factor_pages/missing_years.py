"""The years that open periods need and the library has no value for."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from methodologies.engine.requirements import Series
from methodologies.engine.text import NO_TEXT, Text
from tgo_portal.calculation.factor_usage import FactorUse, activity_periods_in_batches, taken_by
from tgo_portal.factors.models import FUELS, FactorSeries
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.rules import known_items
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import OPEN
from tgo_portal.projects.setup import Setup


class MissingYear(NamedTuple):
    series: FactorSeries
    item: str
    label: Text
    unit: str  # of an NCV
    year: int
    fallback: int  # the year whose value stands in, or 0


def missing_years() -> dict[MissingYear, int]:
    """Count the periods that wait for each missing year. Those that block a result come first."""
    published = PublishedFactors.now()
    # A fuel that the library has never heard of is its project's own affair.
    names = known_items(FactorSeries.NCV, published) | published.items(FactorSeries.TRUCK)
    counts: Counter[MissingYear] = Counter()
    for activity_periods in activity_periods_in_batches(OPEN):
        found = {
            (s.period.pk, missing)
            for s in activity_periods
            for missing in _missing_in(s, published, names)
        }
        counts.update(missing for _, missing in found)
    return dict(sorted(counts.items(), key=lambda pair: (bool(pair[0].fallback), pair[0])))


def _missing_in(
    activity_period: ActivityPeriod, published: PublishedFactors, names: dict[str, Text]
) -> Iterator[MissingYear]:
    setup, taken = activity_period.activity.setup, taken_by(activity_period, published)
    for need in setup.requirements.values:
        parameter, item = need
        if parameter.library is None or (code := _library_item(need, setup, names)) is None:
            continue
        series = FactorSeries(parameter.library.series)
        unit = setup.unit(need) if series == FactorSeries.NCV else ""
        for year in activity_period.span.years:
            row = taken.get(FactorUse(parameter.name, "" if parameter.falls_back else item, year))
            if row is None or row.get("year", year) != year:
                fallback = row["year"] if row else 0
                yield MissingYear(series, code, names.get(code, NO_TEXT), unit, year, fallback)


def _library_item(need: Series, setup: Setup, names: dict[str, Text]) -> str | None:
    """Return the library's item that this value draws on, or None if it draws on none."""
    parameter, item = need
    assert parameter.library is not None
    own = {value.series: value for value in setup.values}.get(need.key)
    if parameter.falls_back and item and own:
        return None  # a supplier with factors of its own never takes the grid's
    if parameter.library.series in FUELS:
        return item if item in names else None
    pick = own.pick if own else ""
    return None if parameter.library.chosen and pick not in names else pick
