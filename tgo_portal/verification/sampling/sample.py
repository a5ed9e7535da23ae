"""A version's sample as it stands, and how far the body has come with it."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from django.db.models import QuerySet

from tgo_portal.verification.figures import StepAddress, SubmittedFigure, tickable
from tgo_portal.verification.models import Engagement, SampleDraw, Submission, TickRecord
from tgo_portal.verification.models.samples import SampleItem
from tgo_portal.verification.tick_records import records_of

from .population import advised_size


class ItemResult(NamedTuple):
    """An item, with what the body found."""

    number: int  # in the sample, from 1
    item: SampleItem
    figure: SubmittedFigure
    is_done: bool
    record: TickRecord | None  # a tick from 1.0.0 is done, and has none


class Sample:
    """The items of a version's last fresh draw and its extensions. It is false if there is none."""

    def __init__(self, submission: Submission, engagement: Engagement) -> None:
        self.submission, self.engagement = submission, engagement
        self.draws = in_force(draw_history(submission, engagement).filter(submission=submission))
        self.items = [item for draw in self.draws for item in draw.items]

    def __bool__(self) -> bool:
        return bool(self.draws)

    @property
    def total(self) -> int:
        return len(self.items)

    @cached_property
    def done(self) -> int:
        return sum(item.address in self._ticked for item in self.items)

    @property
    def left(self) -> int:
        return self.total - self.done

    @property
    def drawn(self) -> int:
        """How many of the items were drawn by tonnes."""
        return sum(item.is_drawn for item in self.items)

    @property
    def flagged(self) -> int:
        """How many are in only for their flags."""
        return self.total - self.drawn

    @property
    def site_count(self) -> int:
        return len({item.activity_id for item in self.items})

    @property
    def differing(self) -> int:
        return sum(one.result == TickRecord.Result.DIFFERS for one in self._records.values())

    @property
    def is_finished(self) -> bool:
        return bool(self) and not self.left

    @property
    def advised(self) -> int:
        """How many items we advise drawing by tonnes."""
        return advised_size(max((draw.population_count for draw in self.draws), default=0))

    @property
    def is_sufficient(self) -> bool:
        """Whether it is finished, and no smaller than advised."""
        return self.is_finished and self.drawn >= self.advised

    @cached_property
    def of_last_version(self) -> "Sample | None":
        """The sample of the latest earlier version that has one."""
        history = draw_history(self.submission, self.engagement)
        draw = history.exclude(submission=self.submission).last()
        return Sample(draw.submission, self.engagement) if draw else None

    def of_earlier_versions(self) -> list["Sample"]:
        """List the sample of each earlier version that has one, oldest first."""
        last = self.of_last_version
        return [*last.of_earlier_versions(), last] if last else []

    def next_number(self, after: int = 0) -> int | None:
        """Return the number of the next other item that is not done, wrapping round at the end."""
        numbers = [*range(after + 1, self.total + 1), *range(1, after)]
        return next((n for n in numbers if self.items[n - 1].address not in self._ticked), None)

    def results(self, numbers: Iterable[int] | None = None) -> list[ItemResult]:
        """Return these items, or all, with their figures. This reads their sites' dossiers."""
        wanted = range(1, self.total + 1) if numbers is None else numbers
        items = {number: self.items[number - 1] for number in wanted}
        addresses = [item.address for item in items.values()]
        figures = tickable(self.submission.excerpt_at(*addresses), addresses)
        return [
            ItemResult(number, item, figures[at], at in self._ticked, self._records.get(at))
            for (number, item), at in zip(items.items(), addresses, strict=True)
        ]

    @cached_property
    def _ticked(self) -> set[StepAddress]:
        if not self.items:
            return set()
        return self.submission.ticked(self.engagement) & {item.address for item in self.items}

    @cached_property
    def _records(self) -> dict[StepAddress, TickRecord]:
        return records_of(self.submission, self.engagement, self._ticked)


def draw_history(submission: Submission, engagement: Engagement) -> QuerySet[SampleDraw]:
    """Return every draw in the period up to this version, oldest first, replaced ones included."""
    own = SampleDraw.objects.of_body(engagement)
    return own.filter(submission__period=submission.period_id, submission__lte=submission.pk)


def in_force(draws: Iterable[SampleDraw]) -> list[SampleDraw]:
    """Of one version's draws, keep the last fresh one and those that extend it."""
    own = list(draws)
    return own[max((n for n, draw in enumerate(own) if not draw.extends), default=0) :]
