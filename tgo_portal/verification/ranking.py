"""Where to look first: inputs by the tonnes that ride on them, and how much has been checked."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from methodologies.engine.numbers import ZERO
from tgo_portal.calculation.dossier import Dossier

from .inputs import Address, Figure, inputs_of
from .models import Engagement, Submission
from .weights import weights


class Ranked(NamedTuple):
    figure: Figure
    weight: Decimal | None  # None: it only decides a condition
    checked: bool

    @property
    def tonnes(self) -> Decimal:
        return abs(self.weight or ZERO)


@dataclass(frozen=True)
class Group:
    """Some inputs, and the share of their tonnes that has been checked."""

    members: list[Ranked]

    @cached_property
    def tonnes(self) -> Decimal:
        return sum((member.tonnes for member in self.members), ZERO)

    @cached_property
    def checked(self) -> int:
        return sum(member.checked for member in self.members)

    @property
    def is_checked(self) -> bool:
        return self.checked == len(self.members)

    @property
    def percent(self) -> int:
        """Rounded down, so that 100 means all."""
        if not self.tonnes:
            return 100 * self.checked // len(self.members) if self.members else 0
        left = sum((member.tonnes for member in self.members if not member.checked), ZERO)
        return int(100 * (1 - left / self.tonnes))

    @property
    def first(self) -> Figure:
        return self.members[0].figure

    @property
    def only_decides(self) -> bool:
        return all(member.weight is None for member in self.members)

    @property
    def flags(self) -> list[str]:
        return list(dict.fromkeys(flag for member in self.members for flag in member.figure.flags))


class Ranking:
    """Readings are kept apart from fixed values: a factor multiplies every reading, so ticking a
    few of those would otherwise seem to cover most of the tonnes."""

    def __init__(self, dossier: Dossier, checked: Collection[Address] = ()) -> None:
        riding = {activity.id: weights(activity.result) for activity in dossier.activities}
        self.inputs = {
            address: Ranked(
                figure, riding[address.activity_id].get(address.key), address in checked
            )
            for address, figure in inputs_of(dossier).items()
        }
        self.readings = Group([one for one in self.inputs.values() if one.figure.is_reading])
        self.values = Group([one for one in self.inputs.values() if not one.figure.is_reading])

    @classmethod
    def of(cls, submission: Submission, engagement: Engagement) -> "Ranking":
        ticks = submission.ticks.filter(engagement=engagement).values_list(*Address._fields)
        return cls(submission.dossier, set(map(Address._make, ticks)))

    @cached_property
    def series(self) -> list[Group]:
        """Readings first, and the most tonnes first."""
        return [*_by_series(self.readings.members), *_by_series(self.values.members)]

    def series_of(self, address: Address) -> Group | None:
        return next(
            (s for s in self.series if any(m.figure.address == address for m in s.members)), None
        )

    def next_unchecked(self, after: Address | None = None) -> Figure | None:
        """In the page's order and round again, so that a doubtful input can be left for later."""
        order = [member for series in self.series for member in series.members]
        if after in self.inputs:
            n = [member.figure.address for member in order].index(after)
            order = order[n + 1 :] + order[:n]
        return next((member.figure for member in order if not member.checked), None)


def _by_series(members: Iterable[Ranked]) -> list[Group]:
    found = defaultdict(list)
    for member in members:
        found[member.figure.activity.id, *member.figure.place[:2]].append(member)
    # Rounded, so that the factors of one product tie, and the flagged among them come first.
    return sorted(map(Group, found.values()), key=lambda g: (-round(g.tonnes), -len(g.flags)))
