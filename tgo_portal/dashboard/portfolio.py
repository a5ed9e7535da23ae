"""The credits of all a user's projects, archived ones included."""

from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.projects.models import Project
from tgo_portal.verification.credits import (
    CreditSum,
    PeriodCredits,
    credits_by_project,
    sums_by_year,
)


@dataclass(frozen=True)
class Portfolio:
    projects: dict[Project, list[PeriodCredits]]

    @classmethod
    def of(cls, projects: QuerySet[Project]) -> "Portfolio":
        listed = list(projects)
        credits = credits_by_project(totals_by_project(listed))
        return cls({project: credits[project.pk] for project in listed})

    @cached_property
    def periods(self) -> list[PeriodCredits]:
        return [period for own in self.projects.values() for period in own]

    @cached_property
    def sum(self) -> CreditSum:
        return CreditSum.of(self.periods)

    @cached_property
    def by_year(self) -> dict[int, CreditSum]:
        return sums_by_year(self.periods)

    def by_project(self, year: int | None = None) -> list[tuple[Project, CreditSum]]:
        """Add up each project's credits, of all years or of one, and put the most first."""
        if year is None:
            sums = [(project, CreditSum.of(own)) for project, own in self.projects.items()]
        else:
            yearly = ((project, sums_by_year(own)) for project, own in self.projects.items())
            sums = [(project, own[year]) for project, own in yearly if year in own]
        return sorted(sums, key=lambda pair: -pair[1].total)
