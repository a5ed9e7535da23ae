"""Where to look first: inputs by the tonnes that ride on them, and how much has been checked."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from methodologies.engine.numbers import ZERO
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.log_rows import TracedRow, steps_counting
from tgo_portal.calculation.weights import weights

from .figures import StepAddress, SubmittedFigure, SubmittedRow, inputs_of, rows_at
from .models import Engagement, Submission
from .review_flags import review_flags


class RankedInput(NamedTuple):
    figure: SubmittedFigure
    weight: Decimal | None  # None: it only decides a condition
    checked: bool

    @property
    def tonnes(self) -> Decimal:
        return abs(self.weight or ZERO)


class Share(NamedTuple):
    """A number of inputs and their tonnes, and how many of both are left to check."""

    total: int
    tonnes: Decimal
    left: int
    tonnes_left: Decimal

    @property
    def checked(self) -> int:
        return self.total - self.left

    @property
    def percent(self) -> int:
        """The share that has been checked, rounded down so that 100 means all."""
        if not self.tonnes:
            return 100 * self.checked // self.total if self.total else 0
        return int(100 * (1 - self.tonnes_left / self.tonnes))


@dataclass(frozen=True)
class InputGroup:
    """Some inputs, and the share of their tonnes that has been checked."""

    members: list[RankedInput]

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
    def total(self) -> int:
        return len(self.members)

    @property
    def share(self) -> Share:
        left = [member.tonnes for member in self.members if not member.checked]
        return Share(self.total, self.tonnes, len(left), sum(left, ZERO))

    @property
    def percent(self) -> int:
        return self.share.percent

    @property
    def first(self) -> SubmittedFigure:
        return self.members[0].figure

    @property
    def only_decides(self) -> bool:
        return all(member.weight is None for member in self.members)

    @cached_property
    def flags(self) -> list[str]:
        return list(dict.fromkeys(flag for member in self.members for flag in member.figure.flags))


class Ranking:
    """A submission's inputs, ranked by tonnes.

    Readings are kept apart from fixed values: a factor multiplies every reading, so ticking a few
    of those would otherwise seem to cover most of the tonnes.
    """

    def __init__(
        self,
        dossier: Dossier,
        checked: Collection[StepAddress] = (),
        flags: Mapping[StepAddress, Sequence[str]] | None = None,
    ) -> None:
        self.dossier, self.checked = dossier, checked
        tonnes_by_key = {activity.id: weights(activity.result) for activity in dossier.activities}
        self.inputs = {
            address: RankedInput(
                figure, tonnes_by_key[address.activity_id].get(address.key), address in checked
            )
            for address, figure in inputs_of(dossier, flags).items()
        }
        self.readings = InputGroup([one for one in self.inputs.values() if one.figure.is_reading])
        self.values = InputGroup([one for one in self.inputs.values() if not one.figure.is_reading])

    @classmethod
    def of(
        cls, submission: Submission, engagement: Engagement, site: int | None = None
    ) -> "Ranking":
        """Rank a submission's inputs. Of one with many sites, rank only that `site`'s."""
        site = site if submission.is_by_site else None
        ticked = submission.ticked(engagement, site)
        return cls(submission.excerpt([site]), ticked, review_flags(submission, site))

    @cached_property
    def series(self) -> list[InputGroup]:
        """The inputs grouped by series: readings before fixed values, and the most tonnes first."""
        return [*_by_series(self.readings.members), *_by_series(self.values.members)]

    def series_of(self, address: StepAddress) -> InputGroup | None:
        if (wanted := self.inputs.get(address)) is None:
            return None
        return next(one for one in self.series if any(m is wanted for m in one.members))

    def next_unchecked(self, after: StepAddress | None = None) -> SubmittedFigure | None:
        """Return the next unchecked input in the page's order, wrapping round at the end."""
        order = [member for series in self.series for member in series.members]
        if after in self.inputs:
            n = [member.figure.address for member in order].index(after)
            order = order[n + 1 :] + order[:n]
        return next((member.figure for member in order if not member.checked), None)

    @cached_property
    def checked_rows(self) -> Counter[StepAddress]:
        """For each reading that a log gave, how many of its rows are checked."""
        counts: Counter[StepAddress] = Counter()
        for checked in rows_at(self.dossier, self.checked).values():
            activity = checked.activity
            steps = steps_counting(activity.result, checked.row)
            counts.update(StepAddress(activity.id, step.key) for step in steps)
        return counts

    def after_row(self, current: SubmittedRow) -> StepAddress:
        """Return the next unchecked row of a row's month, or the month after its last."""
        activity, row = current.activity, current.row
        for step in steps_counting(activity.result, row)[-1:]:
            later = (
                (n for n in step.from_log.positions if n > row.position) if step.from_log else ()
            )
            addresses = (StepAddress(activity.id, TracedRow(row.log, n).key) for n in later)
            month = StepAddress(activity.id, step.key)
            return next((one for one in addresses if one not in self.checked), month)
        return current.address


def _by_series(members: Iterable[RankedInput]) -> list[InputGroup]:
    found = defaultdict(list)
    for member in members:
        found[member.figure.activity.id, *member.figure.cell.series].append(member)
    # Rounded, so that the factors of one product tie, and the flagged among them come first.
    return sorted(map(InputGroup, found.values()), key=lambda g: (-round(g.tonnes), -len(g.flags)))
