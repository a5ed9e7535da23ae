"""One frozen version, as both sides see it. Nothing here reads a period's live data."""

from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from tgo_portal.calculation.pages.context import (
    Links,
    frozen_results,
    results_context,
)
from tgo_portal.calculation.pages.log_explanation import ROWS_A_PAGE
from tgo_portal.core.files import serve
from tgo_portal.core.site_lists import chosen_site
from tgo_portal.core.views import form_page
from tgo_portal.projects.models import Activity
from tgo_portal.reports.download_panel import DownloadPanel
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.verification import brought_forward
from tgo_portal.verification.access import SubmissionAccess, access_to, step_url
from tgo_portal.verification.changed_logs import log_changes
from tgo_portal.verification.changes import VersionChanges
from tgo_portal.verification.opinions.figures import headline_figures

from ..comparison import MARKED_PERCENT, PeriodComparison, line_ids
from ..models import Submission
from . import by_site

_ACTIVITIES_A_PAGE = 20


def page(
    request: HttpRequest, access: SubmissionAccess, name: str, /, **context: Any
) -> HttpResponse:
    context |= {"access": access, "submission": access.submission}
    return render(request, f"verification/{name}.html", context)


@require_safe
def overview(request: HttpRequest, submission_id: int) -> HttpResponse:
    access = access_to(request, submission_id)
    submission = access.submission
    if submission.is_by_site and (found := by_site.detail(submission, request.GET)):
        return page(request, access, "overview_detail", **found)
    context: dict[str, Any] = {
        "dossier": submission.outline,
        "figures": headline_figures(submission),
        "log_changes": log_changes(submission),
    }
    if not access.until:  # these say how the project stands today
        context |= {
            "drifts": brought_forward.drifts(submission),
            "awaited": None if submission.is_decided else brought_forward.awaited(submission),
            "external_periods": submission.project.external_periods.all(),
        }
    if not submission.is_by_site:
        return page(request, access, "overview", exhibits=exhibits(submission.dossier), **context)
    return page(request, access, "overview", **context, **by_site.overview(submission, request.GET))


@require_safe
def results(request: HttpRequest, submission_id: int) -> HttpResponse:
    access = access_to(request, submission_id)
    dossier = frozen_results(access.submission.snapshot, request.GET)
    return page(
        request, access, "results", **results_context(dossier, links_of(access), request.GET)
    )


@require_safe
def changes(request: HttpRequest, submission_id: int) -> HttpResponse:
    access = access_to(request, submission_id)
    earlier = {str(one.version): one for one in access.versions if one.pk < submission_id}
    since = earlier.get(request.GET.get("since", str(access.submission.version - 1)))
    found = None
    sites: dict[str, Any] = {}
    if since and access.submission.is_by_site:
        found, sites = by_site.changes(since, access.submission, request.GET)
    elif since:
        found = VersionChanges(since.dossier, access.submission.dossier)
    rows = Paginator(found.rows.all if found else [], ROWS_A_PAGE).get_page(request.GET.get("page"))
    return page(
        request,
        access,
        "changes",
        earlier=earlier.values(),
        since=since,
        changes=found,
        page=rows,
        **sites,
    )


def _former_ids(submission: Submission) -> dict[int, list[int]]:
    """List the activities that each of many sites continues."""
    if not submission.is_by_site:
        return {}
    lines = Activity.predecessors_of(submission.project.activities.exclude(original=None))
    return {pk: [one.pk for one in line] for pk, line in lines.items()}


@require_safe
def comparison(request: HttpRequest, submission_id: int) -> HttpResponse:
    access = access_to(request, submission_id)
    if (verified := access.last_verified) is None:
        return page(request, access, "comparison")
    submission = access.submission
    site = chosen_site(submission.outline.names, request.GET) if submission.is_by_site else None
    new = submission.excerpt([site])
    ids = [pk for activity in new.activities for pk in line_ids(activity)]
    found = PeriodComparison(verified.excerpt(ids), new, _former_ids(submission))
    shown = Paginator(found.new.activities, _ACTIVITIES_A_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {
        "verified": verified,
        "comparison": found,
        "marked_percent": MARKED_PERCENT,
    }
    context |= {"site": site, "page": shown, "activities": list(map(found.of_activity, shown))}
    if not submission.is_by_site:
        context |= {"amendments": submission.dossier.amendments}
    elif not site:
        context |= by_site.comparison(submission, found, request.GET)
    return page(request, access, "comparison", **context)


@require_safe
def evidence(request: HttpRequest, submission_id: int, evidence_id: int) -> HttpResponseBase:
    """Serve an evidence file, if this version cites it."""
    submission = access_to(request, submission_id).submission
    if submission.is_by_site:
        cited = get_object_or_404(submission.cited_files, evidence_id=evidence_id)
        return serve(cited.sha256, cited.name, inline=True)
    for exhibit in exhibits(submission.dossier):
        if exhibit.record.id == evidence_id:
            return serve(exhibit.record.sha256, exhibit.record.name, inline=True)
    raise Http404


@require_safe
def picture(request: HttpRequest, submission_id: int, sha256: str) -> HttpResponseBase:
    """Serve a picture, if this version shows it."""
    submission = access_to(request, submission_id).submission
    for shown in submission.outline.pictures:
        if shown.record.sha256 == sha256:
            return serve(sha256, f"{shown.label}.{shown.record.extension}", inline=True)
    raise Http404


@form_page
def documents(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    submission = access_to(request, submission_id).submission
    panel = DownloadPanel(submission.period, submission.snapshot)
    return panel.respond(request, back=submission.get_absolute_url())


def links_of(access: SubmissionAccess) -> Links:
    pk = access.submission.pk
    return Links(
        step=lambda activity_id, key: step_url(pk, activity_id, key),
        evidence=lambda record: reverse("verification:evidence", args=[pk, record.id]),
    )
