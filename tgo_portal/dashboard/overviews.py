"""Each project's periods, credits and next steps, in a fixed number of queries."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.db.models import Exists, OuterRef, Q, QuerySet, prefetch_related_objects
from django.utils import timezone

from tgo_portal.calculation.totals.periods import PeriodTotals, totals_by_project
from tgo_portal.monitoring.models import OPEN, MonitoringPeriod, Status
from tgo_portal.projects.models import Activity, Project
from tgo_portal.verification.findings import awaiting_reply
from tgo_portal.verification.models import Finding

from .next_steps import NextStep, next_steps


@dataclass(frozen=True)
class ProjectOverview:
    project: Project
    periods: list[PeriodTotals]  # oldest first
    findings: Mapping[int, Sequence[Finding]]  # those that await a reply, by period

    @cached_property
    def url(self) -> str:
        return self.project.get_absolute_url()

    @property
    def activities(self) -> list[Activity]:
        return list(self.project.activities.all())

    @cached_property
    def next_steps(self) -> list[NextStep]:
        return list(next_steps(self.project, self.periods, self.findings, timezone.localdate()))

    @property
    def current(self) -> PeriodTotals | None:
        """The period that is being worked on: the oldest open one, or else the latest."""
        in_order = [*(s for s in self.periods if s.period.is_open), *self.periods[-1:]]
        return in_order[0] if in_order else None

    @property
    def verified_credits(self) -> Decimal | None:
        return self._credits({Status.VERIFIED, Status.CERTIFIED})

    @property
    def submitted_credits(self) -> Decimal | None:
        return self._credits({Status.SUBMITTED, Status.IN_REVIEW})

    @property
    def open_credits(self) -> Decimal | None:
        return self._credits(OPEN)

    def _credits(self, statuses: Collection[str]) -> Decimal | None:
        """Add up the credits of the periods with these statuses. None means unknown."""
        counted = [s for s in self.periods if s.period.status in statuses and s.has_baseline]
        credits = [summary.totals.total["credits"] for summary in counted]
        return None if None in credits else sum(filter(None, credits), Decimal(0))


def project_overviews(projects: Sequence[Project]) -> list[ProjectOverview]:
    prefetch_related_objects(projects, "activities", "crediting_periods")
    periods = totals_by_project(
        projects, activities=[a for p in projects for a in p.activities.all()]
    )
    findings = awaiting_reply(projects)
    return [ProjectOverview(project, periods[project.pk], findings) for project in projects]


def projects_to_list(projects: QuerySet[Project], search: str) -> QuerySet[Project]:
    """Search the projects, and put those under review first so that paging cannot hide them."""
    if search:
        titled = Q(title_th__icontains=search) | Q(title_en__icontains=search)
        projects = projects.filter(titled | Q(registration__icontains=search))
    reviewed = MonitoringPeriod.objects.filter(
        project=OuterRef("pk"), status__in=[Status.IN_REVIEW, Status.RETURNED]
    )
    return projects.order_by(Exists(reviewed).desc(), "-pk")
