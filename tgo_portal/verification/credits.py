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

from .models import Certificate, Submission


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
    """One year of one period: `earned` + `deficit` − `not_issued` = `credits`. None is unknown."""

    year: int
    earned: Decimal | None = None  # the year's ER, rounded down
    deficit: Decimal | None = None  # what it pays of a deficit (negative), or passes on (positive)
    not_issued: Decimal | None = None
    credits: Decimal | None = None


class PeriodCredits(NamedTuple):
    period: MonitoringPeriod | ExternalPeriod
    stage: Stage
    earned: Mapping[int, Decimal | None]  # by year
    claimed: Decimal | None  # the period's own credits, after any deficit
    credits: Decimal | None  # the same, or as many of them as TGO issued
    reference: str = ""
    provisional: bool = False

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
        issued = cut_to(self.credits, claimed)
        return [
            YearCredits(y, earned[y], claimed[y] - earned[y], claimed[y] - issued[y], issued[y])
            for y in earned
        ]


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
    certified = [period.pk for period in periods if period.status == Status.CERTIFIED]
    certificates = Certificate.objects.filter(submission__period__in=certified)
    # In the order of their ids, so that a correction wins.
    rows = certificates.values_list("submission__period", "tonnes", "reference")
    issued = {pk: (Decimal(tonnes), reference) for pk, tonnes, reference in rows}
    found = {
        pk: [
            _of_period(summary, issued.get(summary.period.pk))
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


def _of_period(summary: PeriodTotals, certificate: tuple[Decimal, str] | None) -> PeriodCredits:
    period, claimed = summary.period, summary.totals.total["credits"]
    earned = {year: figures["credits"] for year, figures in summary.totals.years.items()}
    credits, reference = certificate or (claimed, "")
    stage = _STAGES[period.status]
    return PeriodCredits(period, stage, earned, claimed, credits, reference, summary.provisional)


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
