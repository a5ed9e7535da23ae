"""Which activities credit the electricity that others make from their gas.

The two are paired by their site, since a farm's or a landfill's gas and its generator share one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from methodologies import renewable_electricity
from methodologies.tools.common import EG_PJ

from .models import Activity

CODE = renewable_electricity.METHODOLOGY.code


class PowerPlant(NamedTuple):
    """The activities that make one site's gas, and those that credit its electricity."""

    generating: list[Activity]
    supplying: list[Activity]


def may_generate(activity: Activity) -> bool:
    """Whether its methodology is for a gas that can run a generator."""
    return EG_PJ.name in activity.methodology.parameters


def credits_electricity(activity: Activity) -> bool:
    """Whether it is under the methodology for renewable electricity, calculated or entered."""
    return activity.code == CODE or CODE.removeprefix("T-VER-S-") in activity.companion.upper()


def power_plants(activities: Iterable[Activity]) -> Iterator[PowerPlant]:
    """Pair them by site. Those that name no site of the other kind are taken as one plant."""
    candidates = list(activities)
    unpaired = {one: _names(one) for one in candidates if may_generate(one)}
    by_site = defaultdict(list)
    for activity in filter(credits_electricity, candidates):
        by_site[_key(activity.site)].append(activity)
    rest = []
    for site, supplying in by_site.items():
        if generating := [one for one, names in unpaired.items() if site in names]:
            yield PowerPlant(generating, supplying)
            unpaired = {one: names for one, names in unpaired.items() if one not in generating}
        else:
            rest += supplying
    if rest:
        yield PowerPlant(list(unpaired), rest)


def uncredited(activities: Iterable[Activity]) -> list[Activity]:
    """List those whose gas may make electricity that no activity credits."""
    current = [one for one in activities if not one.is_continued]
    credited = {one for plant in power_plants(current) for one in plant.generating}
    return [one for one in current if may_generate(one) and one not in credited]


def uncredited_generators(activities: Iterable[Activity]) -> list[Activity]:
    """List those of them that are known to make electricity, because they record it."""
    return [one for one in uncredited(activities) if one.generates]


def _names(activity: Activity) -> set[str]:
    return {_key(activity.site), _key(activity.name)} - {""}


def _key(name: str) -> str:
    return " ".join(name.casefold().split())
