"""The home page, all that is due, the archive and search."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Role
from tgo_portal.dashboard.overviews import by_urgency, most_urgent, project_overviews
from tgo_portal.dashboard.search import LONGEST, search
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.access import projects_for
from tgo_portal.projects.models import Project
from tgo_portal.verification.credits import CreditSum, Stage
from tgo_portal.verification.findings import awaiting_reply

PAGE_SIZE = 15
MOST_URGENT = 3
_ARCHIVE_PAGE_SIZE = 50
_OTHER_HOMES: dict[frozenset[str], str] = {
    frozenset({Role.VERIFIER}): "verification:queue",
    frozenset({Role.ADMIN}): "factor_pages:home",
    frozenset({Role.CLERK}): "clerks:home",
}


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if text := _search_text(request):  # where release 1.0.0 searched
        return redirect(reverse("dashboard:search", query={"q": text}))
    if other_home := _OTHER_HOMES.get(user_of(request).roles):
        return redirect(other_home)
    context = _page_of_projects(request)
    overviews = context["overviews"]
    context |= {
        "urgent": most_urgent(overviews, MOST_URGENT) if context["page"].number == 1 else [],
        "statuses": {value: str(label) for value, label in Status.choices},
        "stages": [str(label) for label in Stage.labels],
        "sum": CreditSum.of(period for overview in overviews for period in overview.credits),
    }
    return render(request, "dashboard/home.html", context)


@require_safe
def to_do(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.DEVELOPER)
    context = _page_of_projects(request)
    context["due"] = [overview for overview in context["overviews"] if overview.next_steps]
    return render(request, "dashboard/to_do.html", context)


@require_safe
def archived(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.DEVELOPER)
    projects = projects_for(request).exclude(archived_at=None).order_by("-archived_at")
    page = Paginator(projects, _ARCHIVE_PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "dashboard/archived.html", {"page": page})


@require_safe
def search_page(request: HttpRequest) -> HttpResponse:
    text = _search_text(request)
    return render(request, "dashboard/search.html", {"text": text, "found": search(request, text)})


def _search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:LONGEST]


def _page_of_projects(request: HttpRequest) -> dict[str, Any]:
    """Describe one page of the projects that are not archived, the most urgent first."""
    projects = projects_for(request)
    findings = awaiting_reply(projects)
    ids, archived = by_urgency(projects, findings)
    page = Paginator(ids, PAGE_SIZE).get_page(request.GET.get("page"))
    listed = Project.objects.in_bulk(page.object_list)
    overviews = project_overviews([listed[pk] for pk in page if pk in listed], findings)
    return {"page": page, "overviews": overviews, "archived": archived}
