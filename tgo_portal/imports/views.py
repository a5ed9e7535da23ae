"""The import pages."""

import io

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers

from methodologies.engine.faults import series_name
from tgo_portal.accounts.access import user_of
from tgo_portal.core import formats
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.monitoring.access import activity_period_for
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from . import actions, workbook
from .access import draft_for, import_for
from .forms import UploadForm, posted_answers, posted_mappings
from .models import Draft
from .preview import preview as preview_of

# Above this, the page comes first with a progress bar, and then fetches the preview.
LARGE_BYTES = 200_000


@form_page
def start(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        name, content = form.named_content()
        with errors_on(form):
            return redirect(
                actions.begin(
                    period=period,
                    activity=activity,
                    name=name,
                    content=content,
                    user=user_of(request),
                )
            )
    imports = period.imports.filter(activity=activity).select_related("user").defer("replaced")
    context = {"period": period, "activity": activity, "form": form, "imports": imports}
    return render(request, "imports/start.html", context)


@form_page
@never_cache
@vary_on_headers("HX-Request")
def preview(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    if request.method == "POST":
        mappings = posted_mappings(draft.activity, request.POST)
        actions.revise(draft=draft, mappings=mappings, answers=posted_answers(request.POST))
        return _accept(request, draft) if "accept" in request.POST else redirect(draft)
    context = {"draft": draft, "period": draft.period, "activity": draft.activity}
    if "HX-Request" in request.headers:
        return render(request, "imports/understood.html", context | preview_of(draft))
    if draft.size <= LARGE_BYTES:
        context |= preview_of(draft)
    return render(request, "imports/preview.html", context)


def _accept(request: HttpRequest, draft: Draft) -> HttpResponse:
    try:
        done = actions.accept(draft=draft, digest=request.POST["accept"], user=user_of(request))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        gone = getattr(error, "code", "") == "gone"
        return _to_start(draft.period, draft.activity) if gone else redirect(draft)
    words = ngettext(
        "Imported %(count)s reading from %(name)s.",
        "Imported %(count)s readings from %(name)s.",
        done.count,
    )
    messages.success(request, words % {"count": done.count, "name": done.name})
    return _to_start(done.period, done.activity)


@require_safe
@never_cache
def progress(request: HttpRequest, draft_id: int) -> HttpResponse:
    return render(request, "imports/progress.html", {"draft": draft_for(request, draft_id)})


@require_POST
def discard(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    actions.discard_draft(draft=draft)
    return _to_start(draft.period, draft.activity)


@require_POST
def undo(request: HttpRequest, import_id: int) -> HttpResponse:
    done = import_for(request, import_id)
    try:
        kept = actions.undo(done=done, user=user_of(request))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return _to_start(done.period, done.activity)
    messages.success(request, _("The import of %(name)s has been undone.") % {"name": done.name})
    if kept:
        cells = [f"{series_name(c.parameter, c.item)} {formats.slot(c.slot)}" for c in kept]
        listed = ", ".join(cells[:12]) + ("…" if len(cells) > 12 else "")
        words = _("These cells were changed after the import, and stay as they are: %(cells)s")
        messages.warning(request, words % {"cells": listed})
    return _to_start(done.period, done.activity)


@require_POST
def forget(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    header = request.POST.get("header", "").replace("\0", "")
    actions.forget_header(activity=activity, header=header)
    return _to_start(period, activity)


@require_safe
def template(request: HttpRequest, period_id: int, activity_id: int) -> FileResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    return _download(workbook.template(period, activity), _("template"), period, activity)


@require_safe
def export(request: HttpRequest, period_id: int, activity_id: int) -> FileResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    return _download(workbook.export(period, activity), _("readings"), period, activity)


def _download(
    content: bytes, kind: str, period: MonitoringPeriod, activity: Activity
) -> FileResponse:
    name = "".join(c if c.isprintable() and c not in '/\\"' else "_" for c in activity.name[:60])
    filename = f"{name} {period.start:%Y-%m} {kind}.xlsx"
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)


def _to_start(period: MonitoringPeriod, activity: Activity) -> HttpResponse:
    return redirect("imports:start", period.pk, activity.pk)
