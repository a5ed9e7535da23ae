"""Warnings about how large the whole project's reduction is."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from methodologies.engine.totals import Totals
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project

from .problems import CheckProblem, Words, spans, words

OVER_ESTIMATE = Decimal("1.15")
MICRO_SCALE, SMALL_SCALE = Decimal(20_000), Decimal(60_000)  # tCO2e a year


class Claim(NamedTuple):
    span: Period
    reduction: Decimal

    def share_of(self, yearly: Decimal) -> Decimal:
        """Pro-rate a yearly figure to the claim's days."""
        days = ((self.span.days_of_year(y), _year(y).days_of_year(y)) for y in self.span.years)
        return sum((yearly * inside / whole for inside, whole in days), Decimal(0))


def find(period: MonitoringPeriod, totals: Totals, expected: Decimal) -> Iterator[CheckProblem]:
    """Find the warnings. `expected` is the yearly estimate that the claim is held against."""
    claims = list(_claims(period.span, totals))
    if claim := _first_above(claims, expected * OVER_ESTIMATE):
        message = _(
            "ER for {span} is {reduction} tCO₂e, over 15% above the PDD's estimate of {limit} "
            "tCO₂e for those days. A change that lifts it so far needs re-validation."
        )
        if expected < period.crediting_period.expected_er:
            message = _(
                "ER for {span} is {reduction} tCO₂e, over 15% above the PDD's estimate as it was "
                "last verified, {limit} tCO₂e for those days. The estimate has been raised since. "
                "A change that lifts ER so far needs re-validation."
            )
        yield _warning(period, "above_estimate", message, claim, expected)
    size = period.project.size
    registered_above = size == Project.Size.LARGE and expected > SMALL_SCALE
    if not registered_above and (claim := _first_above(claims, SMALL_SCALE)):
        message = _(
            "ER for {span} is {reduction} tCO₂e, above the small-scale limit of 60,000 tCO₂e a "
            "year ({limit} for those days). A change that lifts it so far needs re-validation."
        )
        yield _warning(period, "size_threshold", message, claim, SMALL_SCALE)
    elif size == Project.Size.MICRO and (claim := _first_above(claims, MICRO_SCALE)):
        message = _(
            "ER for {span} is {reduction} tCO₂e, above the micro-scale limit of 20,000 tCO₂e a "
            "year ({limit} for those days), but the project is registered as micro-scale."
        )
        yield _warning(period, "size_threshold", message, claim, MICRO_SCALE)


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
    period: MonitoringPeriod, code: str, message: Words, claim: Claim, yearly: Decimal
) -> CheckProblem:
    figures = {
        "reduction": formats.tonnes(claim.reduction),
        "limit": formats.tonnes(claim.share_of(yearly)),
    }
    return CheckProblem(
        code=code,
        message=words(message, span=spans([claim.span]), **figures),
        url=reverse("calculation:results", args=[period.pk]),
        figures=figures,
        tonnes=claim.reduction - claim.share_of(yearly),
    )


def _year(year: int) -> Period:
    return Period(date(year, 1, 1), date(year, 12, 31))
