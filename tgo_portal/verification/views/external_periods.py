"""The pages for periods that were certified elsewhere."""

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core.files import serve
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.monitoring.access import external_period_for
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.monitoring.suggestions import next_span
from tgo_portal.projects.access import project_for
from tgo_portal.verification.actions import external_periods

from ..access import visible_projects
from ..external_period_forms import (
    FACTS,
    ExternalCorrectionForm,
    ExternalPeriodForm,
    ExternalRemovalForm,
)


@form_page
def new(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    suggested = dict(zip(("start", "end"), next_span(project) or (), strict=False))
    form = ExternalPeriodForm(posted(request), request.FILES or None, initial=suggested)
    if form.is_valid():
        with errors_on(form):
            external_periods.record_external_period(
                period=form.period_of(project), certificate=form.certificate, user=user_of(request)
            )
            messages.success(request, _("Recorded. These days cannot be claimed again."))
            return redirect(project)
    return render(request, "verification/external_period.html", {"project": project, "form": form})


@form_page
def correct(request: HttpRequest, external_id: int) -> HttpResponse:
    period = external_period_for(request, external_id)
    initial = model_to_dict(period, FACTS)
    form = ExternalCorrectionForm(posted(request), request.FILES or None, initial=initial)
    if form.is_valid():
        with errors_on(form):
            external_periods.correct_external_period(
                old=period,
                new=form.period_of(period.project),
                certificate=form.certificate,
                reason=form.cleaned_data["reason"],
                user=user_of(request),
            )
            messages.success(request, _("Saved."))
            return redirect(period.project)
    context = {"project": period.project, "external": period, "form": form}
    return render(request, "verification/external_period.html", context)


@form_page
def remove(request: HttpRequest, external_id: int) -> HttpResponse:
    period = external_period_for(request, external_id)
    form = ExternalRemovalForm(posted(request))
    if form.is_valid():
        with errors_on(form):
            external_periods.remove_external_period(
                period=period, user=user_of(request), **form.cleaned_data
            )
            messages.success(request, _("The record was removed."))
            return redirect(period.project)
    context = {"project": period.project, "external": period, "form": form}
    return render(request, "verification/external_period_removal.html", context)


@require_safe
def certificate(request: HttpRequest, external_id: int) -> HttpResponseBase:
    """Serve the certificate to the developer and the engaged body, even of a removed record."""
    visible = ExternalPeriod.objects.filter(project__in=visible_projects(user_of(request)))
    period = get_object_or_404(visible.exclude(sha256=""), pk=external_id)
    return serve(period.sha256, period.file_name, inline=True)
