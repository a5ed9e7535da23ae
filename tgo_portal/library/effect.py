"""What a change to the library does to the open periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from tgo_portal.calculation.outcomes import Figured, calculated, figures
from tgo_portal.calculation.summaries import Summary, deficit_after, summaries, summarise
from tgo_portal.factors.published import Published
from tgo_portal.monitoring.models import OPEN

from .usage import is_touched, sheets_in_batches


class Change(NamedTuple):
    """One open period. A figure that cannot be calculated is None."""

    before: Summary
    after: Summary

    @property
    def er(self) -> Decimal | None:
        return self._difference("ER")

    @property
    def credits(self) -> Decimal | None:
        return self._difference("credits")

    def _difference(self, name: str) -> Decimal | None:
        was, now = self.before.totals.total[name], self.after.totals.total[name]
        return None if was is None or now is None else now - was


def changed_periods(before: Published, after: Published) -> Iterator[Change]:
    """Every open period whose figures differ, if only through a deficit that it inherits.

    `before` is today's library. Only a few projects are in memory at a time.
    """
    for sheets in sheets_in_batches(OPEN):
        touched = [sheet for sheet in sheets if is_touched(sheet, before, after)]
        projects = {sheet.period.project for sheet in touched}
        figured = figures([sheet for sheet in sheets if sheet.period.project in projects], before)
        figured |= {s: Figured.of(s, result) for s, result in calculated(touched, after)}
        parts = defaultdict(list)
        for sheet in sheets:
            if sheet in figured:
                parts[sheet.period.pk].append(figured[sheet])
        for periods in summaries(sorted(projects, key=lambda project: project.pk)).values():
            yield from _changes(periods, parts)


def _changes(periods: list[Summary], parts: Mapping[int, list[Figured]]) -> Iterator[Change]:
    earlier: list[Summary] = []
    for was in periods:
        period, now = was.period, was
        if period.is_open:
            now = summarise(period, parts.get(period.pk, []), deficit_after(earlier))
        earlier.append(now)
        if now.totals != was.totals:
            yield Change(was, now)


@dataclass
class Tally:
    """All the changes counted, and some of them kept."""

    shown: list[Change] = field(default_factory=list)
    periods: int = 0
    er: Decimal = Decimal(0)  # of those that can be calculated both before and after
    credits: Decimal = Decimal(0)
    gained: int = 0  # become calculable
    lost: int = 0

    @classmethod
    def of(cls, changes: Iterable[Change], keep: range) -> "Tally":
        tally = cls()
        for position, change in enumerate(changes):
            was, now = (side.totals.total["ER"] is not None for side in change)
            tally.periods += 1
            tally.er += change.er or 0
            tally.credits += change.credits or 0
            tally.gained += now and not was
            tally.lost += was and not now
            if position in keep:
                tally.shown.append(change)
        return tally
