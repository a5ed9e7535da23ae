"""Each period's credits, by stage and by year. docs/portfolio.md gives the rules."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.numbers import ZERO
from tgo_portal.calculation.totals.periods import PeriodTotals
from tgo_portal.monitoring.models import ExternalPeriod, MonitoringPeriod, Status

from .models import Reduction, Submission


class Stage(models.TextChoices):
    UNSUBMITTED = "unsubmitted", _("Unsubmitted")
    IN_VERIFICATION = "in_verification", _("In verification")
    VERIFIED = "verified", _("Verified")
    CERTIFIED = "certified", _("Certified")


# A rejected period earns nothing, and so has no stage.
_STAGES: dict[str, Stage] = {
    Status.DRAFT: Stage.UNSUBMITTED,
    Status.RETURNED: Stage.UNSUBMITTED,
    Status.SUBMITTED: Stage.IN_VERIFICATION,
    Status.IN_REVIEW: Stage.IN_VERIFICATION,
    Status.VERIFIED: Stage.VERIFIED,
    Status.CERTIFIED: Stage.CERTIFIED,
}


class YearCredits(NamedTuple):
    """One year of one period. None is unknown.

    `earned` + `deficit` − `not_verified` − `not_issued` = `credits`.
    """

    year: int
    earned: Decimal | None = None  # the year's ER, rounded down
    deficit: Decimal | None = None  # what it pays of a deficit (negative), or passes on (positive)
    not_verified: Decimal | None = None
    not_issued: Decimal | None = None
    credits: Decimal | None = None


class PeriodCredits(NamedTuple):
    period: MonitoringPeriod | ExternalPeriod
    stage: Stage
    earned: Mapping[int, Decimal | None]  # by year
    claimed: Decimal | None  # the period's own credits, after any deficit
    credits: Decimal | None  # the same, or as many of them as were verified, or as TGO issued
    reference: str = ""
    provisional: bool = False
    reduced_to: Mapping[int, Decimal] | None = None  # by year, if less than the claim was verified

    @property
    def verified(self) -> Decimal | None:
        """The tonnes that a positive opinion in this portal verified, if there is one."""
        if self.is_external or self.stage not in (Stage.VERIFIED, Stage.CERTIFIED):
            return None
        return sum(self.reduced_to.values(), ZERO) if self.reduced_to else self.claimed

    @property
    def is_external(self) -> bool:
        return isinstance(self.period, ExternalPeriod)

    @property
    def years(self) -> list[YearCredits]:
        """Split the credits by year, so that the years add up to exactly the period's."""
        if self.claimed is None or self.credits is None:
            return [YearCredits(year, earned) for year, earned in self.earned.items()]
        earned = {year: tonnes or ZERO for year, tonnes in sorted(self.earned.items())}
        claimed = cut_to(self.claimed, earned)
        verified = self.reduced_to or claimed
        issued = cut_to(self.credits, verified)
        return [
            YearCredits(
                year,
                earned=earned[year],
                deficit=claimed[year] - earned[year],
                not_verified=claimed[year] - verified[year],
                not_issued=verified[year] - issued[year],
                credits=issued[year],
            )
            for year in earned
        ]


class _Opinion(NamedTuple):
    """What a positive opinion changed in a claim, and what TGO then issued."""

    reduction: Reduction | None = None
    issued: int | None = None
    reference: str | None = None


@dataclass
class CreditSum:
    """Credits added up by stage."""

    stages: dict[Stage, Decimal] = field(
        default_factory=lambda: dict.fromkeys(_STAGES.values(), ZERO)
    )
    external: Decimal = ZERO  # the part of the certified that was certified elsewhere
    incomplete: bool = False  # an open period that cannot be calculated yet is left out

    @classmethod
    def of(cls, periods: Iterable[PeriodCredits]) -> "CreditSum":
        added = cls()
        for period in periods:
            added.add(period, period.credits)
        return added

    @property
    def total(self) -> Decimal:
        return sum(self.stages.values(), ZERO)

    def add(self, period: PeriodCredits, tonnes: Decimal | None) -> None:
        if tonnes is None:
            self.incomplete = True
            return
        self.stages[period.stage] += tonnes
        if period.is_external:
            self.external += tonnes


