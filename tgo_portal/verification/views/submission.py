"""One frozen version, as both sides see it. Nothing here reads a period's live data."""

from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from tgo_portal.calculation.pages import Links, results_context, step_context
from tgo_portal.core import formats
from tgo_portal.core.views import form_page
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.reports.offers import Offer
from tgo_portal.reports.summary import key_figures

from .. import carried
from ..access import Desk, desk_for, step_url
from ..changes import Changes
from ..inputs import Address, figure_at
from ..models import Decision
from ..previews import previews
from ..ranking import Ranking
from ..statement import render_pdf
from .stored import intact_file


def page(request: HttpRequest, desk: Desk, name: str, /, **context: Any) -> HttpResponse:
    context |= {"desk": desk, "submission": desk.submission}
    return render(request, f"verification/{name}.html", context)


@require_safe
def overview(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk = desk_for(request, submission_id)
    submission, dossier = desk.submission, desk.submission.dossier
    return page(
        request,
        desk,
        "overview",
        dossier=dossier,
        figures=key_figures(dossier),
        exhibits=exhibits(dossier),
        drifts=carried.drifts(submission),
        awaited=None if submission.is_decided else carried.awaited(submission),
    )


@require_safe
def results(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk = desk_for(request, submission_id)
    return page(request, desk, "results", **results_context(desk.submission.dossier, _links(desk)))


@require_safe
def step(request: HttpRequest, submission_id: int, activity_id: int) -> HttpResponse:
    desk = desk_for(request, submission_id)
    submission, address = desk.submission, Address(activity_id, request.GET.get("step", "ER@total"))
    context = step_context(submission.dossier, *address, _links(desk))
    subject = figure_at(submission.dossier, address)
    ranking = Ranking.of(submission, desk.engagement) if desk.engagement else None
    context |= {
        "subject": subject,
        "findings": [f for f in desk.findings if f.address == address],
        "previews": subject and previews(subject),
    }
    if ranking and address in ranking.inputs:
        following = ranking.next_unchecked(address)
        context |= {"ranking": ranking, "ranked": ranking.inputs[address], "following": following}
    return page(request, desk, "step", **context)


@require_safe
def changes(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk = desk_for(request, submission_id)
    earlier = {str(one.version): one for one in desk.versions if one.pk < submission_id}
    since = earlier.get(request.GET.get("since", str(desk.submission.version - 1)))
    found = since and Changes(since.dossier, desk.submission.dossier)
    return page(request, desk, "changes", earlier=earlier.values(), since=since, changes=found)


@require_safe
def evidence(request: HttpRequest, submission_id: int, evidence_id: int) -> HttpResponseBase:
    """Only a file that this version names."""
    for exhibit in exhibits(desk_for(request, submission_id).submission.dossier):
        if exhibit.record.id == evidence_id:
            return intact_file(request, exhibit.record.sha256, exhibit.record.name)
    raise Http404


@form_page
def documents(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    submission = desk_for(request, submission_id).submission
    offer = Offer(submission.period, submission.snapshot)
    return offer.respond(request, back=submission.get_absolute_url())


@require_safe
def statement(request: HttpRequest, submission_id: int) -> HttpResponse:
    submission = desk_for(request, submission_id).submission
    decision = get_object_or_404(Decision, submission=submission, statement__isnull=False)
    language = request.GET.get("language", formats.language())
    if language not in dict(settings.LANGUAGES):
        raise Http404
    about = f"p{submission.project.pk}_{submission.start}_{submission.end}_v{submission.version}"
    name = f"verification-statement_{about}_{language}.pdf"
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=name),
        "Cache-Control": "private, no-cache",
    }
    return HttpResponse(render_pdf(decision, language), "application/pdf", headers=headers)


def _links(desk: Desk) -> Links:
    pk = desk.submission.pk
    return Links(
        step=lambda activity_id, key: step_url(pk, activity_id, key),
        evidence=lambda record: reverse("verification:evidence", args=[pk, record.id]),
    )
