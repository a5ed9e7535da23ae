"""Each project's periods, credits and next steps, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.db.models import Q, QuerySet
from django.utils import timezone

from methodologies.engine.period import Period
from tgo_portal.calculation.totals.periods import PeriodTotals, totals_by_project
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.projects.renewal import renewal_is_due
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
    today, listed = timezone.localdate(), list(projects.values_list("pk", "archived_at", "track"))
    tracks = {pk: track for pk, archived, track in listed if not archived}
    live = MonitoringPeriod.objects.filter(Q(status__in=OPEN) | Q(pk__in=list(findings)))
    rows = live.filter(project__in=tracks).order_by("-end")
    awaited, due = set(), {}
    for project, pk, status, end in rows.values_list("project", "pk", "status", "end"):
        due[project] = end  # the earliest comes last
        if status == Status.RETURNED or pk in findings:
            awaited.add(project)
    renewing = _due_for_renewal(tracks, today)
    order = {pk: (pk not in awaited, pk not in renewing, due.get(pk, today), -pk) for pk in tracks}
    return sorted(order, key=order.__getitem__), len(listed) - len(order)


def _due_for_renewal(tracks: Mapping[int, str], today: date) -> set[int]:
    """Return the ids of these projects that are due, and have no later period in design."""
    spans, last_is_registered = defaultdict(list), {}
    rows = CreditingPeriod.objects.filter(project__in=tracks)
    for pk, start, end, estimate in rows.values_list("project", "start", "end", "expected_er"):
        spans[pk].append(Period(start, end))
        last_is_registered[pk] = estimate is not None
    due = (pk for pk, own in spans.items() if renewal_is_due(tracks[pk], own, today))
    return {pk for pk in due if last_is_registered[pk]}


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
