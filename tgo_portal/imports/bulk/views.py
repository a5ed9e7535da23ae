"""The page that takes one file for many sites, and the summary on which it is accepted."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from methodologies.engine.period import Period
from tgo_portal.accounts.access import user_of
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.imports.actions import bulk_accepting, bulk_imports, bulk_parts
from tgo_portal.imports.forms.decisions import AcceptForm
from tgo_portal.imports.models import BulkImport, Draft
from tgo_portal.imports.proposals import open_draft
from tgo_portal.monitoring.actions.periods import open_period
from tgo_portal.monitoring.forms import PeriodForm
from tgo_portal.monitoring.suggestions import next_span
from tgo_portal.projects.access import project_for

from .access import bulk_for
from .forms import BulkUploadForm, PartsForm
from .previews import is_layout_known, outdated, parts_of
from .splitting import MOST_PARTS
from .summary import BulkSummary

LINES_PER_PAGE = 40
MOST_SITES_NAMED = 60


@form_page
def start(request: HttpRequest, project_id: int) -> HttpResponse:
    """Take the file. If the project has no open period, the same form opens one."""
    project, user = project_for(request, project_id), user_of(request)
    periods = [period for period in project.periods.order_by("-start") if period.is_open]
    initial = {"period": request.GET.get("period")}
    form = BulkUploadForm(posted(request), request.FILES or None, periods=periods, initial=initial)
    suggested = dict(zip(("start", "end"), next_span(project) or (), strict=False))
    dates = None if periods else PeriodForm(posted(request), initial=suggested)
    if form.is_valid() and (dates is None or dates.is_valid()):
        values, (name, content) = form.cleaned_data, form.named_content()
        days = Period(**dates.cleaned_data) if dates else form.periods[values["period"]].span
        with errors_on(form):
            file = bulk_imports.open_file(
                project, days, content, by_sheet=values["by_sheet"], heading=values["heading"]
            )
            with transaction.atomic():
                if dates:
                    period = open_period(project=project, user=user, **dates.cleaned_data)
                else:
                    period = form.periods[values["period"]]
                bulk = bulk_imports.begin(period=period, name=name, file=file, user=user)
            return redirect(_first_page(bulk))
    context = {"project": project, "form": form, "dates": dates, "limit": MOST_PARTS}
    return render(request, "imports/bulk/start.html", context)


def _first_page(bulk: BulkImport) -> str:
    """Go to the first site's sheet, unless its layout is known from an earlier file."""
    first = next((part for part in parts_of(bulk) if part.is_read), None)
    if first is None or is_layout_known(open_draft(first.draft)):
        return bulk.get_absolute_url()
    return first.draft.get_absolute_url()


@form_page
@never_cache
def summary(request: HttpRequest, bulk_id: int) -> HttpResponse:
    bulk = bulk_for(request, bulk_id)
    if request.method == "POST":
        return _accept(request, bulk)
    if bulk.is_importing:
        return _progress(request, bulk)
    parts = parts_of(bulk)
    context: dict[str, Any] = {"bulk": bulk, "period": bulk.period}
    if not bulk.outcome and (waiting := bulk_parts.preview(parts=outdated(parts))):
        total = sum(part.is_read for part in parts)
        context |= {"done": total - waiting, "total": total}
        return render(request, "imports/bulk/reading.html", context)
    whole = BulkSummary(parts)
    page = Paginator(whole.lines, LINES_PER_PAGE).get_page(request.GET.get("page"))
    sites = bulk.period.activities.only("name", "project")
    named = {part.activity_id for part in parts}
    without_part = [site.name for site in sites if site.pk not in named]
    context |= {
        "summary": whole,
        "page": page,
        "suggested": [one.part for one in page if one.status == "asked" and one.part.suggestion],
        "sites": sites,
        "without_part": without_part[:MOST_SITES_NAMED],
        "without_part_count": len(without_part),
    }
    return render(request, "imports/bulk/summary.html", context)


def _accept(request: HttpRequest, bulk: BulkImport) -> HttpResponse:
    form = AcceptForm(request.POST)
    with refusal_shown(request):
        if not form.is_valid():
            raise ValidationError(form.errors.as_data())
        digest, reason = form.cleaned_data["accept"], form.cleaned_data["reason"]
        bulk_accepting.accept(bulk=bulk, digest=digest, reason=reason)
        _import_some(request, bulk)
    return redirect(bulk)


@require_POST
def proceed(request: HttpRequest, bulk_id: int) -> HttpResponse:
    """Import the next few sites. The progress bar asks for this until none is waiting."""
    bulk = bulk_for(request, bulk_id)
    with refusal_shown(request):
        _import_some(request, bulk)
    if bulk.is_importing:
        return _progress(request, bulk)
    return HttpResponseClientRedirect(bulk.get_absolute_url())


def _import_some(request: HttpRequest, bulk: BulkImport) -> None:
    bulk_accepting.import_waiting(bulk=bulk)
    if bulk.outcome == Draft.Outcome.ACCEPTED:
        words = _("%(name)s has been imported. Sites: %(count)s.")
        count = bulk.parts.exclude(done=None).count()
        messages.success(request, words % {"name": bulk.name, "count": count})


def _progress(request: HttpRequest, bulk: BulkImport) -> HttpResponse:
    done = bulk.parts.exclude(done=None).count()
    total = bulk.parts.exclude(done=None, accepted_digest="", refusal="").count()
    context = {"bulk": bulk, "period": bulk.period, "done": done, "total": total}
    return render(request, "imports/bulk/importing.html", context)


@require_POST
def change_parts(request: HttpRequest, bulk_id: int) -> HttpResponse:
    bulk = bulk_for(request, bulk_id)
    form = PartsForm(request.POST, bulk=bulk)
    with refusal_shown(request):
        if not form.is_valid():
            raise ValidationError(_("That question is no longer asked. Look again."))
        values = form.cleaned_data
        sites = {part: part.suggestion for part in values["agree"] if part.suggestion}
        if values["assign"]:
            sites[values["assign"]] = values["site"]
        bulk_parts.assign(bulk=bulk, sites=sites)
        left_out = list(values["leave_out"])
        if values["leave_out_unsettled"]:
            left_out += (line.part for line in BulkSummary(parts_of(bulk)).unsettled)
        bulk_parts.set_left_out(bulk=bulk, parts=left_out, is_left_out=True)
        bulk_parts.set_left_out(bulk=bulk, parts=values["include"], is_left_out=False)
    return redirect(bulk)


@require_POST
def discard(request: HttpRequest, bulk_id: int) -> HttpResponse:
    bulk = bulk_for(request, bulk_id)
    bulk_imports.close(bulk=bulk)
    if bulk.outcome == Draft.Outcome.ACCEPTED:
        return redirect(bulk)
    return redirect("bulk:start", bulk.period.project_id)
