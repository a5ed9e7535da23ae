"""The pages that open, move and remove a period."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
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


@require_POST
def remove(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    with refusal_shown(request):
        periods.delete_period(period=period, user=user_of(request))
        messages.success(request, _("The period was removed."))
        return redirect(period.project)
    return redirect("monitoring:dates", period_id)
