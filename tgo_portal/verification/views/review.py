"""The verifier's own pages."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import chosen_site
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.verification import brought_forward
from tgo_portal.verification.access import SubmissionAccess, step_url, verifier_access_to
from tgo_portal.verification.actions import reviews
from tgo_portal.verification.actions.engagements import set_materiality
from tgo_portal.verification.figures import StepAddress, SubmittedRow, inputs_of, rows_at
from tgo_portal.verification.what_if import TrialValue, WhatIfResult, what_if

from ..changes import headlines
from ..coverage import SiteCoverage, coverage_of
from ..engagement_forms import MaterialityForm
from ..forms import WhatIfForm
from ..models import Submission
from ..ranking import Ranking
from . import by_site
from .submission import page

_SERIES_A_PAGE = 40
_VERBS = ("check", "clear", "check_series", "clear_series")


@require_POST
def start(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, _engagement = verifier_access_to(request, submission_id)
    with refusal_shown(request):
        reviews.start_review(submission=access.submission, user=access.user)
        return redirect("verification:inputs", submission_id)
    return redirect(access.submission)


@require_safe
def inputs(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    submission, site = access.submission, None
    rejected = brought_forward.rejected_before(submission)
    if submission.is_by_site and not (site := chosen_site(submission.outline.names, request.GET)):
        sites = by_site.inputs(SiteCoverage(submission, engagement), request.GET)
        return page(request, access, "ranked_sites", rejected=rejected, **sites)
    ranking = Ranking.of(submission, engagement, site)
    if opened := ranking.series_of(StepAddress.read(request.GET.get("series", ""))):
        return page(request, access, "series", ranking=ranking, series=opened, opened=True)
    flagged = request.GET.get("show") == "flagged"
    series = [one for one in ranking.series if one.flags or not flagged]
    return page(
        request,
        access,
        "inputs",
        ranking=ranking,
        coverage=coverage_of(submission, engagement, ranking),
        site=site,
        flagged=flagged,
        page=Paginator(series, _SERIES_A_PAGE).get_page(request.GET.get("page")),
        rejected=rejected,
    )


@require_POST
def ticks(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Tick or untick the input or row that `check` or `clear` names; with `_series`, a series."""
    access, engagement = verifier_access_to(request, submission_id)
    verb = next((v for v in _VERBS if v in request.POST), "")
    address, from_htmx = (
        StepAddress.read(request.POST.get(verb, "")),
        "HX-Request" in request.headers,
    )
    try:
        _tick(access, verb, address)
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return HttpResponseClientRefresh() if from_htmx else redirect(access.submission)
    ranking = Ranking.of(access.submission, engagement, address.activity_id)
    if row := rows_at(ranking.dossier, [address]).get(address):
        return _after_row_tick(request, access, ranking, row)
    if from_htmx:
        coverage = coverage_of(access.submission, engagement, ranking)
        series = ranking.series_of(address)
        return page(request, access, "ticked", ranking=ranking, coverage=coverage, series=series)
    if verb == "clear":
        return redirect(step_url(submission_id, *address))
    if verb == "check" and (following := ranking.next_unchecked(address)):
        return redirect(step_url(submission_id, *following.address))
    return redirect("verification:inputs", submission_id)


@require_safe
def what_if_page(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Try other figures.

    They are kept in the address, so that the page can be bookmarked or sent.
    """
    access, engagement = verifier_access_to(request, submission_id)
    submission, asked = access.submission, request.GET
    names = dict.fromkeys([*asked, asked.get("add", "")])
    sites = [StepAddress.read(name).activity_id for name in names]
    offered = _offered_site(submission, sites, asked)
    figures = inputs_of(submission.excerpt([*sites, offered]))
    numbers = {str(address): figure for address, figure in figures.items() if figure.is_number}
    chosen = [numbers[name] for name in names if name in numbers and name != asked.get("remove")]
    form, effect = WhatIfForm(asked, chosen), None
    if form.is_valid() and form.trial_values:
        with errors_on(form):
            dossier = submission.excerpt_at(*(one.figure.address for one in form.trial_values))
            effect = what_if(dossier, form.trial_values, engagement.materiality)
    others = [
        figure
        for name, figure in numbers.items()
        if name not in form.fields and offered in (None, figure.activity.id)
    ]
    shown = _effect_context(access, form.trial_values, effect) if effect else {}
    return page(request, access, "what_if", form=form, others=others, site=offered, **shown)


@form_page
def materiality(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    form = MaterialityForm(posted(request), initial={"materiality": engagement.materiality})
    if form.is_valid():
        with errors_on(form):
            set_materiality(project=engagement.project, user=access.user, **form.cleaned_data)
            return redirect("verification:what_if", submission_id)
    return page(request, access, "materiality", form=form)


def _offered_site(submission: Submission, named: list[int], query: Mapping[str, Any]) -> int | None:
    """Choose, among many sites, the one whose inputs can be added: by default the last one used."""
    if not submission.is_by_site:
        return None
    names = submission.outline.names
    return chosen_site(names, query) or next(pk for pk in [*named[::-1], *names] if pk in names)


def _effect_context(
    access: SubmissionAccess, trial_values: list[TrialValue], effect: WhatIfResult
) -> dict[str, Any]:
    """Return the effect, with a link that copies it into a new finding."""
    submission = access.submission
    query = {"text": effect.words}
    if len(trial_values) == 1:
        (only,) = trial_values
        query = {"about": str(only.figure.address), "text": f"{only.words} {effect.words}"}
    return {
        "effect": effect,
        "rows": headlines(
            effect.before.total, effect.after.total, submission.snapshot.has_baseline
        ),
        "finding_url": reverse("verification:new_finding", args=[submission.pk], query=query),
    }


def _after_row_tick(
    request: HttpRequest, access: SubmissionAccess, ranking: Ranking, subject: SubmittedRow
) -> HttpResponse:
    """Redraw the row's box in a table of rows. From the row's own page, go on to the next."""
    address = subject.address
    keys = {address.key} if address in ranking.checked else set()
    if "HX-Request" in request.headers:
        return page(
            request, access, "row_tick", subject=subject, row=subject.row, checked_keys=keys
        )
    following = ranking.after_row(subject) if keys else address
    return redirect(step_url(access.submission.pk, *following))


def _tick(access: SubmissionAccess, verb: str, address: StepAddress) -> None:
    dossier = access.submission.excerpt_at(address)
    series = Ranking(dossier).series_of(address) if "series" in verb else None
    addresses = [member.figure.address for member in series.members] if series else [address]
    checked = verb.startswith("check")
    reviews.tick(
        submission=access.submission, addresses=addresses, checked=checked, user=access.user
    )
