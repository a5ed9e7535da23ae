"""Choosing among a project's methodologies, each of which is stood for by one of its sites."""

from django.db.models import Min
from django.http import HttpRequest

from tgo_portal.projects.models import Activity, Project


def first_sites(project: Project) -> list[Activity]:
    """List the first site of each methodology."""
    firsts = (
        project.activities.not_continued()
        .order_by()
        .values("code", "version")
        .annotate(first=Min("pk"))
    )
    return list(project.activities.filter(pk__in=firsts.values("first")))


def chosen_site(request: HttpRequest, project: Project) -> Activity | None:
    """Return the site that the address names as its model, or else the project's first."""
    named = request.GET.get("model", "")
    sites = project.activities.not_continued()
    return (
        sites.filter(pk=named).first() if named.isdecimal() and len(named) < 19 else None
    ) or sites.first()
