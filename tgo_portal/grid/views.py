"""The grid, and the requests that its script makes."""

from http import HTTPStatus

import pydantic
from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from methodologies.engine.cells import Cell
from tgo_portal.accounts.access import user_of
from tgo_portal.core.site_lists import chosen_site, page_of_sites
from tgo_portal.core.views import refusal_shown
from tgo_portal.monitoring.access import activity_period_for, period_for
from tgo_portal.monitoring.actions.estimates import save_estimates
from tgo_portal.monitoring.actions.readings import BadCells
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .actions.edits import EditBatch, save_edits
from .actions.notes import save_note
from .actions.orphaned_readings import clear_orphaned_readings, move_orphaned_readings
from .derived import log_cells
from .estimates import estimate_form
from .history import history_of
from .keys import cell_of
from .notes import note_on
from .page import GridPage
from .results import first_with_empty_cell


@require_safe
def first_grid(request: HttpRequest, period_id: int) -> HttpResponse:
    period, slot = period_for(request, period_id), request.GET.get("lacking")
    names = period.site_names()
    page = page_of_sites(names, request.GET)
    if site := chosen_site(names, request.GET):
        return redirect("grid:activity", period.pk, site)
    if "q" in request.GET and page.paginator.count != 1:
        return render(request, "grid/sites.html", {"period": period, "page": page, "names": names})
    incomplete = first_with_empty_cell(period, slot) if slot and period.is_open else None
    if first := incomplete or next(iter(page), None):
        return redirect("grid:activity", period.pk, first)
    return render(request, "grid/no_activity.html", {"period": period})


@require_safe
@never_cache  # so that Back never shows figures from before a save
def grid(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    context = {"grid": GridPage(activity_period)}
    return render(request, "grid/grid.html", activity_period._asdict() | context)


@require_safe
@never_cache
def state(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    """Send the grid's current state, with the user and a CSRF token in case of a new sign-in."""
    activity_period = activity_period_for(request, period_id, activity_id)
    session = {"user": user_of(request).pk, "token": get_token(request)}
    return JsonResponse(
        GridPage(activity_period).state() | session | {"open": activity_period.period.is_open}
    )


@require_POST
def save(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    if request.content_type == "multipart/form-data":  # Django has used up such a body
        raise BadRequest("The edits must be sent as JSON.")
    try:
        batch = EditBatch.model_validate_json(request.body)
        refused = save_edits(
            activity_period=activity_period, edits=batch.edits, user=user_of(request)
        )
    except pydantic.ValidationError as problem:
        return JsonResponse({"message": problem.errors()[0]["msg"]}, status=HTTPStatus.BAD_REQUEST)
    except ValidationError as refusal:
        return _refused(refusal)
    edited = [edit.cell for edit in batch.edits]
    return JsonResponse(GridPage(activity_period).after_save(edited, refused, batch.deficit))


@require_safe
@never_cache
def cell(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    return _about(activity_period, _cell(request.GET.get("cell")))


@require_POST
def note(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    cell, text = _cell(request.POST.get("cell")), request.POST.get("text", "")
    try:
        save_note(activity_period=activity_period, cell=cell, text=text, user=user_of(request))
    except ValidationError as refusal:
        return _refused(refusal)
    return _about(activity_period, cell)


@require_POST
def estimate(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period = activity_period_for(request, period_id, activity_id)
    cell = _cell(request.POST.get("cell"))
    changes = {cell: None if "remove" in request.POST else request.POST.dict()}
    try:
        save_estimates(**activity_period._asdict(), changes=changes, user=user_of(request))
    except BadCells as refusal:
        return _refused(ValidationError(refusal.causes[cell]))
    except ValidationError as refusal:
        return _refused(refusal)
    return _about(activity_period, cell)


@require_POST
def orphaned_readings(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    activity_period, user = (
        activity_period_for(request, period_id, activity_id),
        user_of(request),
    )
    parameter, item, _slot = _cell(request.POST.get("cell"))
    with refusal_shown(request):
        if (to := request.POST.get("to")) is None:
            clear_orphaned_readings(
                activity_period=activity_period, parameter=parameter, item=item, user=user
            )
            messages.success(request, _("The readings were cleared."))
        else:
            move_orphaned_readings(
                activity_period=activity_period, parameter=parameter, item=item, to=to, user=user
            )
            messages.success(request, _("The readings were moved, and count again."))
    return redirect("grid:activity", period_id, activity_id)


def _about(activity_period: ActivityPeriod, cell: Cell) -> JsonResponse:
    in_log = log_cells(activity_period).get(cell)
    context = {"history": history_of(activity_period, cell), "in_log": in_log}
    history = render_to_string("grid/history.html", context)
    estimate = render_to_string("grid/estimate.html", estimate_form(activity_period, cell))
    return JsonResponse(
        {"note": note_on(activity_period, cell), "estimate": estimate, "history": history}
    )


def _refused(refusal: ValidationError) -> JsonResponse:
    closed = getattr(refusal, "code", None) == "closed"
    status = HTTPStatus.CONFLICT if closed else HTTPStatus.BAD_REQUEST
    return JsonResponse({"message": refusal.messages[0]}, status=status)


def _cell(key: str | None) -> Cell:
    try:
        return cell_of(key)
    except ValueError as problem:
        raise BadRequest(problem) from None
