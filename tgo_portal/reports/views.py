"""A period's report page, and its downloads."""

from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.report_content.forms import PicturesForm
from tgo_portal.report_content.queries import content_of
from tgo_portal.report_content.views import report_saved

from . import summary
from .actions import preparing
from .actions.description import describe_period
from .download_panel import DownloadPanel
from .forms import DescriptionForm


@form_page
def period_page(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    form, pictures = DescriptionForm(posted(request), period), PicturesForm(period, request)
    if form.is_valid() and pictures.is_valid():
        with errors_on(form):
            added, refusals = pictures.store_uploads()
            with transaction.atomic():
                describe_period(period=period, user=user_of(request), **form.cleaned_data)
                pictures.save(user_of(request), added)
            report_saved(request, refusals)
            if "prepare" in request.POST:
                preparing.prepare_draft(period=period, language=formats.language())
            needs_captions = request.FILES and not refusals and "prepare" not in request.POST
            return redirect(f"{request.path}#pictures" if needs_captions else request.path)
    context = {"period": period, "form": form, "pictures": pictures} | _versions(period)
    return render(request, "reports/period.html", context)


@form_page
def period_files(
    request: HttpRequest, period_id: int, version: int | None = None
) -> HttpResponseBase:
    period = period_for(request, period_id)
    snapshots = period.snapshots.defer("content")
    snapshot = None if version is None else get_object_or_404(snapshots, version=version)
    return DownloadPanel(period, snapshot, offers_forms=True).respond(
        request, back=reverse("reports:period", args=[period.pk])
    )


def _versions(period: MonitoringPeriod) -> dict[str, Any]:
    snapshots = list(period.snapshots.defer("content").order_by("-version"))
    *_earlier, current = totals_by_project([period.project], until=period.start)[period.project_id]
    url = reverse("reports:draft", args=[period.pk])
    return {
        "totals": current,
        "figures": summary.key_figures(current),
        "draft": DownloadPanel(period, offers_forms=True).context(url) if period.is_open else None,
        "snapshots": snapshots,
        "content": None if period.is_open else content_of(period),
    }
