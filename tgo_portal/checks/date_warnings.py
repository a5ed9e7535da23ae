"""Warnings that a period begins before its project did, or long before its methodology."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.methodology import Methodology
from methodologies.engine.period import Period
from methodologies.engine.totals import ActivityFigures
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .problems import CheckProblem, day, words

LONG_BEFORE = timedelta(days=2 * 365 + 1)  # ours

DatedFigures = tuple[Period, ActivityFigures]  # an activity's days in the period, and its figures


def find(
    period: MonitoringPeriod, figures: Mapping[Activity, ActivityFigures]
) -> Iterator[CheckProblem]:
    parts = [(activity.days_in(period.span), own) for activity, own in figures.items()]
    if (started := period.project.started_on) and (start := _start(period, parts)) < started:
        message = _("The period begins on {start}, before the project's starting date, {day}.")
        yield CheckProblem(
            code="before_project_start",
            message=words(message, start=day(start), day=day(started)),
            url=reverse("monitoring:dates", args=[period.pk]),
            figures={"start": str(start), "day": str(started)},
            tonnes=_claimed_before(started, parts),
        )
    by_methodology = defaultdict(list)
    for activity, part in zip(figures, parts, strict=True):
        by_methodology[activity.methodology].append(part)
    for methodology, own in by_methodology.items():
        yield from _before_methodology(period, methodology, own)


def _start(period: MonitoringPeriod, parts: Sequence[DatedFigures]) -> date:
    """Return the first day that any of these activities claims."""
    return min((span.start for span, _figures in parts), default=period.start)


def _before_methodology(
    period: MonitoringPeriod, methodology: Methodology, parts: Sequence[DatedFigures]
) -> Iterator[CheckProblem]:
    start = _start(period, parts)
    if (in_force := methodology.in_force) and start < in_force - LONG_BEFORE:
        message = _(
            "The period begins on {start}, over two years before this edition of {code} took "
            "effect on {day}. Say why it applies to those days. The two years are this portal's "
            "own threshold."
        )
        yield CheckProblem(
            code="before_methodology",
            message=words(message, start=day(start), code=methodology.code, day=day(in_force)),
            url=reverse("monitoring:dates", args=[period.pk]),
            about=methodology.code,
            figures={"start": str(start), "day": str(in_force)},
            tonnes=_claimed_before(in_force, parts),
        )


def _claimed_before(first: date, parts: Iterable[DatedFigures]) -> Decimal:
    """Return the ER of the days before this one, sharing each year's evenly among its days."""
    tonnes = Decimal(0)
    for span, part in parts:
        early = Period(span.start, min(span.end, first - timedelta(days=1)))
        for year in early.years:
            reduction = part.years[year]["ER"] or Decimal(0)
            tonnes += reduction * early.days_of_year(year) / span.days_of_year(year)
    return tonnes
