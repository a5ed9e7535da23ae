"""The quick estimate's page: choosing a methodology, answering, and keeping the answers."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Role
from tgo_portal.core.forms import errors_on
from tgo_portal.core.views import form_page

from . import actions
from .access import estimate_for, estimates_for
from .forms.terms import NameForm
from .models import QuickEstimate
from .page import EstimatePage
from .questions import offered_methodologies


@form_page
def new(request: HttpRequest) -> HttpResponse:
    user_as(request, Role.DEVELOPER)
    offered = {methodology.code: methodology for methodology in offered_methodologies()}
    if "code" not in request.GET:
        estimates = estimates_for(request).defer("answers")
        context = {"methodologies": offered.values(), "estimates": estimates}
        return render(request, "quick_estimates/choose.html", context)
    if (methodology := offered.get(request.GET["code"])) is None:
        raise Http404
    estimate = QuickEstimate(code=methodology.code, version=methodology.version)
    return _respond(request, estimate, EstimatePage(methodology, request.POST.dict()))


@form_page
def saved(request: HttpRequest, estimate_id: int) -> HttpResponse:
    estimate = estimate_for(request, estimate_id)
    if request.method == "POST":
        return _respond(request, estimate, EstimatePage(estimate.methodology, request.POST.dict()))
    return _respond(request, estimate, EstimatePage.of_saved(estimate))


@require_POST
def delete(request: HttpRequest, estimate_id: int) -> HttpResponse:
    estimate = estimate_for(request, estimate_id)
    actions.delete_estimate(estimate=estimate)
    messages.success(request, _("Deleted the estimate “%(name)s”.") % {"name": estimate.name})
    return redirect("quick_estimates:new")


def _respond(request: HttpRequest, estimate: QuickEstimate, page: EstimatePage) -> HttpResponse:
    """Do what the button asks, if it is more than to calculate, and otherwise draw the page."""
    act = {"save": _save, "project": _make_project}.get(request.POST.get("action", ""))
    initial: dict[str, object] = {
        name: request.POST.get(name, getattr(estimate, name)) for name in ("name", "location")
    }
    if estimate.pk:
        initial["organisation"] = estimate.organisation_id
    naming = NameForm(request.POST if act else None, user=user_of(request), initial=initial)
    context = {"estimate": estimate, "title": estimate.name, "page": page, "naming": naming}
    if act and naming.is_valid():
        with errors_on(naming):
            return act(request, estimate, page, naming)
    return render(request, "quick_estimates/estimate.html", context)


def _save(
    request: HttpRequest, estimate: QuickEstimate, page: EstimatePage, naming: NameForm
) -> HttpResponse:
    if not page.is_readable:
        raise ValidationError(_("Nothing was saved. Please fix what is marked."))
    for name, value in naming.cleaned_data.items():
        setattr(estimate, name, value)
    estimate.answers = page.answers()
    estimate.yearly_er = page.yearly_reduction
    actions.save_estimate(estimate=estimate)
    messages.success(request, _("Saved."))
    return redirect(estimate)


def _make_project(
    request: HttpRequest, _estimate: QuickEstimate, page: EstimatePage, naming: NameForm
) -> HttpResponse:
    if page.needs:
        raise ValidationError(_("Complete the estimate first."))
    project = actions.make_project(design=page.design, user=user_of(request), **naming.cleaned_data)
    message = _(
        "The project is in design. Check what was assumed, confirm the activity's conditions, and "
        "fill in its owner and type under Details."
    )
    messages.success(request, message)
    return redirect("forecasts:forecast", project.pk)
