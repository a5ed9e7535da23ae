"""A project's overview."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tgo_portal.core.site_lists import site_options
from tgo_portal.dashboard.charts import reading_charts, reduction_chart, yearly_reductions
from tgo_portal.dashboard.overviews import project_overviews
from tgo_portal.logs.queries import logs_of
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.monitoring.opening_balances import missing_opening_balances
from tgo_portal.projects.access import project_for
from tgo_portal.projects.electricity import uncredited_generators
from tgo_portal.projects.models import Activity
from tgo_portal.verification.credits import Stage, sums_by_year

FEW_ACTIVITIES = 10  # with more, the overview does not list each one's logs


@require_safe
def overview_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    (overview,) = project_overviews([project])
    shown = project.activities.not_continued()
    names = dict(shown.values_list("pk", "name"))
    asked = request.GET.get("activity")
    charted_id = next((pk for pk in names if str(pk) == asked), next(iter(names), None))
    activities = list(shown if len(names) <= FEW_ACTIVITIES else shown.filter(pk=charted_id or 0))
    charted = next((activity for activity in activities if activity.pk == charted_id), None)
    years = yearly_reductions(overview)
    external = [one.period for one in overview.credits if isinstance(one.period, ExternalPeriod)]
    context = {
        "project": project,
        "overview": overview,
        "stages": [str(label) for label in Stage.labels],
        "credit_years": sums_by_year(overview.credits),
        "period_credits": {one.period: one for one in overview.credits},
        "external_periods": external,
        "without_balance": _without_balance(activities, external),
        "years": years,
        "reduction_chart": reduction_chart(years),
        "activity_select": site_options(names, charted_id) if len(names) > 1 else "",
        "charted": charted,
        "generators": _new_generators(activities) if len(activities) == len(names) else [],
        "logs": logs_of(activities),
        "has_more_logs": len(activities) < len(names),
        "reading_charts": reading_charts(charted) if charted else [],
    }
    return render(request, "dashboard/project.html", context)


def _new_generators(activities: list[Activity]) -> list[Activity]:
    """List those to offer renewable electricity to here, which stops at their first submission."""
    return [one for one in uncredited_generators(activities) if not one.settled]


def _without_balance(activities: list[Activity], periods: list[ExternalPeriod]) -> list[Activity]:
    if periods:
        Activity.load_setups(activities)
    return [one for one in activities if missing_opening_balances(one, periods)]
