"""The checks page."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.models import MonitoringPeriod

from .actions import explain
from .forms import ExplanationsForm
from .kind_forms import KindsForm
from .page import ChecksPage

_WARNINGS_A_PAGE = 50


@form_page
def period_checks(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if not period.is_open and request.method != "POST":  # a late POST gets its words back
        return _as_submitted(request, period)
    page = ChecksPage(period, request.GET)
    if page.kind_is_gone and request.method != "POST":
        return redirect(request.path)
    form = ExplanationsForm(page.problems.warnings, posted(request))
    together = KindsForm(page, posted(request))
    if form.is_valid() and together.is_valid():
        with errors_on(form):
            explanations = together.explanations() | form.explanations()
            explain(period=period, explanations=explanations, user=user_of(request))
            messages.success(request, _("The explanations are saved."))
            return redirect(request.get_full_path())
    context = {"period": period, "page": page, "form": form, "together": together}
    shown = {"checks": page.problems, "names": page.names}
    return render(request, "checks/period.html", context | shown)


def _as_submitted(request: HttpRequest, period: MonitoringPeriod) -> HttpResponse:
    snapshot = latest_snapshot(period)
    page = Paginator(snapshot.warnings, _WARNINGS_A_PAGE).get_page(request.GET.get("page"))
    names = snapshot.outline.names
    context = {"period": period, "version": snapshot.version, "page": page, "names": names}
    return render(request, "checks/submitted.html", context)
