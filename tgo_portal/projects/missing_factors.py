"""The factors that a set-up needs and the library lacks, and where else the project needs them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.factors.models import FUELS, YEARLY, Factor, FactorSeries
from tgo_portal.factors.published import PublishedFactors

from .models import Activity
from .setup import Setup
from .shared import Values, figures_of, values_in


@dataclass(frozen=True)
class MissingFactor:
    series: FactorSeries
    item: str = ""  # a fuel
    unit: str = ""  # of an NCV
    years: tuple[int, ...] = ()  # of a series that has a value for each year

    @property
    def is_vehicle(self) -> bool:
        return self.series == FactorSeries.TRUCK


def years_to_calculate(activity: Activity) -> list[int]:
    """List the activity's years in open periods or, with none, its crediting years so far."""
    project = activity.project
    if years := _years_in(activity, project.periods.filter(status__in=("draft", "returned"))):
        return years
    crediting = _years_in(activity, project.crediting_periods.all())
    return [year for year in crediting if year <= timezone.localdate().year] or crediting[:1]


def _years_in(activity: Activity, periods: QuerySet[Any]) -> list[int]:
    spans = [Period(*days) for days in periods.values_list("start", "end")]
    own = (activity.days_in(span) for span in spans if activity.runs_in(span))
    return sorted({year for span in own for year in span.years})


def missing_factor(
    setup: Setup, series: Series, years: Sequence[int], published: PublishedFactors
) -> MissingFactor | None:
    """Say what neither the library nor the project gives for these years.

    Only the user knows whether their vehicle is listed, so one may always be missing.
    """
    parameter, item = series
    if parameter.library is None or parameter.optional or parameter.default is not None:
        return None
    kind = FactorSeries(parameter.library.series)
    if parameter.library.chosen:
        return MissingFactor(kind)
    if not (lacking := _lacking_years(setup, series, years, published)):
        return None
    if kind in FUELS:
        return MissingFactor(kind, item, setup.unit(series) if kind == FactorSeries.NCV else "")
    return MissingFactor(kind, years=tuple(lacking))


def _lacking_years(
    setup: Setup, series: Series, years: Sequence[int], published: PublishedFactors
) -> list[int]:
    slots = {value.slot for value in values_in(setup, series.key)}
    if "" in slots:
        return []
    own, factors = set(map(int, slots)), setup.library_factors(series, published)
    lacking = [year for year in years if year not in own and not has_year(factors, year)]
    if series.parameter.falls_back and own:
        newest = max([*own, *(factor.first_day.year for factor in factors)])
        return [year for year in lacking if year < newest]
    return lacking


def has_year(factors: Sequence[Factor], year: int) -> bool:
    """Whether one of a series' values serves this year. A grid's newest serves later ones."""
    if factors and factors[-1].series in YEARLY and year > factors[-1].last_day.year:
        return True
    return any(factor.first_day.year <= year <= factor.last_day.year for factor in factors)


@dataclass(frozen=True)
class FactorNeed:
    """One activity's series that takes a factor."""

    activity: Activity
    series: Series

    @property
    def values(self) -> Values:
        return values_in(self.activity.setup, self.series.key)

    def elsewhere(self, activities: Sequence[Activity]) -> Iterator["FactorNeed"]:
        """Yield the project's other series that take the same factor."""
        for activity in activities:
            for series in activity.setup.requirements.values:
                other = FactorNeed(activity, series)
                if series.parameter.library and other != self and other._factor == self._factor:
                    yield other

    def holders(self, activities: Sequence[Activity]) -> list["FactorNeed"]:
        """List those that have a value."""
        return [one for one in self.elsewhere(activities) if one.values]

    def followers(self, activities: Sequence[Activity]) -> list["FactorNeed"]:
        """List those that have no value, or have this one's and are not left behind by a move."""
        return [one for one in self.elsewhere(activities) if not one.values or self._is_like(one)]

    def _is_like(self, other: "FactorNeed") -> bool:
        if self.activity.is_continued or other.activity.is_continued:
            return False
        return figures_of(other.renamed(self.values)) == figures_of(other.values)

    def renamed(self, values: Values) -> Values:
        """Return another series' values as this one's."""
        return tuple(value._replace(**self.series.key._asdict()) for value in values)

    @property
    def _factor(self) -> tuple[str, ...]:
        parameter, item = self.series
        assert parameter.library is not None
        if parameter.library.chosen:
            return parameter.library.series, parameter.name, item
        fuel = item if parameter.library.series in FUELS else ""
        return parameter.library.series, fuel, self.activity.setup.unit(self.series)
