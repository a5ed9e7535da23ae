"""The home page and a project's page."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role
from tgo_portal.logs.queries import logs_of
from tgo_portal.projects.access import project_for, projects_for

from .charts import reading_charts, reduction_chart, yearly_reductions
from .overviews import project_overviews, projects_to_list

PAGE_SIZE = 15
_OTHER_HOMES: dict[frozenset[str], str] = {
    frozenset({Role.VERIFIER}): "verification:queue",
    frozenset({Role.ADMIN}): "factor_pages:home",
}


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if other_home := _OTHER_HOMES.get(user_of(request).roles):
        return redirect(other_home)
    search = request.GET.get("q", "").replace("\0", "").strip()[:100]
    page = Paginator(projects_to_list(projects_for(request), search), PAGE_SIZE).get_page(
        request.GET.get("page")
    )
    found = project_overviews(list(page))
    next_steps = [overview for overview in found if overview.next_steps]
    context = {"page": page, "search": search, "overviews": found, "with_next_steps": next_steps}
    return render(request, "dashboard/home.html", context)


@require_safe
def project_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    (overview,) = project_overviews([project])
    activities = {str(activity.pk): activity for activity in overview.activities}
    charted = activities.get(request.GET.get("activity", "")) or next(
        iter(activities.values()), None
    )
    years = yearly_reductions(overview)
    context = {
        "project": project,
        "overview": overview,
        "years": years,
        "reduction_chart": reduction_chart(years),
        "charted": charted,
        "logs": logs_of(overview.activities),
        "reading_charts": reading_charts(charted) if charted else [],
    }
    return render(request, "dashboard/project.html", context)
