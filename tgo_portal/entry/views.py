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

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.cases import Sheet
from tgo_portal.core.views import refusal_shown
from tgo_portal.monitoring.access import period_for, sheet_for
from tgo_portal.monitoring.models import Cell

from .edits import Batch, save_edits
from .grids import Grid
from .history import history_of
from .keys import cell_of
from .notes import note_on, save_note
from .results import first_lacking
from .strays import clear_stray, move_stray


@require_safe
def first_grid(request: HttpRequest, period_id: int) -> HttpResponse:
    period, slot = period_for(request, period_id), request.GET.get("lacking")
    lacking = first_lacking(period, slot) if slot and period.is_open else None
    if activity := lacking or period.project.activities.first():
        return redirect("entry:grid", period.pk, activity.pk)
    return render(request, "entry/no_activity.html", {"period": period})


@require_safe
@never_cache  # so that Back never shows figures from before a save
def grid(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    sheet = Sheet(*sheet_for(request, period_id, activity_id))
    grid = Grid(sheet)
    context = {"grid": grid, "activities": [activity for _period, activity in grid.sheets]}
    return render(request, "entry/grid.html", sheet._asdict() | context)


@require_safe
@never_cache
def state(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    """With who is signed in and a new CSRF token, since signing in again outdates the page's."""
    sheet = Sheet(*sheet_for(request, period_id, activity_id))
    session = {"user": user_of(request).pk, "token": get_token(request)}
    return JsonResponse(Grid(sheet).state() | session | {"open": sheet.period.is_open})


@require_POST
def save(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    sheet = Sheet(*sheet_for(request, period_id, activity_id))
    try:
        batch = Batch.model_validate_json(request.body)
        refused = save_edits(sheet=sheet, edits=batch.edits, user=user_of(request))
    except pydantic.ValidationError as problem:
        return JsonResponse({"message": problem.errors()[0]["msg"]}, status=HTTPStatus.BAD_REQUEST)
    except ValidationError as refusal:
        return _refused(refusal)
    edited = [edit.cell for edit in batch.edits]
    return JsonResponse(Grid(sheet).after_save(edited, refused, batch.deficit))


@require_safe
@never_cache
def cell(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    sheet = Sheet(*sheet_for(request, period_id, activity_id))
    return _about(sheet, _cell(request.GET.get("cell")))


@require_POST
def note(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    sheet = Sheet(*sheet_for(request, period_id, activity_id))
    cell, text = _cell(request.POST.get("cell")), request.POST.get("text", "")
    try:
        save_note(sheet=sheet, cell=cell, text=text, user=user_of(request))
    except ValidationError as refusal:
        return _refused(refusal)
    return _about(sheet, cell)


@require_POST
def settle_stray(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    sheet, user = Sheet(*sheet_for(request, period_id, activity_id)), user_of(request)
    parameter, item, _slot = _cell(request.POST.get("cell"))
    with refusal_shown(request):
        if (to := request.POST.get("to")) is None:
            clear_stray(sheet=sheet, parameter=parameter, item=item, user=user)
            messages.success(request, _("The readings were cleared."))
        else:
            move_stray(sheet=sheet, parameter=parameter, item=item, to=to, user=user)
            messages.success(request, _("The readings were moved, and count again."))
    return redirect("entry:grid", period_id, activity_id)


def _about(sheet: Sheet, cell: Cell) -> JsonResponse:
    history = render_to_string("entry/history.html", {"history": history_of(sheet, cell)})
    return JsonResponse({"note": note_on(sheet, cell), "history": history})


def _refused(refusal: ValidationError) -> JsonResponse:
    closed = getattr(refusal, "code", None) == "closed"
    status = HTTPStatus.CONFLICT if closed else HTTPStatus.BAD_REQUEST
    return JsonResponse({"message": refusal.messages[0]}, status=status)


def _cell(key: str | None) -> Cell:
    try:
        return cell_of(key)
    except ValueError as problem:
        raise BadRequest(problem) from None
