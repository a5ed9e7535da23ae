"""The page that takes a file, and lists earlier imports and saved layouts."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.series_names import (
    cell_words,
)
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.imports.access import import_for_entry, imports_for_entry
from tgo_portal.imports.actions import drafts, imports, layouts
from tgo_portal.imports.descriptions import describe
from tgo_portal.imports.forms.upload import UploadForm
from tgo_portal.imports.page.summary import readings_and_rows
from tgo_portal.imports.proposals import layouts_for
from tgo_portal.monitoring.access import activity_period_for, activity_period_for_entry

MOST_CELLS_NAMED = 12


@form_page
def start(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for_entry(request, period_id, activity_id)
    form, user = UploadForm(posted(request), request.FILES or None), user_of(request)
    if form.is_valid():
        name, content = form.named_content()
        with errors_on(form):
            return redirect(
                drafts.begin(
                    period=period, activity=activity, name=name, content=content, user=user
                )
            )
    earlier = (
        imports_for_entry(request).filter(period=period, activity=activity).select_related("user")
    )
    context = {
        "period": period,
        "activity": activity,
        "form": form,
        "imports": [
            (done, readings_and_rows(done.count, done.row_count))
            for done in earlier.defer("replaced", "log_changes")
        ],
    }
    if not activity.project.has_clerk(user):  # forgetting a layout reaches other sites
        saved = layouts_for(activity)
        context["layouts"] = [(one, describe(one.parsed, activity.methodology)) for one in saved]
        context["mappings"] = activity.header_mappings.all()
    return render(request, "imports/start.html", context)


@require_POST
def undo(request: HttpRequest, import_id: int) -> HttpResponse:
    done = import_for_entry(request, import_id)
    with refusal_shown(request):
        kept = imports.undo(done=done, user=user_of(request))
        messages.success(
            request, _("The import of %(name)s has been undone.") % {"name": done.name}
        )
        _warn_of_kept(request, kept)
    return redirect("imports:start", done.period_id, done.activity_id)


def _warn_of_kept(request: HttpRequest, kept: imports.ChangedSince) -> None:
    if cells := [cell_words(cell) for cell in kept.cells]:
        listed = "; ".join(cells[:MOST_CELLS_NAMED]) + ("…" if cells[MOST_CELLS_NAMED:] else "")
        words = _("These cells were changed after the import, and stay as they are: %(cells)s")
        messages.warning(request, words % {"cells": listed})
    if kept.row_count:
        words = _("Rows that were changed after the import stay as they are: %(count)s")
        messages.warning(request, words % {"count": kept.row_count})


@require_POST
def forget(request: HttpRequest, period_id: int, activity_id: int) -> HttpResponse:
    period, activity = activity_period_for(request, period_id, activity_id)
    if "header" in request.POST:
        layouts.forget_header(activity=activity, header=request.POST["header"].replace("\0", ""))
    for layout in layouts_for(activity):
        if str(layout.pk) == request.POST.get("layout"):
            layouts.forget_layout(layout=layout)
    return redirect("imports:start", period.pk, activity.pk)