def sums_by_year(periods: Iterable[PeriodCredits]) -> dict[int, CreditSum]:
    sums: dict[int, CreditSum] = defaultdict(CreditSum)
    for period in periods:
        for part in period.years:
            sums[part.year].add(period, part.credits)
    return dict(sorted(sums.items()))


def credits_by_project(
    totals: Mapping[int, Sequence[PeriodTotals]],
) -> dict[int, list[PeriodCredits]]:
    """List the credits of these projects' periods, here and elsewhere, oldest first."""
    periods = (summary.period for own in totals.values() for summary in own)
    verified = (Status.VERIFIED, Status.CERTIFIED)
    opinions = _opinions([period.pk for period in periods if period.status in verified])
    found = {
        pk: [
            _of_period(summary, opinions.get(summary.period.pk, _Opinion()))
            for summary in own
            if summary.has_baseline and summary.period.status in _STAGES
        ]
        for pk, own in totals.items()
    }
    for external in ExternalPeriod.objects.current().filter(project__in=totals):
        found[external.project_id].append(_of_external(external))
    return {pk: sorted(own, key=lambda one: one.period.start) for pk, own in found.items()}


def claimed_by_year(submission: Submission) -> dict[int, Decimal]:
    """Split a version's claim by year, after any deficit. A statement of emissions has none."""
    if not submission.snapshot.has_baseline:
        return {}
    years = sorted(submission.totals.years.items())
    return cut_to(submission.credits, {year: one["credits"] or ZERO for year, one in years})


def verified_by_year(reduction: Reduction) -> dict[int, Decimal]:
    return {int(year): Decimal(tonnes) for year, tonnes in sorted(reduction["years"].items())}


def _opinions(period_ids: list[int]) -> dict[int, _Opinion]:
    """Fetch the last version's opinion for each of these periods, with its last certificate."""
    versions = Submission.objects.filter(period__in=period_ids).order_by("id", "certificates__id")
    rows = versions.values_list(
        "period", "decision__reduction", "certificates__tonnes", "certificates__reference"
    )
    return {pk: _Opinion(reduction, tonnes, reference) for pk, reduction, tonnes, reference in rows}


def _of_period(summary: PeriodTotals, opinion: _Opinion) -> PeriodCredits:
    claimed = credits = summary.totals.total["credits"]
    reduced_to = None
    if opinion.reduction:
        reduced_to = verified_by_year(opinion.reduction)
        credits = sum(reduced_to.values(), ZERO)
    return PeriodCredits(
        summary.period,
        _STAGES[summary.period.status],
        earned={year: figures["credits"] for year, figures in summary.totals.years.items()},
        claimed=claimed,
        credits=credits if opinion.issued is None else Decimal(opinion.issued),
        reference=opinion.reference or "",
        provisional=summary.provisional,
        reduced_to=reduced_to,
    )


def _of_external(period: ExternalPeriod) -> PeriodCredits:
    """Share the recorded tonnes among their years by days, in whole tonnes."""
    days = {year: period.span.days_of_year(year) for year in period.span.years}
    shares: dict[int, Decimal | None] = {}
    days_so_far = shared = 0
    for year, count in days.items():
        days_so_far += count
        share = period.tonnes * days_so_far // sum(days.values()) - shared
        shares[year], shared = Decimal(share), shared + share
    tonnes = period.credits
    return PeriodCredits(period, Stage.CERTIFIED, shares, tonnes, tonnes, period.reference)


def cut_to(total: Decimal, years: Mapping[int, Decimal]) -> dict[int, Decimal]:
    """Take tonnes off the years, the oldest first and none below 0, until they add up to this."""
    kept = {year: max(tonnes, ZERO) for year, tonnes in years.items()}
    excess = sum(kept.values(), ZERO) - total
    for year, tonnes in kept.items():
        taken = min(tonnes, excess)
        kept[year], excess = tonnes - taken, excess - taken
    return kept
