"""Each project's periods, credits and next steps, in a fixed number of queries."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.db.models import Count, Exists, FilteredRelation, Min, OuterRef, Q, QuerySet
from django.utils import timezone

from tgo_portal.calculation.totals.periods import PeriodTotals, totals_by_project
from tgo_portal.monitoring.models import OPEN, Status
from tgo_portal.projects.models import Project
from tgo_portal.projects.renewal import due_for_renewal
from tgo_portal.verification.credits import CreditSum, PeriodCredits, credits_by_project
from tgo_portal.verification.findings import awaiting_reply
from tgo_portal.verification.models import Finding

from .next_steps import NextStep, next_steps
from .readiness import Readiness, readiness_of

Findings = Mapping[int, Sequence[Finding]]  # those that await a reply, by period


@dataclass(frozen=True)
class ProjectOverview:
    project: Project
    periods: list[PeriodTotals]  # oldest first
    credits: list[PeriodCredits]  # with those certified elsewhere
    findings: Findings
    readiness: Readiness

    @cached_property
    def url(self) -> str:
        return self.project.get_absolute_url()

    @cached_property
    def next_steps(self) -> list[NextStep]:
        return self.steps_on(timezone.localdate())

    def steps_on(self, today: date) -> list[NextStep]:
        ends = [one.period.end for one in self.periods] + [one.period.end for one in self.credits]
        covered_until = max(ends, default=None)
        return list(next_steps(self.readiness, self.periods, self.findings, covered_until, today))

    @property
    def current(self) -> PeriodTotals | None:
        """The period that is being worked on: the oldest open one, or else the latest."""
        in_order = [*(s for s in self.periods if s.period.is_open), *self.periods[-1:]]
        return in_order[0] if in_order else None

    @cached_property
    def sum(self) -> CreditSum:
        return CreditSum.of(self.credits)


def project_overviews(
    projects: Sequence[Project], findings: Findings | None = None
) -> list[ProjectOverview]:
    """Describe each project. A caller that has the `findings` already can spare their query."""
    periods, readiness = totals_by_project(projects), readiness_of(projects)
    credits = credits_by_project(periods)
    findings = awaiting_reply(projects) if findings is None else findings
    return [
        ProjectOverview(
            project, periods[project.pk], credits[project.pk], findings, readiness[project.pk]
        )
        for project in projects
    ]


def by_urgency(projects: QuerySet[Project], findings: Findings) -> tuple[list[int], int]:
    """List the ids of the projects in use, the most urgent first, and count the archived.

    Those that a verifier waits for come first, then those that are due for renewal, and then
    those whose open period ended longest ago.
    """
    is_open = Q(periods__status__in=OPEN)
    live = FilteredRelation("periods", condition=is_open | Q(periods__pk__in=list(findings)))
    is_awaited = Q(live__status=Status.RETURNED) | Q(live__pk__in=list(findings))
    today = timezone.localdate()
    rows = (
        projects.alias(live=live)
        .values_list("pk", "archived_at")
        .annotate(awaited=Count("live", filter=is_awaited), due=Min("live__end"))
        .annotate(renews=Exists(due_for_renewal(today).filter(project=OuterRef("pk"))))
    )
    order = {
        pk: (not awaited, not renews, due or today, -pk)
        for pk, archived, awaited, due, renews in rows
        if not archived
    }
    return sorted(order, key=order.__getitem__), len(rows) - len(order)


def most_urgent(
    overviews: Sequence[ProjectOverview], count: int
) -> list[tuple[ProjectOverview, NextStep]]:
    """Choose the most urgent steps, with at most one for each project."""
    firsts = [
        (overview, min(overview.next_steps, key=lambda step: step.urgency))
        for overview in overviews
        if overview.next_steps
    ]
    return sorted(firsts, key=lambda pair: pair[1].urgency)[:count]
