"""Numbering a project's sites, grouping them by methodology, and finding what they share."""

from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Generic, TypeVar

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.reports import phrases
from tgo_portal.reports.parameters import ParameterTables

FEWEST_SITES = 4  # of one methodology, for them to be printed together

Said = TypeVar("Said", bound=Hashable)


@dataclass(frozen=True)
class NumberedSite:
    """An activity, with the number that its case and result have in the bundle."""

    number: int
    activity: ActivityRecord

    @property
    def label(self) -> str:
        return f"{self.number}. {phrases.activity_name(self.activity)}"

    @cached_property
    def parameters(self) -> ParameterTables:
        """Its parameters without their evidence, which the index gives by site."""
        return ParameterTables(self.activity, ())


@dataclass(frozen=True)
class Shared(Generic[Said]):
    """Something that is said once, with the sites of which it is true."""

    said: Said
    sites: str
    is_common: bool  # to all the sites


@dataclass(frozen=True)
class SiteGroup:
    """Sites that are printed together."""

    sites: list[NumberedSite]

    @cached_property
    def numbers(self) -> set[int]:
        return {site.number for site in self.sites}

    @property
    def is_tabled(self) -> bool:
        return len(self.sites) >= FEWEST_SITES

    def collect(self, say: Callable[[NumberedSite], Iterable[Said]]) -> dict[Said, set[int]]:
        """Return each thing that is said of any site, with the numbers of those sites."""
        found: dict[Said, set[int]] = {}
        for site in self.sites:
            for said in say(site):
                found.setdefault(said, set()).add(site.number)
        return found

    def shared(self, say: Callable[[NumberedSite], Iterable[Said]]) -> list[Shared[Said]]:
        return [self.share(said, numbers) for said, numbers in self.collect(say).items()]

    def share(self, said: Said, numbers: set[int]) -> Shared[Said]:
        return Shared(said, among(numbers, self.numbers), numbers == self.numbers)


def numbered(dossier: Dossier) -> list[NumberedSite]:
    return [NumberedSite(number, one) for number, one in enumerate(dossier.activities, 1)]


def by_methodology(sites: Iterable[NumberedSite]) -> list[SiteGroup]:
    found: dict[str, list[NumberedSite]] = {}
    for site in sites:
        found.setdefault(phrases.methodology(site.activity), []).append(site)
    return [SiteGroup(members) for members in found.values()]


def among(numbers: set[int], everyone: set[int]) -> str:
    """Name some sites in the shorter way: by their numbers, or by those of the others."""
    if numbers == everyone:
        return _("All")
    others = everyone - numbers
    named, excepted = listed(numbers), _("All but %(sites)s") % {"sites": listed(others)}
    return excepted if len(others) < len(numbers) and len(excepted) < len(named) else named


def listed(numbers: Collection[int]) -> str:
    """Write sites' numbers, with three or more in a row as a span: "1–4, 7, 8"."""
    parts: list[str] = []
    for _offset, pairs in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _position, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts)
