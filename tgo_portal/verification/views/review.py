"""The verifier's own pages."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import chosen_site
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.verification import brought_forward
from tgo_portal.verification.access import SubmissionAccess, step_url, verifier_access_to
from tgo_portal.verification.actions import reviews
from tgo_portal.verification.actions.engagements import set_materiality
from tgo_portal.verification.figures import StepAddress, SubmittedRow, rows_at

from ..coverage import SiteCoverage, coverage_of
from ..engagement_forms import MaterialityForm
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


@form_page
def materiality(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    form = MaterialityForm(posted(request), initial={"materiality": engagement.materiality})
    if form.is_valid():
        with errors_on(form):
            set_materiality(project=engagement.project, user=access.user, **form.cleaned_data)
            return redirect("verification:what_if", submission_id)
    return page(request, access, "materiality", form=form)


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
