"""What a change to the library does to the open periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from tgo_portal.calculation.factor_usage import activity_periods_in_batches, is_touched
from tgo_portal.calculation.totals.activities import ActivityTotals
from tgo_portal.calculation.totals.cache import cached_totals, recalculate
from tgo_portal.calculation.totals.periods import (
    PeriodTotals,
    add_up_period,
    deficit_after,
    totals_by_project,
)
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.models import OPEN


class PeriodEffect(NamedTuple):
    """One open period's totals before and after a change of factors."""

    before: PeriodTotals
    after: PeriodTotals

    @property
    def er(self) -> Decimal | None:
        return self._difference("ER")

    @property
    def credits(self) -> Decimal | None:
        return self._difference("credits")

    def _difference(self, name: str) -> Decimal | None:
        was, now = self.before.totals.total[name], self.after.totals.total[name]
        return None if was is None or now is None else now - was


def changed_periods(before: PublishedFactors, after: PublishedFactors) -> Iterator[PeriodEffect]:
    """Every open period whose figures differ, if only through a deficit that it inherits.

    `before` is today's library. Only a few projects are in memory at a time.
    """
    for activity_periods in activity_periods_in_batches(OPEN):
        touched = [
            activity_period
            for activity_period in activity_periods
            if is_touched(activity_period, before, after)
        ]
        projects = {activity_period.period.project for activity_period in touched}
        totals = cached_totals(
            [
                activity_period
                for activity_period in activity_periods
                if activity_period.period.project in projects
            ],
            before,
        )
        totals |= {s: ActivityTotals.of(s, result) for s, result in recalculate(touched, after)}
        parts = defaultdict(list)
        for activity_period in activity_periods:
            if activity_period in totals:
                parts[activity_period.period.pk].append(totals[activity_period])
        for periods in totals_by_project(sorted(projects, key=lambda project: project.pk)).values():
            yield from _changes(periods, parts)


def _changes(
    periods: list[PeriodTotals], parts: Mapping[int, list[ActivityTotals]]
) -> Iterator[PeriodEffect]:
    earlier: list[PeriodTotals] = []
    for was in periods:
        period, now = was.period, was
        if period.is_open:
            now = add_up_period(period, parts.get(period.pk, []), deficit_after(earlier))
        earlier.append(now)
        if now.totals != was.totals:
            yield PeriodEffect(was, now)


@dataclass
class EffectSummary:
    """The effect on all periods added up, with one page of those periods."""

    shown: list[PeriodEffect] = field(default_factory=list)
    periods: int = 0
    er: Decimal = Decimal(0)  # of those that can be calculated both before and after
    credits: Decimal = Decimal(0)
    gained: int = 0  # become calculable
    lost: int = 0

    @classmethod
    def of(cls, changes: Iterable[PeriodEffect], keep: range) -> "EffectSummary":
        effects = cls()
        for position, change in enumerate(changes):
            was, now = (side.totals.total["ER"] is not None for side in change)
            effects.periods += 1
            effects.er += change.er or 0
            effects.credits += change.credits or 0
            effects.gained += now and not was
            effects.lost += was and not now
            if position in keep:
                effects.shown.append(change)
        return effects
