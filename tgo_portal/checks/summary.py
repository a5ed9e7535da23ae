"""A period's checks in brief: counted by kind, and by site."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.cells import Slot
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.core.formats import say
from tgo_portal.evidence.support import Support
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .activities import CheckedActivity
from .kind_titles import TITLES
from .problems import CheckProblem, Problems, digest

_SITES_NAMED = 3


@dataclass(frozen=True)
class Coverage:
    """How many of an activity's readings have a source document. A zero needs none."""

    readings: int
    supported: int
    unsupported: frozenset[Slot]

    @classmethod
    def of(cls, checked: CheckedActivity) -> "Coverage":
        cells = [
            series.cell(slot)
            for series in checked.series.values()
            for slot, value in checked.readings(series).items()
            if value
        ]
        lacking = [cell.slot for cell in cells if checked.support.get(cell) is not Support.SOURCE]
        return cls(len(cells), len(cells) - len(lacking), frozenset(lacking))


@dataclass(frozen=True, kw_only=True)
class SiteState:
    """What one activity lacks in a period. The slots are months, or years for a yearly series."""

    name: str
    errors: int = 0
    unexplained: int = 0
    missing: frozenset[Slot] = frozenset()
    warned: frozenset[Slot] = frozenset()  # of something other than evidence, and not explained
    unsupported: frozenset[Slot] = frozenset()
    readings: int = 0
    supported: int = 0
    days: Period | None = None  # if it has only some of the period's

    @classmethod
    def of(
        cls, place: ActivityPeriod, problems: Problems, missing: frozenset[Slot], coverage: Coverage
    ) -> "SiteState":
        doubts = (warning for warning in problems.unexplained if not warning.is_about_evidence)
        return cls(
            name=place.activity.name,
            days=place.span if place.is_partial else None,
            errors=len(problems.errors),
            unexplained=len(problems.unexplained),
            missing=missing,
            warned=frozenset(cell.slot for one in doubts for cell in one.places if cell.slot),
            unsupported=coverage.unsupported,
            readings=coverage.readings,
            supported=coverage.supported,
        )


@dataclass(frozen=True, kw_only=True)
class CheckKind:
    """The errors, or the warnings, that have one code at any of a period's sites."""

    code: str
    is_error: bool
    example: Text  # the first one's message
    count: int
    unexplained: int
    tonnes: Decimal | None  # None if no site's are known
    sites: tuple[int, ...]  # the unexplained first, then by their tonnes
    unexplained_sites: int
    first_names: tuple[str, ...]
    token: str  # changes with any of the unexplained warnings, or their figures

    @property
    def level(self) -> str:
        return "error" if self.is_error else "warning"

    @property
    def has_own_title(self) -> bool:
        return self.code in TITLES

    @property
    def title(self) -> str:
        return str(TITLES[self.code]) if self.has_own_title else say(self.example)

    def among(self, problems: Problems) -> Problems:
        """Keep the problems that are of this kind."""
        own = problems.errors if self.is_error else problems.warnings
        own = tuple(one for one in own if one.code == self.code and one.activity_id)
        return Problems(errors=own) if self.is_error else Problems(warnings=own)

    @property
    def unnamed_sites(self) -> int:
        return len(self.sites) - len(self.first_names)

    @classmethod
    def of(
        cls, problems: Sequence[CheckProblem], sites: Mapping[int, SiteState], *, is_error: bool
    ) -> "CheckKind":
        waiting = [] if is_error else [one for one in problems if not one.explanation]
        ids = tuple(dict.fromkeys(one.activity_id or 0 for one in (*waiting, *problems)))
        return cls(
            code=problems[0].code,
            is_error=is_error,
            example=(waiting or problems)[0].message,
            count=len(problems),
            unexplained=len(waiting),
            tonnes=_tonnes(problems),
            sites=ids,
            unexplained_sites=len({one.activity_id for one in waiting}),
            first_names=tuple(sites[pk].name for pk in ids[:_SITES_NAMED]),
            token=digest(sorted(warning.token for warning in waiting)),
        )


@dataclass(frozen=True, kw_only=True)
class CheckSummary:
    sites: int
    errors: int
    warnings: int
    unexplained: int
    kinds: tuple[CheckKind, ...]  # errors, then warnings with the most tonnes first

    @property
    def ready(self) -> bool:
        """Whether nothing here blocks a submission."""
        return not self.errors and not self.unexplained

    @classmethod
    def of(cls, found: Problems, sites: Mapping[int, SiteState]) -> "CheckSummary":
        errors = [CheckKind.of(own, sites, is_error=True) for own in _by_code(found.errors, sites)]
        warnings = [
            CheckKind.of(own, sites, is_error=False) for own in _by_code(found.warnings, sites)
        ]
        warnings.sort(key=lambda kind: (kind.tonnes is not None, -(kind.tonnes or 0)))
        return cls(
            sites=len(sites),
            errors=len(found.errors),
            warnings=len(found.warnings),
            unexplained=len(found.unexplained),
            kinds=(*errors, *warnings),
        )


def _by_code(
    problems: Iterable[CheckProblem], sites: Mapping[int, SiteState]
) -> Iterable[list[CheckProblem]]:
    """Group the problems that are at a site. Those of the whole project belong to no kind."""
    grouped = defaultdict(list)
    for problem in problems:
        if problem.activity_id in sites:
            grouped[problem.code].append(problem)
    return grouped.values()


def _tonnes(problems: Iterable[CheckProblem]) -> Decimal | None:
    """Add up each site's largest. Its sum would count twice what rides on two inputs' product."""
    by_site = defaultdict(list)
    for problem in problems:
        if problem.tonnes is not None:
            by_site[problem.activity_id].append(problem.tonnes)
    return sum(map(max, by_site.values()), Decimal(0)) if by_site else None
