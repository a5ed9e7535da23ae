"""The developer's results page and trace pages."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from methodologies.engine.cells import Cell
from methodologies.engine.parameters import Kind
from tgo_portal.core.addresses import address_of
from tgo_portal.core.site_lists import FEW_SITES, chosen_site
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.access import period_for
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod

from .dossier.building import abridged_dossier
from .dossier.for_one_step import dossier_for_step
from .dossier.partial import PartialDossier
from .dossier.records import ActivityRecord, Dossier
from .pages.context import Links, frozen_results, frozen_trace, results_context, step_context
from .pages.links import PROJECT
from .service import latest_snapshot
from .totals.cache import abridged_records


@require_safe
def results(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    snapshot = None if period.is_open else latest_snapshot(period)
    dossier = (
        frozen_results(snapshot, request.GET) if snapshot else _live_results(period, request.GET)
    )
    context = results_context(dossier, _links(period, dossier), request.GET)
    context |= {"period": period, "snapshot": snapshot}
    return render(request, "calculation/results.html", context)


@require_safe
def step(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    key = request.GET.get("step", "ER@total")
    if period.is_open:
        activities = period.activities
        activity = None if activity_id == PROJECT else get_object_or_404(activities, pk=activity_id)
        dossier = dossier_for_step(period, activity, key)
    else:
        dossier = frozen_trace(latest_snapshot(period), activity_id)
    context = step_context(dossier, activity_id, key, _links(period, dossier), request.GET)
    return render(request, "calculation/step.html", context | {"period": period})


def _live_results(period: MonitoringPeriod, query: Mapping[str, Any]) -> Dossier:
    names = period.site_names()
    if len(names) <= FEW_SITES:
        return abridged_dossier(period)
    published = PublishedFactors.now()
    records: tuple[ActivityRecord, ...] = ()
    if site := chosen_site(names, query):
        places = [ActivityPeriod(period, a) for a in period.activities.filter(pk=site)]
        records = abridged_records(places, published)
    return PartialDossier.of(period, names, records, published)


def _links(period: MonitoringPeriod, dossier: Dossier) -> Links:
    def step_url(activity_id: int, key: str) -> str:
        page = address_of("calculation:step", period.pk, activity_id)
        return f"{page}?{urlencode({'step': key})}"

    def edit_url(activity_id: int, cell: Cell) -> str:
        activity = dossier.activity(activity_id)
        quantity = activity.result.quantities.get(cell.parameter) if activity else None
        if quantity is None or (quantity.kind != Kind.YEARLY and not cell.slot):
            return reverse("projects:sources", args=[activity_id])
        if quantity.kind == Kind.YEARLY:
            return reverse("projects:values", args=[activity_id])
        grid = reverse("grid:activity", args=[period.pk, activity_id])
        return f"{grid}?{urlencode({'cell': cell.key})}"

    return Links(
        step=step_url,
        evidence=lambda record: reverse("evidence:file", args=[record.id]),
        edit=edit_url if period.is_open else None,
        edit_row=(lambda row_id: reverse("logs:row", args=[row_id])) if period.is_open else None,
    )
