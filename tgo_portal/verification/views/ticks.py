"""Ticking from a list's boxes, and from a figure's own page."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from tgo_portal.core.forms import errors_on
from tgo_portal.verification.access import SubmissionAccess, step_url, verifier_access_to
from tgo_portal.verification.actions.ticks import tick, tick_as_seen
from tgo_portal.verification.figures import StepAddress, rows_at, tickable

from ..coverage import coverage_of
from ..misstatements.register import misstatements_of
from ..models import Engagement
from ..ranking import Ranking
from ..tick_forms import TickForm
from .figures import figure_page, following_url
from .submission import page

_VERBS = ("check", "clear", "check_series", "clear_series")


@require_POST
def ticks(request: HttpRequest, submission_id: int) -> HttpResponse:
    """Tick or untick the input or row that `check` or `clear` names; with `_series`, a series.

    A figure's own page sends its `address`, with what was seen.
    """
    access, engagement = verifier_access_to(request, submission_id)
    if "address" in request.POST:
        return _from_own_page(request, access, engagement)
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
    if from_htmx:
        return _redrawn(request, access, engagement, address)
    if verb.endswith("series"):
        return redirect("verification:inputs", submission_id)
    return _onward(access, engagement, address)


def save_seen(
    request: HttpRequest, access: SubmissionAccess, engagement: Engagement, address: StepAddress
) -> TickForm:
    """Save what a figure's page sent, and return its form, which holds any refusal."""
    submission, user = access.submission, access.user
    if (figure := tickable(submission.excerpt_at(address), [address]).get(address)) is None:
        raise Http404
    form = TickForm(figure, request.POST)
    if form.is_valid():
        with errors_on(form):
            if form.unticks:
                tick(submission=submission, addresses=[address], checked=False, user=user)
            else:
                tick_as_seen(submission=submission, address=address, user=user, **form.seen)
            _tell_of_misstatements(request, access, engagement, form)
    return form


def _tell_of_misstatements(
    request: HttpRequest, access: SubmissionAccess, engagement: Engagement, form: TickForm
) -> None:
    """Confirm a misstatement that the tick saved, or warn of one that it contradicts."""
    standing = misstatements_of(access.submission, engagement)
    own = [row for row in standing if row.address == form.figure.address]
    if own and form.cleaned_data["value"] and not form.unticks:
        last = max(own, key=lambda row: row.pk)
        messages.success(request, f"{last.name}: {last.words}")
    elif found_here := [row.name for row in own if row.found_in_id == access.submission.pk]:
        message = _("%(names)s is still in the register. If it is wrong, withdraw it on Findings.")
        messages.warning(request, message % {"names": ", ".join(found_here)})


def _from_own_page(
    request: HttpRequest, access: SubmissionAccess, engagement: Engagement
) -> HttpResponse:
    address = StepAddress.read(request.POST["address"])
    form = save_seen(request, access, engagement, address)
    if form.errors:
        return figure_page(request, access, address, tick_form=form)
    return _onward(access, engagement, address)


def _onward(access: SubmissionAccess, engagement: Engagement, address: StepAddress) -> HttpResponse:
    """Go on to the next input after a tick, and stay after an untick."""
    ranking = Ranking.of(access.submission, engagement, address.activity_id)
    if address not in ranking.checked:
        return redirect(step_url(access.submission.pk, *address))
    subject = tickable(ranking.dossier, [address])[address]
    return redirect(following_url(access.submission, ranking, subject))


def _redrawn(
    request: HttpRequest, access: SubmissionAccess, engagement: Engagement, address: StepAddress
) -> HttpResponse:
    """Redraw a row's box in a table of rows, or an input's series with the coverage."""
    ranking = Ranking.of(access.submission, engagement, address.activity_id)
    if row := rows_at(ranking.dossier, [address]).get(address):
        keys = {address.key} if address in ranking.checked else set()
        return page(request, access, "row_tick", subject=row, row=row.row, checked_keys=keys)
    coverage = coverage_of(access.submission, engagement, ranking)
    shown = {"ranking": ranking, "misstatements": misstatements_of(access.submission, engagement)}
    series = ranking.series_of(address)
    return page(request, access, "ticked", coverage=coverage, series=series, **shown)


def _tick(access: SubmissionAccess, verb: str, address: StepAddress) -> None:
    dossier = access.submission.excerpt_at(address)
    series = Ranking(dossier).series_of(address) if "series" in verb else None
    addresses = [member.figure.address for member in series.members] if series else [address]
    checked = verb.startswith("check")
    tick(submission=access.submission, addresses=addresses, checked=checked, user=access.user)
