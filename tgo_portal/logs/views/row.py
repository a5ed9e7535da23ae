"""One row's page: correcting it, voiding it, its evidence and its history."""

from datetime import date

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.cells import Slot
from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page
from tgo_portal.logs.access import row_for_entry
from tgo_portal.logs.actions.rows import RowToSave, save_rows
from tgo_portal.logs.forms.rows import CorrectionForm, VoidingForm, initial_cells
from tgo_portal.logs.history import history_of
from tgo_portal.logs.models import Log, LogRow
from tgo_portal.logs.tables import RowTable

from .attaching import evidence_panel


@form_page
def row_page(request: HttpRequest, row_id: int) -> HttpResponse:
    row = row_for_entry(request, row_id)
    if (evidence := evidence_panel(request, row.log, row)) is None:
        return redirect(row)
    initial = initial_cells(row.log, row.parsed) | {"revision": row.revision}
    form = CorrectionForm(row.log, _pressed(request, "correct"), like=row.parsed, initial=initial)
    voiding = VoidingForm(_pressed(request, "void"), initial=initial, auto_id="void_%s")
    if form.is_valid():
        with errors_on(form):
            return _correct(request, row, form)
    if voiding.is_valid():
        with errors_on(voiding):
            return _void_or_restore(request, row, voiding)
    context = {"log": row.log, "row": row, "table": RowTable(row.log, [row])}
    context |= {"form": form, "voiding": voiding, "history": history_of(row)}
    return render(request, "logs/row.html", context | evidence)


def _pressed(request: HttpRequest, button: str) -> QueryDict | None:
    return request.POST if button in request.POST else None


def _correct(request: HttpRequest, row: LogRow, form: CorrectionForm) -> HttpResponse:
    corrected = form.row._replace(id=str(row.pk))
    if corrected != row.parsed:
        save_rows(
            log=row.log,
            rows=[RowToSave(corrected)],
            seen={row.pk: form.cleaned_data["revision"]},
            reason=form.cleaned_data["reason"],
            user=user_of(request),
        )
        messages.success(request, _("The row is corrected."))
    return _to_month(row.log, corrected.day)


def _void_or_restore(request: HttpRequest, row: LogRow, form: VoidingForm) -> HttpResponse:
    save_rows(
        log=row.log,
        void=[] if row.voided else [row.pk],
        restore=[row.pk] if row.voided else [],
        seen={row.pk: form.cleaned_data["revision"]},
        reason=form.cleaned_data["reason"],
        user=user_of(request),
    )
    done = _("The row counts again.") if row.voided else _("The row is voided, and does not count.")
    messages.success(request, done)
    return _to_month(row.log, row.day)


def _to_month(log: Log, day: date) -> HttpResponse:
    return redirect(reverse("logs:log", args=[log.pk], query={"month": Slot.of_month(day)}))
