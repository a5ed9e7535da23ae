"""Saving the panel of sources and methods, as each of its boxes is left."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.actions.practices import state_practices
from tgo_portal.monitoring.practices import StatedPractices

from .practice_forms import PracticesForm


@require_POST
def save_practices(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    code, site = request.POST.get("code", ""), request.POST.get("site", "")
    activity = (
        next((a for a in period.activities.all() if str(a.pk) == site), None) if site else None
    )
    if site and (activity is None or activity.code != code):
        raise Http404
    form = PracticesForm(request.POST, StatedPractices(period), period, code, activity)
    if form.is_valid():
        with errors_on(form):
            state_practices(
                period=period,
                code=code,
                activity=activity,
                practices=form.practices(),
                user=user_of(request),
            )
    return render(request, "reports/practices_saved.html", {"form": form})
