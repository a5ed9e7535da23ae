"""Projects and periods: where a system finds the ids and the series to send readings to."""

from datetime import date
from typing import Literal, Self

from django.db.models import Prefetch
from django.shortcuts import get_object_or_404
from ninja import Query, Router

from methodologies.engine import requirements
from tgo_portal.core.formats import say
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects import models

from .access import Call, activities_for_entry, projects_for_entry
from .errors import or_errors
from .shapes import Page, Paging, Shape

router = Router(tags=["Projects"])


class ReadingSeries(Shape):
    parameter: str
    item: str | None
    label: str
    unit: str
    """In which its readings are kept."""
    every: Literal["month", "year"]

    @classmethod
    def of(cls, activity: models.Activity, series: requirements.Series) -> Self:
        return cls(
            parameter=series.parameter.name,
            item=series.item or None,
            label=say(series.parameter.label),
            unit=activity.setup.unit(series),
            every="month" if series.parameter.monthly else "year",
        )


class Activity(Shape):
    id: int
    name: str
    methodology: str
    version: str
    first_day: date | None
    last_day: date | None
    original: int | None
    """If it continues another under a new edition or set-up, the first activity of that line."""
    series: list[ReadingSeries]
    """The readings that it needs in each period."""

    @classmethod
    def of(cls, activity: models.Activity) -> Self:
        return cls(
            id=activity.pk,
            name=activity.name,
            methodology=activity.code,
            version=activity.version,
            first_day=activity.first_day,
            last_day=activity.last_day,
            original=activity.original_id,
            series=[
                ReadingSeries.of(activity, each) for each in activity.setup.requirements.readings
            ],
        )


class Project(Shape):
    id: int
    title: str
    registration: str | None
    started_on: date | None
    archived: bool
    activities: list[Activity]

    @classmethod
    def of(cls, project: models.Project) -> Self:
        return cls(
            id=project.pk,
            title=say(project.title),
            registration=project.registration or None,
            started_on=project.started_on,
            archived=project.archived_at is not None,
            activities=[Activity.of(activity) for activity in project.activities.all()],
        )


class Period(Shape):
    id: int
    project: int
    start: date
    end: date
    status: Status
    open: bool
    """Whether its readings can be changed."""

    @classmethod
    def of(cls, period: MonitoringPeriod) -> Self:
        return cls(
            id=period.pk,
            project=period.project_id,
            start=period.start,
            end=period.end,
            status=Status(period.status),
            open=period.is_open,
        )


@router.get("projects", response=or_errors(Page[Project]), url_name="projects")
def list_projects(request: Call, paging: Query[Paging]) -> Page[Project]:
    """The organisation's projects, for a project developer. A clerk gets their own sites only."""
    activities = Prefetch("activities", activities_for_entry(request))
    projects = projects_for_entry(request).prefetch_related(activities, "activities__fixed_values")
    return Page[Project].of(request, paging, projects, Project.of)


@router.get(
    "projects/{int:project_id}/periods", response=or_errors(Page[Period]), url_name="periods"
)
def list_periods(
    request: Call, project_id: int, paging: Query[Paging], day: date | None = None
) -> Page[Period]:
    """Oldest first. With `day`, only the period that includes it."""
    periods = get_object_or_404(projects_for_entry(request), pk=project_id).periods.all()
    chosen = periods.filter(start__lte=day, end__gte=day) if day else periods
    return Page[Period].of(request, paging, chosen, Period.of)
