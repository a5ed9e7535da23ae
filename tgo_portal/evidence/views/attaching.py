"""The pages that attach a file: beside the grid, to many readings, and to a fixed value."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django_htmx.http import trigger_client_event

from methodologies.engine.cells import Cell
from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page
from tgo_portal.evidence.actions.attachments import detach
from tgo_portal.evidence.coverage import coverage
from tgo_portal.evidence.forms import AttachForm
from tgo_portal.evidence.labels import series_label
from tgo_portal.evidence.queries import cells_of, files_on
from tgo_portal.monitoring.access import activity_period_for
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.access import activity_for
from tgo_portal.projects.models import Activity


@form_page
def cells(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    """Render the panel beside the grid.

    A POST that names no button only renders it, since an address can hold few cells.
    """
    period, activity = activity_period_for(request, period_id, activity_id)
    chosen = _chosen_cells(request)
    context, changed = _handle(request, activity, period, chosen)
    context |= {"keys": [cell.key for cell in chosen], "changed": changed}
    response = render(request, "evidence/cells.html", context)
    return trigger_client_event(response, "evidence-changed") if changed else response


@form_page
def readings(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    chosen = _chosen_cells(request)
    context, changed = _handle(request, activity, period, chosen)
    if changed:
        messages.success(request, _("The evidence is attached."))
        return redirect("evidence:attach", period.pk, activity.pk)
    rows = coverage(period, [activity])[activity]
    if request.method != "POST":
        series = request.GET.get("parameter"), request.GET.get("item", "")
        chosen += [
            entry.cell
            for row in rows
            for entry in row.needing_evidence
            if entry.cell.series == series
        ]
    return render(request, "evidence/attach.html", context | {"rows": rows, "chosen": set(chosen)})


@form_page
def value(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity = activity_for(request, activity_id)
    cell = Cell(request.GET.get("parameter", ""), request.GET.get("item", ""), "")
    in_use = cell in cells_of(activity, None)
    if not in_use and not files_on(activity, None, [cell]):
        if request.GET:
            raise Http404
        return redirect("projects:values", activity.pk)
    context, changed = _handle(request, activity, None, [cell])
    if changed:
        return redirect(request.get_full_path() if in_use else activity.project)
    label = series_label(activity.methodology, cell.parameter, cell.item)
    context |= {"project": activity.project, "label": label, "in_use": in_use}
    return render(request, "evidence/value.html", context)


def _chosen_cells(request: HttpRequest) -> list[Cell]:
    keys = (request.POST if request.method == "POST" else request.GET).getlist("cell")
    return list(dict.fromkeys(map(Cell.from_key, keys)))


def _handle(
    request: HttpRequest, activity: Activity, period: MonitoringPeriod | None, chosen: list[Cell]
) -> tuple[dict[str, Any], bool]:
    """Do what the pressed button asks, and return the context and whether anything changed."""
    user, blank, changed = user_of(request), AttachForm(activity.project), False
    form, refusal = blank, ""
    if "attach" in request.POST:
        form = AttachForm(activity.project, request.POST, request.FILES)
        if form.is_valid():
            with errors_on(form):
                form.save(activity, period, chosen, user)
                form, changed = blank, True
    elif named := request.POST.get("detach"):
        try:
            for file in (f for f in files_on(activity, period, chosen) if str(f.pk) == named):
                detach(evidence=file, activity=activity, period=period, cells=chosen, user=user)
            changed = True
        except ValidationError as error:
            refusal = error.messages[0]
    files = files_on(activity, period, chosen)
    context = {"period": period, "activity": activity, "form": form, "refusal": refusal}
    return context | {"files": files}, changed
