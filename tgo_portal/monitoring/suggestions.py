"""Suggesting the dates of a project's next monitoring period."""

from datetime import date, timedelta

from tgo_portal.projects.models import Project
from tgo_portal.projects.terms import last_day


def next_span(project: Project) -> tuple[date, date] | None:
    """The year that follows the last period, here or elsewhere, within a crediting period."""
    periods = [*project.periods.all(), *project.external_periods.current()]
    free = max((period.end + timedelta(days=1) for period in periods), default=date.min)
    for crediting in project.crediting_periods.all():
        start = max(crediting.start, free)
        if start <= crediting.end:
            return start, min(last_day(start, 1), crediting.end)
    return None
