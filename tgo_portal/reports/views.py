"""A period's report page, and its downloads."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.models import MonitoringPeriod

from . import summary
from .actions import preparing
from .actions.description import TEXTS, describe_period
from .download_panel import DownloadPanel
from .forms import DescriptionForm


@form_page
def period_page(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    texts, carried_from = _texts(period)
    form = DescriptionForm(posted(request), initial=texts)
    if form.is_valid():
        with errors_on(form):
            describe_period(period=period, user=user_of(request), **form.cleaned_data)
            if "prepare" in request.POST:
                preparing.prepare_draft(period=period, language=formats.language())
            messages.success(request, _("The text is saved."))
            return redirect("reports:period", period.pk)
    context = {"period": period, "form": form, "carried_from": carried_from} | _versions(period)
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


def _texts(period: MonitoringPeriod) -> tuple[dict[str, str], MonitoringPeriod | None]:
    """The texts to edit, and the previous period if they are still its words."""
    own = {name: getattr(period, name) for name in TEXTS}
    previous = period.project.periods.filter(end__lt=period.start).last()
    earlier = {name: getattr(previous, name, "") for name in TEXTS}
    if any(earlier.values()) and (own == earlier or not any(own.values())):
        return earlier, previous
    return own, None


def _versions(period: MonitoringPeriod) -> dict[str, Any]:
    snapshots = list(period.snapshots.defer("content").order_by("-version"))
    *_earlier, current = totals_by_project([period.project], until=period.start)[period.project_id]
    url = reverse("reports:draft", args=[period.pk])
    return {
        "totals": current,
        "figures": summary.key_figures(current),
        "draft": DownloadPanel(period, offers_forms=True).context(url) if period.is_open else None,
        "snapshots": snapshots,
    }
