"""The pages that add rows: one at a time, with a photo, or many pasted at once."""

from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.logs import ParsedRow
from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.evidence.actions.attachments import list_evidence_at
from tgo_portal.logs.access import log_for_entry
from tgo_portal.logs.actions.rows import RowToSave, add_unknown_rows, save_rows
from tgo_portal.logs.forms.rows import NewRowForm, PasteForm
from tgo_portal.logs.labels import settings_in_words
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import live_rows
from tgo_portal.logs.tables import RowTable, newest_first

_RECENT_ROWS = 3


@form_page
def add(request: HttpRequest, log_id: int) -> HttpResponse:
    log, user = log_for_entry(request, log_id), user_of(request)
    recent = RowTable(log, list(newest_first(live_rows(log))[:_RECENT_ROWS]))
    last = recent.rows[0].parsed if recent.rows else None
    form = NewRowForm(
        log, posted(request), request.FILES or None, like=last, initial=_suggested_days(log, last)
    )
    if form.is_valid():
        with errors_on(form), transaction.atomic():
            uploads, reason = form.cleaned_data["uploads"], form.cleaned_data["reason"]
            files = [list_evidence_at(activity=log.activity, file=f, user=user) for f in uploads]
            save_rows(log=log, rows=[RowToSave(form.row)], evidence=files, reason=reason, user=user)
            messages.success(request, _("The row is added."))
            return redirect("logs:add", log.pk)
    context = {"log": log, "form": form, "recent": recent, "settings": settings_in_words(log)}
    return render(request, "logs/add.html", context)


@form_page
def paste(request: HttpRequest, log_id: int) -> HttpResponse:
    log = log_for_entry(request, log_id)
    form = PasteForm(log, posted(request))
    if form.is_valid():
        with errors_on(form):
            rows, reason = form.pasted, form.cleaned_data["reason"]
            added = add_unknown_rows(log=log, rows=rows, reason=reason, user=user_of(request))
            counts = {"added": f"{added:,}", "known": f"{len(rows) - added:,}"}
            message = _("Rows added: %(added)s. Already in the log: %(known)s.")
            messages.success(request, message % counts)
            return redirect(log)
    return render(request, "logs/paste.html", {"log": log, "form": form})


def _suggested_days(log: Log, last: ParsedRow | None) -> dict[str, object]:
    """Suggest today or, where a row is a span of days, the day after the last one ended."""
    first, *others = log.definition.date_columns
    if not others:
        return {first.key: timezone.localdate()}
    return {first.key: last.end + timedelta(days=1)} if last else {}
