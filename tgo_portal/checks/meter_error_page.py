"""The page on which a developer applies a meter's error for a period's lapsed days."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.meter_costs import cost_of_error
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.evidence.access import meter_for
from tgo_portal.evidence.actions.meter_errors import apply_meter_error, withdraw_meter_error
from tgo_portal.evidence.meter_forms import MeterErrorForm
from tgo_portal.evidence.models import Meter
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.models import MonitoringPeriod


@form_page
def meter_error(request: HttpRequest, period_id: int, meter_id: int) -> HttpResponse:
    period, meter = period_for(request, period_id), meter_for(request, meter_id)
    if meter.activity.project_id != period.project_id:
        raise Http404
    if "withdraw" in request.POST:
        with refusal_shown(request):
            withdraw_meter_error(period=period, meter=meter, user=user_of(request))
            messages.success(request, _("The meter's error is no longer applied."))
        return redirect("checks:period", period.pk)
    prefetch_related_objects([meter], "calibrations")
    form = MeterErrorForm(meter, meter.activity.days_in(period.span), posted(request))
    if form.is_valid() and "apply" in request.POST:
        with errors_on(form):
            apply_meter_error(period=period, meter=meter, **form.figures, user=user_of(request))
            messages.success(request, _applied(period, meter))
            return redirect("checks:period", period.pk)
    elif form.is_valid():
        form.fill_unsaved()
    return render(request, "checks/meter_error.html", _context(period, meter, form))


def _context(period: MonitoringPeriod, meter: Meter, form: forms.Form) -> dict[str, Any]:
    offered = period.is_open and meter.error_applies_in(period.span)
    return {
        "period": period,
        "meter": meter,
        "form": form,
        "offered": offered,
        "lapses": meter.lapses_in(period.span),
        "applied": meter.applied_errors.filter(period=period).exists(),
        "cost": cost_of_error(period, meter) if offered and not form.errors else None,
    }


def _applied(period: MonitoringPeriod, meter: Meter) -> str:
    if (cost := cost_of_error(period, meter)) is None:
        return _("The meter's error is applied.")
    message = _("The meter's error is applied. It takes %(tonnes)s tCO₂e off ER.")
    return message % {"tonnes": formats.tonnes(cost)}
