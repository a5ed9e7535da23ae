"""Suggesting the dates of a project's next monitoring period."""

from datetime import date, timedelta

from tgo_portal.projects.models import Project
from tgo_portal.projects.terms import last_day


def next_span(project: Project) -> tuple[date, date] | None:
    """The year that follows the last period, as far as a crediting period allows."""
    last = project.periods.last()
    for crediting in project.crediting_periods.all():
        start = max(crediting.start, last.end + timedelta(days=1)) if last else crediting.start
        if start <= crediting.end:
            return start, min(last_day(start, 1), crediting.end)
    return None
