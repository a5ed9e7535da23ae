"""The pages that attach a file: to readings: beside the grid, and on a page of its own."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect, trigger_client_event

from methodologies.engine.cells import Cell
from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page
from tgo_portal.evidence.actions.attachments import confirm, detach
from tgo_portal.evidence.batches import batch_url
from tgo_portal.evidence.coverage import coverage
from tgo_portal.evidence.forms import AttachForm
from tgo_portal.evidence.queries import files_on
from tgo_portal.evidence.support import outdated_attachments
from tgo_portal.monitoring.access import activity_period_for
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity


@form_page
def cells(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    """Render the panel beside the grid.

    A POST that names no button only renders it, since an address can hold few cells.
    """
    period, activity = activity_period_for(request, period_id, activity_id)
    chosen = chosen_cells(request)
    context, changed = _handle(request, activity, period, chosen)
    if batch := context.get("batch"):
        url = batch_url(ActivityPeriod(period, activity), batch, chosen, from_grid=True)
        return HttpResponseClientRedirect(url)
    context |= {"keys": [cell.key for cell in chosen], "changed": changed}
    response = render(request, "evidence/cells.html", context)
    return trigger_client_event(response, "evidence-changed") if changed else response


@form_page
def readings(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    chosen = chosen_cells(request)
    context, changed = _handle(request, activity, period, chosen)
    if batch := context.get("batch"):
        return redirect(batch_url(ActivityPeriod(period, activity), batch, chosen, from_grid=False))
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


def chosen_cells(request: HttpRequest) -> list[Cell]:
    keys = (request.POST if request.method == "POST" else request.GET).getlist("cell")
    return list(dict.fromkeys(map(Cell.from_key, keys)))


def _needs_months(request: HttpRequest, period: MonitoringPeriod, chosen: list[Cell]) -> bool:
    """Several new files for several months, or any dropped on a series, are matched one by one."""
    months = {cell.slot for cell in chosen if cell.slot.is_month}
    several = len(request.FILES.getlist("uploads")) > 1 or request.POST["attach"] == "by_month"
    return period.is_open and several and len(months) > 1


def _handle(
    request: HttpRequest, activity: Activity, period: MonitoringPeriod, chosen: list[Cell]
) -> tuple[dict[str, Any], bool]:
    """Do what the pressed button asks, and return the context and whether anything changed."""
    user, blank, changed = user_of(request), AttachForm(activity.project, site=activity), False
    form, refusal = blank, ""
    if "attach" in request.POST:
        form = AttachForm(activity.project, request.POST, request.FILES, site=activity)
        if form.is_valid():
            with errors_on(form):
                if _needs_months(request, period, chosen):
                    return {"batch": form.chosen_files(user)}, False
                form.save(activity, period, chosen, user)
                form, changed = blank, True
    elif named := request.POST.get("detach") or request.POST.get("confirm"):
        action = detach if "detach" in request.POST else confirm
        try:
            for file in (f for f in files_on(activity, period, chosen) if str(f.pk) == named):
                action(evidence=file, activity=activity, period=period, cells=chosen, user=user)
            changed = True
        except ValidationError as error:
            refusal = error.messages[0]
    files = files_on(activity, period, chosen)
    context = {"period": period, "activity": activity, "form": form, "refusal": refusal}
    changed_since = outdated_attachments(activity, period) if files else []
    outdated = {row.evidence for row in changed_since if row.cell in chosen}
    return context | {"files": files, "outdated": outdated}, changed
