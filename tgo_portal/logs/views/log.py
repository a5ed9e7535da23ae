"""A log's own page, with its rows, its months and its evidence, and its settings."""

import re
from datetime import date, timedelta
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from methodologies.engine.cells import Slot
from methodologies.engine.period import Period
from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.logs.access import log_for, log_for_entry
from tgo_portal.logs.actions.logs import change_settings, declare_complete
from tgo_portal.logs.forms.settings import CompletenessForm, SettingsForm
from tgo_portal.logs.labels import settings_in_words
from tgo_portal.logs.models import Log, LogRow
from tgo_portal.logs.queries import rows_for_days
from tgo_portal.logs.tables import RowTable, month_lines, newest_first
from tgo_portal.monitoring.finding_marks import FindingMark, finding_marks
from tgo_portal.monitoring.models import MonitoringPeriod

from .attaching import evidence_panel

ROWS_A_PAGE = 50
_MONTH = re.compile(r"(19|2[01])[0-9]{2}-(0[1-9]|1[0-2])")


@form_page
def log_page(request: HttpRequest, log_id: int) -> HttpResponse:
    log = log_for_entry(request, log_id)
    if (evidence := evidence_panel(request, log, None)) is None:
        return redirect(f"{request.get_full_path()}#evidence")
    asked = request.GET.get("month", "")
    month = Slot(asked) if _MONTH.fullmatch(asked) else None
    search = request.GET.get("q", "").replace("\0", "").strip()[:100]
    page = Paginator(newest_first(_rows(log, month, search)), ROWS_A_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "log": log,
        "month": month,
        "search": search,
        "page": page,
        "table": RowTable(log, list(page)),
        "settings": settings_in_words(log),
        "completeness": CompletenessForm(initial={"until": _suggested_until(log)}),
    }
    months = _months(request, log, month)
    findings = {"findings": _findings(request, log, months["periods"])}
    return render(request, "logs/log.html", context | evidence | months | findings)


@require_POST
def complete(request: HttpRequest, log_id: int) -> HttpResponse:
    log, form = log_for_entry(request, log_id), CompletenessForm(request.POST)
    if form.is_valid():
        with refusal_shown(request):
            declare_complete(log=log, until=form.cleaned_data["until"], user=user_of(request))
            messages.success(request, _("Saved."))
    else:
        messages.error(request, " ".join(map(str, form.errors["until"])))
    return redirect(log)


@form_page
def settings_page(request: HttpRequest, log_id: int) -> HttpResponse:
    log = log_for(request, log_id)
    form = SettingsForm(log, posted(request))
    if form.is_valid():
        with errors_on(form):
            change_settings(
                log=log,
                units=form.units(),
                settings=form.settings(),
                reason=form.cleaned_data["reason"],
                user=user_of(request),
            )
            messages.success(request, _("Saved."))
            return redirect(log)
    return render(request, "logs/settings.html", {"log": log, "form": form})


def _rows(log: Log, month: Slot | None, search: str) -> QuerySet[LogRow]:
    rows = LogRow.objects.filter(log=log)
    if month:
        rows = rows_for_days(log, rows, Period(month.first_day, month.last_day))
    return rows.filter(ref__icontains=search) if search else rows


def _months(request: HttpRequest, log: Log, month: Slot | None) -> dict[str, Any]:
    periods = [one for one in log.activity.project.periods.all() if log.activity.runs_in(one.span)]
    period = _shown_period(periods, request.GET.get("period", ""), month)
    return {
        "periods": periods,
        "period": period,
        "months": month_lines(log, period) if period and log.is_in_use else [],
    }


def _findings(
    request: HttpRequest, log: Log, periods: list[MonitoringPeriod]
) -> dict[int, list[FindingMark]]:
    """List returned periods' open findings by row. A clerk cannot open them, so sees none."""
    marks = [mark for one in periods for mark in finding_marks(one, log.activity_id) if mark.row_id]
    organisation = log.activity.project.organisation_id
    if not marks or organisation not in user_of(request).organisation_ids_as(Role.DEVELOPER):
        return {}
    by_row: dict[int, list[FindingMark]] = {}
    for mark in marks:
        by_row.setdefault(int(mark.row_id), []).append(mark)
    return by_row


def _shown_period(
    periods: list[MonitoringPeriod], asked: str, month: Slot | None
) -> MonitoringPeriod | None:
    """Pick the period that was asked for, or the month's, or the first open one, or the last."""
    candidates = [
        *(period for period in periods if str(period.pk) == asked),
        *(period for period in periods if month and period.span.covers(month)),
        *(period for period in periods if period.is_open),
        *reversed(periods),
    ]
    return next(iter(candidates), None)


def _suggested_until(log: Log) -> date | None:
    """Suggest the end of the last row's month, or of last month if that one is not over yet."""
    last_row = newest_first(LogRow.objects.filter(log=log, voided=False)).first()
    if last_row is None:
        return log.complete_until
    end_of_last_month = timezone.localdate().replace(day=1) - timedelta(days=1)
    suggested = min(Slot.of_month(last_row.end).last_day, end_of_last_month)
    return max(suggested, log.complete_until or suggested)
