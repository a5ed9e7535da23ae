"""The verifier's own pages."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown

from .. import carried, reviews
from ..access import Desk, review_for, step_url
from ..changes import headlines
from ..engagements import set_materiality
from ..forms import DecisionForm, MaterialityForm, WhatIfForm
from ..inputs import Address, inputs_of
from ..models import Decision
from ..ranking import Ranking
from ..what_if import Effect, Supposed, what_if
from .submission import page

_SERIES_A_PAGE = 40
_VERBS = ("check", "clear", "check_series", "clear_series")


@require_POST
def start(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk, _engagement = review_for(request, submission_id)
    with refusal_shown(request):
        reviews.start_review(submission=desk.submission, user=desk.user)
        return redirect("verification:inputs", submission_id)
    return redirect(desk.submission)


@require_safe
def inputs(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk, engagement = review_for(request, submission_id)
    ranking = Ranking.of(desk.submission, engagement)
    flagged = request.GET.get("show") == "flagged"
    series = [one for one in ranking.series if one.flags or not flagged]
    return page(
        request,
        desk,
        "inputs",
        ranking=ranking,
        flagged=flagged,
        page=Paginator(series, _SERIES_A_PAGE).get_page(request.GET.get("page")),
        rejected=carried.rejected_before(desk.submission),
    )


@require_POST
def ticks(request: HttpRequest, submission_id: int) -> HttpResponse:
    """`check` or `clear` names an input; with `_series`, any input of a whole series."""
    desk, engagement = review_for(request, submission_id)
    verb = next((v for v in _VERBS if v in request.POST), "")
    address, from_htmx = Address.read(request.POST.get(verb, "")), "HX-Request" in request.headers
    try:
        _tick(desk, verb, address)
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return HttpResponseClientRefresh() if from_htmx else redirect(desk.submission)
    ranking = Ranking.of(desk.submission, engagement)
    if from_htmx:
        return page(request, desk, "ticked", ranking=ranking, series=ranking.series_of(address))
    if verb == "clear":
        return redirect(step_url(submission_id, *address))
    if verb == "check" and (following := ranking.next_unchecked(address)):
        return redirect(step_url(submission_id, *following.address))
    return redirect("verification:inputs", submission_id)


@require_safe
def supposing(request: HttpRequest, submission_id: int) -> HttpResponse:
    """All its state is in the address, so that a sum can be bookmarked or sent to a colleague."""
    desk, engagement = review_for(request, submission_id)
    dossier, asked = desk.submission.dossier, request.GET
    numbers = {str(a): figure for a, figure in inputs_of(dossier).items() if figure.is_number}
    names = dict.fromkeys([*asked, asked.get("add", "")])
    chosen = [numbers[name] for name in names if name in numbers and name != asked.get("remove")]
    form, effect = WhatIfForm(asked, chosen), None
    if form.is_valid() and form.supposed:
        with errors_on(form):
            effect = what_if(dossier, form.supposed, engagement.materiality)
    others = [figure for name, figure in numbers.items() if name not in form.fields]
    shown = _effect_context(desk, form.supposed, effect) if effect else {}
    return page(request, desk, "what_if", form=form, others=others, **shown)


@form_page
def materiality(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk, engagement = review_for(request, submission_id)
    form = MaterialityForm(posted(request), initial={"materiality": engagement.materiality})
    if form.is_valid():
        with errors_on(form):
            set_materiality(project=engagement.project, user=desk.user, **form.cleaned_data)
            return redirect("verification:what_if", submission_id)
    return page(request, desk, "materiality", form=form)


@form_page
def decision(request: HttpRequest, submission_id: int) -> HttpResponse:
    desk, engagement = review_for(request, submission_id)
    submission, form = desk.submission, DecisionForm(posted(request))
    if form.is_valid():
        with errors_on(form):
            _decide(desk, form.cleaned_data["outcome"], form.cleaned_data["remarks"])
            messages.success(
                request, _("Your decision is recorded, and the developer has been told.")
            )
            return redirect(submission)
    obstacles = reviews.obstacles_to_opinion(submission, positive=True) if desk.is_reviewing else ()
    ranking = Ranking.of(submission, engagement)
    return page(request, desk, "decision", form=form, obstacles=list(obstacles), ranking=ranking)


def _effect_context(desk: Desk, supposed: list[Supposed], effect: Effect) -> dict[str, Any]:
    """The sum is carried into a new finding, so that it need not be typed again."""
    submission = desk.submission
    query = {"text": effect.words}
    if len(supposed) == 1:
        (only,) = supposed
        query = {"about": str(only.figure.address), "text": f"{only.words} {effect.words}"}
    return {
        "effect": effect,
        "rows": headlines(effect.before.total, effect.after.total, submission.dossier.has_baseline),
        "finding_url": reverse("verification:new_finding", args=[submission.pk], query=query),
    }


def _tick(desk: Desk, verb: str, address: Address) -> None:
    series = Ranking(desk.submission.dossier).series_of(address) if "series" in verb else None
    addresses = [member.figure.address for member in series.members] if series else [address]
    checked = verb.startswith("check")
    reviews.tick(submission=desk.submission, addresses=addresses, checked=checked, user=desk.user)


def _decide(desk: Desk, outcome: str, remarks: str) -> None:
    submission, user = desk.submission, desk.user
    if outcome == Decision.Outcome.RETURNED:
        reviews.return_submission(submission=submission, remarks=remarks, user=user)
    else:
        positive = outcome == Decision.Outcome.VERIFIED
        reviews.give_opinion(submission=submission, positive=positive, remarks=remarks, user=user)
