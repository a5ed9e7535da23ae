"""A version's sample: drawing it, its list, and working through it."""

import hashlib
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page
from tgo_portal.reports.downloads import attachment
from tgo_portal.verification.access import SubmissionAccess, verifier_access_to
from tgo_portal.verification.actions.samples import draw_sample

from ..sampling.drawing import drawn_from
from ..sampling.forms import DrawForm
from ..sampling.population import Population, as_csv
from ..sampling.sample import Sample, draw_history
from .figures import figure_page
from .submission import page
from .ticks import save_seen

_ITEMS_A_PAGE = 30


@form_page
def sample_page(request: HttpRequest, submission_id: int) -> HttpResponseBase:
    """List the sample. With none, or with `draw`, offer a draw; with `list`, give a draw's list."""
    access, engagement = verifier_access_to(request, submission_id)
    sample = Sample(access.submission, engagement)
    if "list" in request.GET:
        return _list_of_draw(request, sample)
    if request.method == "POST" or (access.is_reviewing and (not sample or "draw" in request.GET)):
        return _draw(request, access, sample)
    numbers = Paginator(range(1, sample.total + 1), _ITEMS_A_PAGE).get_page(request.GET.get("page"))
    return page(
        request,
        access,
        "sample/items",
        sample=sample,
        page=numbers,
        results=sample.results(numbers),
        draws=draw_history(access.submission, engagement).prefetch_related("submission"),
    )


@form_page
def item(request: HttpRequest, submission_id: int, item_number: int) -> HttpResponse:
    """Show one item beside its evidence, and save what was seen."""
    access, engagement = verifier_access_to(request, submission_id)
    sample = Sample(access.submission, engagement)
    if not 1 <= item_number <= sample.total:
        raise Http404
    chosen, is_last = sample.items[item_number - 1], item_number == sample.total
    context: dict[str, Any] = {
        "sample": sample,
        "item": chosen,
        "item_number": item_number,
        "back_url": _item_url(submission_id, item_number - 1),
        "skip_url": _item_url(submission_id, None if is_last else item_number + 1),
    }
    if request.method != "POST":
        return figure_page(request, access, chosen.address, **context)
    if request.POST.get("address") != str(chosen.address):
        messages.error(request, _("The sample was drawn again meanwhile, so nothing was done."))
        return redirect("verification:sample", submission_id)
    form = save_seen(request, access, engagement, chosen.address)
    if form.errors:
        return figure_page(request, access, chosen.address, tick_form=form, **context)
    if form.unticks:
        return redirect(request.path)
    return redirect(_item_url(submission_id, sample.next_number(after=item_number)))


def _item_url(submission_id: int, number: int | None) -> str:
    """Return an item's address, or with no number that of the whole sample."""
    if not number:
        return reverse("verification:sample", args=[submission_id])
    return reverse("verification:sample_item", args=[submission_id, number])


def _draw(request: HttpRequest, access: SubmissionAccess, sample: Sample) -> HttpResponse:
    submission = access.submission
    population = Population(submission)
    form = DrawForm(sample, population, posted(request))
    if form.is_valid():
        with errors_on(form):
            draw_sample(submission=submission, user=access.user, **form.request)
            first = Sample(submission, sample.engagement).next_number()
            return redirect(_item_url(submission.pk, first))
    return page(request, access, "sample/draw", form=form, sample=sample, population=population)


def _list_of_draw(request: HttpRequest, sample: Sample) -> HttpResponseBase:
    draws = {str(one.pk): one for one in draw_history(sample.submission, sample.engagement)}
    if (draw := draws.get(request.GET["list"])) is None:
        raise Http404
    content = as_csv(drawn_from(draw))
    if hashlib.sha256(content).hexdigest() != draw.population_sha256:
        messages.error(request, _("This release no longer gets the list that was drawn from."))
        return redirect("verification:sample", sample.submission.pk)
    return attachment(content, f"sample-list_{draw.seed}.csv")
