"""Warnings about how large the whole project's reduction is."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from methodologies.engine.totals import Totals
from tgo_portal.calculation.forecasts.sizes import MICRO_SCALE, SMALL_SCALE
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.expected import ExpectedReduction
from tgo_portal.projects.models import Project

from .problems import CheckProblem, Words, spans, words

OVER_ESTIMATE = Decimal("1.15")


class Claim(NamedTuple):
    span: Period
    reduction: Decimal

    def share_of(self, yearly: Decimal) -> Decimal:
        """Pro-rate a yearly figure to the claim's days."""
        return ExpectedReduction(yearly).within(self.span)


def find(
    period: MonitoringPeriod, totals: Totals, verified: ExpectedReduction | None
) -> Iterator[CheckProblem]:
    """Find the warnings. A claim is held against the `verified` estimate where that is lower."""
    claims, now = list(_claims(period.span, totals)), period.crediting_period.expected
    yield from _above_estimate(period, claims, now, verified or now)
    yield from _above_size(period, claims, min(now.per_year, (verified or now).per_year))


def _above_estimate(
    period: MonitoringPeriod,
    claims: list[Claim],
    now: ExpectedReduction,
    verified: ExpectedReduction,
) -> Iterator[CheckProblem]:
    for claim in claims:
        limit = min(now.within(claim.span), verified.within(claim.span))
        if claim.reduction <= limit * OVER_ESTIMATE:
            continue
        message = _(
            "ER for {span} is {reduction} tCO₂e, over 15% above the PDD's estimate of {limit} "
            "tCO₂e for those days. A change that lifts it so far needs re-validation."
        )
        if limit < now.within(claim.span):
            message = _(
                "ER for {span} is {reduction} tCO₂e, over 15% above the PDD's estimate as it was "
                "last verified, {limit} tCO₂e for those days. The estimate has been raised since. "
                "A change that lifts ER so far needs re-validation."
            )
        yield _warning(period, "above_estimate", message, claim, limit)
        return


def _above_size(
    period: MonitoringPeriod, claims: list[Claim], expected: Decimal
) -> Iterator[CheckProblem]:
    size = period.project.size
    registered_above = size == Project.Size.LARGE and expected > SMALL_SCALE
    if not registered_above and (claim := _first_above(claims, SMALL_SCALE)):
        message = _(
            "ER for {span} is {reduction} tCO₂e, above the small-scale limit of 60,000 tCO₂e a "
            "year ({limit} for those days). A change that lifts it so far needs re-validation."
        )
        yield _warning(period, "size_threshold", message, claim, claim.share_of(SMALL_SCALE))
    elif size == Project.Size.MICRO and (claim := _first_above(claims, MICRO_SCALE)):
        message = _(
            "ER for {span} is {reduction} tCO₂e, above the micro-scale limit of 20,000 tCO₂e a "
            "year ({limit} for those days), but the project is registered as micro-scale."
        )
        yield _warning(period, "size_threshold", message, claim, claim.share_of(MICRO_SCALE))


def _claims(span: Period, totals: Totals) -> Iterator[Claim]:
    """Yield the ER of the period, then of each whole year in it.

    A part of a year is not judged alone, since it may be the high season.
    """
    whole = {_year(y): totals.years[y] for y in span.years}
    for part, figures in ({span: totals.total} | whole).items():
        inside = span.start <= part.start and part.end <= span.end
        if inside and figures["ER"] is not None:
            yield Claim(part, figures["ER"])


def _first_above(claims: list[Claim], yearly: Decimal) -> Claim | None:
    return next((claim for claim in claims if claim.reduction > claim.share_of(yearly)), None)


def _warning(
    period: MonitoringPeriod, code: str, message: Words, claim: Claim, limit: Decimal
) -> CheckProblem:
    figures = {
        "reduction": formats.tonnes(claim.reduction),
        "limit": formats.tonnes(limit),
    }
    return CheckProblem(
        code=code,
        message=words(message, span=spans([claim.span]), **figures),
        url=reverse("calculation:results", args=[period.pk]),
        figures=figures,
        tonnes=claim.reduction - limit,
    )


def _year(year: int) -> Period:
    return Period(date(year, 1, 1), date(year, 12, 31))
