"""The fixed values and conditions that a project's sites of one methodology have in common.

Nothing is stored for the project itself. What is shared is found from the sites, each of which
keeps its own copy, so that its case, its audit entries and its submissions stand alone.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from methodologies.engine.cells import SeriesKey
from methodologies.engine.requirements import Series

from .models import Activity, Project
from .setup import Setup, SetupValue

Values = tuple[SetupValue, ...]


@dataclass(frozen=True)
class SharedValue:
    """What most sites give for one series, in all its years. It is empty if most give nothing."""

    series: Series
    values: Values
    sites: list[Activity]  # those that have it
    differing: list[Activity]


@dataclass(frozen=True)
class SharedSetup:
    sites: Sequence[Activity]

    @classmethod
    def of(cls, project: Project, code: str, version: str) -> "SharedSetup":
        sites = list(project.activities.not_continued().filter(code=code, version=version))
        Activity.load_setups(sites)
        return cls(sites)

    @classmethod
    def around(cls, activity: Activity) -> "SharedSetup":
        return cls.of(activity.project, activity.code, activity.version)

    @cached_property
    def conditions(self) -> list[str]:
        """The conditions that most of the sites have confirmed."""
        counts = Counter(key for site in self.sites for key in site.conditions)
        return [key for key, count in counts.items() if is_most(count, len(self.sites))]

    @cached_property
    def values(self) -> dict[SeriesKey, SharedValue]:
        """Each series that several sites are asked for. An opening balance is never shared."""
        asked = defaultdict(list)
        for site in self.sites:
            for series in site.setup.requirements.values:
                if series.parameter.history_of is None:
                    asked[series].append(site)
        found = (_shared(series, _comparable(series, sites)) for series, sites in asked.items())
        return {one.series.key: one for one in found if len(one.sites) + len(one.differing) > 1}

    def values_for(self, setup: Setup, model: Activity | None = None) -> Values:
        """Return a new site's first values: its model's, and otherwise the shared ones."""
        holders = {key: one.sites[0] for key, one in self.values.items() if one.values}
        if model is not None:
            holders |= dict.fromkeys(_copied_series(model.setup), model)
        offered = [value for key, site in holders.items() for value in values_in(site.setup, key)]
        # A value that is a choice decides which others are asked for.
        asked = replace(setup, values=tuple(offered)).requirements.values
        usable = {
            series.key
            for series in asked
            if series.key in holders
            and holders[series.key].setup.unit(series) == setup.unit(series)
        }
        return tuple(value for value in offered if value.series in usable)


def is_most(count: int, total: int) -> bool:
    """Whether so many sites are several, and more than half."""
    return count > 1 and count * 2 > total


def values_in(setup: Setup, key: SeriesKey) -> Values:
    return tuple(value for value in setup.values if value.series == key)


def figures_of(values: Iterable[SetupValue]) -> frozenset[SetupValue]:
    """Return the values without their notes, which may be worded differently at each site."""
    return frozenset(value._replace(note="") for value in values)


def _copied_series(setup: Setup) -> Iterator[SeriesKey]:
    """Yield all but a site's opening balances and surveys, which are facts about it alone."""
    for series in setup.requirements.values:
        if series.parameter.history_of is None and not series.parameter.surveyed:
            yield series.key


def _comparable(series: Series, sites: list[Activity]) -> list[Activity]:
    """Keep the largest group of sites that have the same unit and default for the series."""
    groups = defaultdict(list)
    for site in sites:
        groups[site.setup.unit(series), site.setup.requirements.values[series]].append(site)
    return max(groups.values(), key=len)


def _shared(series: Series, sites: list[Activity]) -> SharedValue:
    groups = defaultdict(list)
    for site in sites:
        groups[figures_of(values_in(site.setup, series.key))].append(site)
    holders = max(groups.values(), key=len)
    if not is_most(len(holders), len(sites)):
        holders = groups[frozenset()]
    held = {site.pk for site in holders}
    values = values_in(holders[0].setup, series.key) if holders else ()
    return SharedValue(series, values, holders, [site for site in sites if site.pk not in held])
