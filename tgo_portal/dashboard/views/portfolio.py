"""The page of all projects' credits, and its workbook."""

import io

from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role
from tgo_portal.dashboard.charts import credits_chart
from tgo_portal.dashboard.portfolio import Portfolio
from tgo_portal.dashboard.workbook import credits_workbook
from tgo_portal.projects.access import projects_for
from tgo_portal.verification.credits import Stage

PAGE_SIZE = 50


@require_safe
def credits_page(request: HttpRequest) -> HttpResponse:
    portfolio = _portfolio(request)
    year = next((y for y in portfolio.by_year if str(y) == request.GET.get("year")), None)
    context = {
        "portfolio": portfolio,
        "stages": [str(label) for label in Stage.labels],
        "chart": credits_chart(portfolio.by_year),
        "year": year,
        "page": Paginator(portfolio.by_project(year), PAGE_SIZE).get_page(request.GET.get("page")),
        "listed_sum": portfolio.by_year[year] if year else portfolio.sum,
    }
    return render(request, "dashboard/credits.html", context)


@require_safe
def workbook(request: HttpRequest) -> FileResponse:
    content = io.BytesIO(credits_workbook(_portfolio(request)))
    name = f"credits-{timezone.localdate()}.xlsx"
    return FileResponse(content, as_attachment=True, filename=name)


def _portfolio(request: HttpRequest) -> Portfolio:
    user_as(request, Role.DEVELOPER)
    return Portfolio.of(projects_for(request))
