"""Finding projects and sites by a few words, among those that the user may see."""

from datetime import date
from typing import NamedTuple

from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpRequest
from django.urls import reverse

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import User
from tgo_portal.core.site_lists import search_words
from tgo_portal.monitoring.access import periods_for
from tgo_portal.monitoring.models import OPEN
from tgo_portal.projects.access import activities_for_entry, projects_for
from tgo_portal.projects.models import Activity, Project
from tgo_portal.verification.access import engaged_projects_for
from tgo_portal.verification.models import Submission

LONGEST = 100
MOST_FOUND = 30  # of each kind
_OF_A_PROJECT = ("title_th", "title_en", "registration", "owner", "location")
_OF_A_SITE = ("name", "site")


class SearchResults(NamedTuple):
    projects: list[tuple[Project, str]]  # each with its address
    sites: list[tuple[Activity, str]]
    has_more: bool


def search(request: HttpRequest, text: str) -> SearchResults:
    """Find what has every word of the text. Archived projects come last."""
    if not (words := search_words(text)):
        return SearchResults([], [], has_more=False)
    projects = [*_own_projects(request, words), *_engaged_projects(request, words)]
    sites = _sites(request, words)
    has_more = max(len(projects), len(sites)) > MOST_FOUND
    return SearchResults(projects[:MOST_FOUND], sites[:MOST_FOUND], has_more)


def _own_projects(request: HttpRequest, words: list[str]) -> list[tuple[Project, str]]:
    found = _matching(projects_for(request), words)[: MOST_FOUND + 1]
    return [(project, project.get_absolute_url()) for project in found]


def _engaged_projects(request: HttpRequest, words: list[str]) -> list[tuple[Project, str]]:
    """Find a verifier's projects, each of which opens at its latest submission."""
    latest = Submission.objects.filter(period__project=OuterRef("pk")).reverse().values("pk")[:1]
    found = _matching(engaged_projects_for(request), words).annotate(latest=Subquery(latest))
    return [
        (project, reverse("verification:submission", args=[project.latest]))
        if project.latest
        else (project, reverse("verification:timeline", args=[project.pk]))
        for project in found[: MOST_FOUND + 1]
    ]


def _matching(projects: QuerySet[Project], words: list[str]) -> QuerySet[Project]:
    found = projects.filter(*(_in_any(word, _OF_A_PROJECT) for word in words))
    ordered = found.order_by(F("archived_at").desc(nulls_first=True), "-pk")
    return ordered.select_related("organisation")


def _sites(request: HttpRequest, words: list[str]) -> list[tuple[Activity, str]]:
    """Find sites. One word must be the site's own, and the others may be its project's."""
    titles = (*_OF_A_SITE, "project__title_th", "project__title_en")
    details = tuple(f"project__{name}" for name in _OF_A_PROJECT)
    # A project's owner and location can name its other sites, so they find nothing for a clerk.
    developed = Q(project__in=projects_for(request))
    each_word = [_in_any(word, titles) | (developed & _in_any(word, details)) for word in words]
    own = Q(*(_in_any(word, _OF_A_SITE) for word in words), _connector=Q.OR)
    periods = periods_for(request).filter(
        project=OuterRef("project"),
        status__in=OPEN,
        start__lte=Coalesce(OuterRef("last_day"), date.max),
        end__gte=Coalesce(OuterRef("first_day"), date.min),
    )
    found = (
        activities_for_entry(request)
        .filter(own, *each_word)
        .annotate(period_id=Subquery(periods.reverse().values("pk")[:1]))
        .select_related("project")
        .order_by(F("project__archived_at").desc(nulls_first=True), "-project_id", "pk")
    )
    user = user_of(request)
    return [(site, _address(site, site.period_id, user)) for site in found[: MOST_FOUND + 1]]


def _address(site: Activity, period_id: int | None, user: User) -> str:
    """Return a clerk's page for the site, its grid in its latest open period, or its set-up."""
    if site.project.has_clerk(user):
        return reverse("clerks:site", args=[site.pk])
    if period_id:
        return reverse("grid:activity", args=[period_id, site.pk])
    return reverse("projects:sources", args=[site.pk])


def _in_any(word: str, fields: tuple[str, ...]) -> Q:
    return Q(*((f"{name}__icontains", word) for name in fields), _connector=Q.OR)
