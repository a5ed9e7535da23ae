"""The pages that open and move a period."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.projects.access import project_for

from .access import period_for
from .actions import periods
from .forms import PeriodForm
from .suggestions import next_span


@form_page
def open_period(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    suggested = dict(zip(("start", "end"), next_span(project) or (), strict=False))
    form = PeriodForm(posted(request), initial=suggested)
    if form.is_valid():
        with errors_on(form):
            period = periods.open_period(
                project=project, user=user_of(request), **form.cleaned_data
            )
            return redirect("grid:period", period.pk)
    return render(request, "monitoring/dates.html", {"project": project, "form": form})


@form_page
def dates(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    form = PeriodForm(posted(request), initial={"start": period.start, "end": period.end})
    if form.is_valid():
        with errors_on(form):
            periods.move_period(period=period, user=user_of(request), **form.cleaned_data)
            return redirect(period)
    context = {"project": period.project, "period": period, "form": form}
    return render(request, "monitoring/dates.html", context)
