"""A change to the library, worked out in full before any of it is made."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from . import plausibility
from .models import CONTENT, Factor
from .published import PublishedFactors

_DAY = timedelta(days=1)
_COPIED = (*CONTENT, "entered", "confirmed", "checked_against", "file_name", "file_sha256")


class UncoveredDays(NamedTuple):
    """Days that no value covers, between two that are published."""

    earlier: Factor
    starts: date
    ends: date

    def lies_in(self, other: "UncoveredDays") -> bool:
        inside = other.starts <= self.starts and self.ends <= other.ends
        return inside and self.earlier.key == other.earlier.key


@dataclass(frozen=True)
class PublicationPlan:
    """The values to add, and what becomes of the old.

    A new value supersedes those that it overlaps, and copies of them keep their other days.
    """

    before: PublishedFactors
    new: Sequence[Factor]  # none overlaps another
    corrected: Mapping[Factor, Factor] = field(default_factory=dict)  # old to new, with no copy
    confirmed: Mapping[Factor, str] = field(default_factory=dict)  # and what it was checked against
    archived: Sequence[Factor] = ()  # superseded elsewhere, and only history here

    def __bool__(self) -> bool:
        return bool(self.new or self.confirmed or self.archived)

    @cached_property
    def superseded(self) -> dict[Factor, Factor]:
        """Each value that goes, and the new one that displaces it."""
        overlapped = {old: new for new in self.new for old in self.overlapped_by(new)}
        return overlapped | dict(self.corrected)

    def overlapped_by(self, new: Factor) -> list[Factor]:
        return [old for old in self.before.like(new) if old.overlaps(new)]

    def superseded_by(self, new: Factor) -> list[Factor]:
        return [old for old, successor in self.superseded.items() if successor is new]

    def copies(self) -> list[Factor]:
        return [
            _copy(old, first, last, successor.reason)
            for old, successor in self.superseded.items()
            if old not in self.corrected
            for first, last in _days_left(old, self.new)
        ]

    @cached_property
    def after(self) -> PublishedFactors:
        kept = [factor for factor in self.before.factors if factor not in self.superseded]
        return PublishedFactors([*kept, *self.copies(), *self.new])

    @cached_property
    def gaps(self) -> list[UncoveredDays]:
        """The uncovered days that the change creates. A year among them cannot be calculated."""
        known = _gaps(self.before)
        return [gap for gap in _gaps(self.after) if not any(map(gap.lies_in, known))]

    def predecessor(self, new: Factor) -> Factor | None:
        """Return the value to compare with: the one replaced, or else the nearest neighbour."""
        replaced = [old for old in self.superseded_by(new) if old.unit == new.unit]
        earlier = [other for other in self.after.like(new) if other.last_day < new.first_day]
        return next(iter([*replaced, *reversed(earlier), *self.before.like(new)]), None)

    def doubts(self, new: Factor) -> list[str]:
        return list(plausibility.doubts(new, self.predecessor(new), self.before))

    @cached_property
    def is_unusual(self) -> bool:
        return any(self.doubts(new) for new in self.new)

    @cached_property
    def fingerprint(self) -> str:
        """A hash that differs if the library or the change is not the one that was previewed."""
        rows = [(f.content, f.confirmed, f.file_sha256) for f in (*self.new, *self.archived)]
        touched = [old.pk for old in self.corrected], [(f.pk, t) for f, t in self.confirmed.items()]
        return hashlib.sha256(repr((self.before.stamp, rows, touched)).encode()).hexdigest()


def plan_for(draft: Factor) -> PublicationPlan:
    """Plan the publication of the draft as it is stored."""
    draft, before = Factor.objects.get(pk=draft.pk), PublishedFactors.now()
    return PublicationPlan(
        before, [draft], {old: draft for old in before.factors if old.pk == draft.corrects_id}
    )


def _days_left(old: Factor, new: Sequence[Factor]) -> Iterator[tuple[date, date]]:
    first = old.first_day
    for taker in sorted(filter(old.overlaps, new), key=lambda factor: factor.first_day):
        if first < taker.first_day:
            yield first, taker.first_day - _DAY
        if taker.last_day >= old.last_day:
            return
        first = taker.last_day + _DAY
    yield first, old.last_day


def _copy(old: Factor, first: date, last: date, reason: str) -> Factor:
    copy = Factor(
        copy_of=old, unusual=old.unusual, **{name: getattr(old, name) for name in _COPIED}
    )
    copy.starts = None if first == date.min else first
    copy.ends = None if last == date.max else last
    copy.reason = reason
    return copy


def _gaps(published: PublishedFactors) -> list[UncoveredDays]:
    in_order = sorted(published.factors, key=lambda factor: (factor.key, factor.first_day))
    return [
        UncoveredDays(earlier, earlier.last_day + _DAY, later.first_day - _DAY)
        for earlier, later in pairwise(in_order)
        if earlier.key == later.key and later.first_day - earlier.last_day > _DAY
    ]
