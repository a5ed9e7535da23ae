"""The page that shows how a file is read, and the requests that change or accept that."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import HttpResponseClientRedirect, replace_url, retarget

from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import posted, refusing_on_store_errors
from tgo_portal.core.garbage import collector_paused
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.imports.access import draft_for_entry
from tgo_portal.imports.actions import bulk_parts, drafts, imports
from tgo_portal.imports.actions.rows import needs_reason
from tgo_portal.imports.descriptions import line_name
from tgo_portal.imports.forms.column import ColumnForm
from tgo_portal.imports.forms.decisions import AcceptForm, DecisionForm, LineForm, LogOptionsForm
from tgo_portal.imports.models import BulkPart, Draft
from tgo_portal.imports.page.context import draft_context, workspace_context
from tgo_portal.imports.page.position import sheet_page
from tgo_portal.imports.page.summary import readings_and_rows
from tgo_portal.imports.proposals import DraftFile, UnreadableFile, open_draft
from tgo_portal.monitoring.activity_periods import ActivityPeriod

# Above this, the page comes first with a progress bar, and then fetches the preview.
LARGE_BYTES = 200_000

FileView = Callable[[HttpRequest, DraftFile], HttpResponse]


def with_file(view: FileView) -> Callable[[HttpRequest, int], HttpResponse]:
    """Give a view the draft's file. If there is none to work on, the draft's page says why."""

    @wraps(view)
    @never_cache
    @collector_paused()
    def wrapper(request: HttpRequest, draft_id: int) -> HttpResponse:
        draft = draft_for_entry(request, draft_id)
        if draft.outcome:
            return _to_page(request, draft)
        try:
            return view(request, open_draft(draft))
        except UnreadableFile:
            return _to_page(request, draft)

    return wrapper


@form_page
@never_cache
@vary_on_headers("HX-Request")
@collector_paused()
def preview(request: HttpRequest, draft_id: int) -> HttpResponse:
    if request.method == "POST":
        return _accept(request, draft_id)
    draft = draft_for_entry(request, draft_id)
    context = draft_context(draft)
    if draft.outcome:
        if _is_htmx(request):
            return _to_page(request, draft)
        return render(request, "imports/closed.html", context)
    if _is_htmx(request) or draft.size <= LARGE_BYTES:
        try:
            file = open_draft(draft, lambda done: drafts.record_progress(draft=draft, percent=done))
            context = workspace_context(file, request.GET)
        except UnreadableFile as problem:
            context["unreadable"] = problem.message
    template = "imports/workspace.html" if _is_htmx(request) else "imports/preview.html"
    return render(request, template, context)


@with_file
def _accept(request: HttpRequest, file: DraftFile) -> HttpResponse:
    if file.draft.part:
        return _confirm_part(request, file, file.draft.part)
    form = AcceptForm(request.POST)
    try:
        if not form.is_valid():
            raise ValidationError(form.errors.as_data())
        digest, reason = form.cleaned_data["accept"], form.cleaned_data["reason"]
        with refusing_on_store_errors():
            done = imports.accept(file=file, digest=digest, reason=reason, user=user_of(request))
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        asks_reason = needs_reason(refusal) or "reason" in request.POST
        return redirect(file.draft.get_absolute_url() + ("?reason" if asks_reason else ""))
    names = {"what": readings_and_rows(done.count, done.row_count), "name": done.name}
    messages.success(request, _("Imported %(what)s from %(name)s.") % names)
    return redirect(ActivityPeriod(done.period, done.activity).readings_url(done.user))


def _confirm_part(request: HttpRequest, file: DraftFile, part: BulkPart) -> HttpResponse:
    """A part is not imported alone: it goes back to the summary of them all."""
    for_all = "share" in request.POST
    digest = request.POST.get("share" if for_all else "accept", "")
    with refusal_shown(request):
        bulk_parts.confirm(file=file, digest=digest, for_all=for_all)
        return redirect(part.bulk)
    return redirect(file.draft)


@require_safe
@with_file
def sheet(request: HttpRequest, file: DraftFile) -> HttpResponse:
    page = sheet_page(file, request.GET)
    context = draft_context(file.draft) | {"file": file, "page": page}
    response = render(request, "imports/sheet/panel.html", context)
    address = f"{file.draft.get_absolute_url()}?tab={page.tab}&page={page.paging.number}"
    return replace_url(response, address)


@form_page
@with_file
def column(request: HttpRequest, file: DraftFile) -> HttpResponse:
    query = request.POST or request.GET
    line, page = LineForm(query), sheet_page(file, query)
    if not line.is_valid():
        return HttpResponseBadRequest(_("Say which column or row is meant."), "text/plain")
    at, first_row = line.cleaned_data["at"], line.cleaned_data["table"]
    form = ColumnForm(file, page.sheet, at, first_row=first_row, data=posted(request))
    if form.is_valid():
        drafts.decide(draft=file.draft, decisions=form.decisions())
        return _redrawn(request, file.draft, query)
    context = {"draft": file.draft, "page": page, "form": form, "title": line_name(at)}
    return render(request, "imports/column.html", context)


@require_POST
@with_file
def decide(request: HttpRequest, file: DraftFile) -> HttpResponse:
    form = DecisionForm(request.POST, file=file, sheet=sheet_page(file, request.POST).sheet)
    if form.is_valid():
        drafts.decide(draft=file.draft, decisions=form.decisions())
    refusal = " ".join(map(str, form.non_field_errors()))
    return _redrawn(request, file.draft, request.POST, refusal=refusal)


@require_POST
@with_file
def log_options(request: HttpRequest, file: DraftFile) -> HttpResponse:
    form = LogOptionsForm(request.POST)
    if not form.is_valid():
        return _redrawn(request, file.draft, request.POST, log_options=form)
    drafts.set_log_options(draft=file.draft, **form.cleaned_data)
    return _redrawn(request, file.draft, request.POST)


@require_POST
@with_file
def restart(request: HttpRequest, file: DraftFile) -> HttpResponse:
    drafts.start_afresh(draft=file.draft, sheets=file.chosen)
    return _redrawn(request, file.draft, request.POST)


@require_safe
@never_cache
def progress(request: HttpRequest, draft_id: int) -> HttpResponse:
    return render(request, "imports/progress.html", {"draft": draft_for_entry(request, draft_id)})


@require_POST
def discard(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for_entry(request, draft_id)
    if draft.part:
        with refusal_shown(request):
            bulk_parts.set_left_out(bulk=draft.part.bulk, parts=[draft.part], is_left_out=True)
        return redirect(draft.part.bulk)
    drafts.close(draft=draft, outcome=Draft.Outcome.DISCARDED)
    return redirect("imports:start", draft.period_id, draft.activity_id)


def _redrawn(
    request: HttpRequest, draft: Draft, position: QueryDict, **more: object
) -> HttpResponse:
    context = workspace_context(open_draft(draft), position) | more
    response = render(request, "imports/workspace.html", context)
    response["HX-Reswap"] = "outerHTML settle:0"  # also when the column dialog asked
    return retarget(response, "#workspace")


def _to_page(request: HttpRequest, draft: Draft) -> HttpResponse:
    if _is_htmx(request):
        return HttpResponseClientRedirect(draft.get_absolute_url())
    return redirect(draft)


def _is_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers
