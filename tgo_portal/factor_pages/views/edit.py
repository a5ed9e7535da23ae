"""The pages on which an admin drafts, publishes and confirms a factor."""

from contextlib import suppress
from datetime import date

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_as
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.factor_pages import actions
from tgo_portal.factor_pages.access import factor_for, series_named
from tgo_portal.factor_pages.forms import ConfirmChangeForm, ConfirmForm, DraftForm
from tgo_portal.factors.actions import drafts
from tgo_portal.factors.actions.publishing import confirm_factors
from tgo_portal.factors.forms import YearField
from tgo_portal.factors.models import YEARLY, ApprovalRequest, Factor
from tgo_portal.factors.publication_plans import plan_for

from .approvals import awaiting_approval
from .previews import preview_of


@form_page
def add(request: HttpRequest, series: str) -> HttpResponse:
    """Draft a new value. The query may give the wanted item, names, unit and year."""
    user, wanted = user_as(request, Role.ADMIN), request.GET
    draft = Factor(series=series_named(series))
    if request.method != "POST":
        draft.item, draft.unit = wanted.get("item", ""), wanted.get("unit", "")
        draft.label_en, draft.label_th = wanted.get("label_en", ""), wanted.get("label_th", "")
        with suppress(ValidationError):
            if draft.series in YEARLY and (year := YearField().to_python(wanted.get("year"))):
                draft.starts = date(year, 1, 1)
    return _draft_page(request, draft, user)


@form_page
def correct(request: HttpRequest, factor_id: int) -> HttpResponse:
    user, old = user_as(request, Role.ADMIN), factor_for(request, factor_id)
    if old.status != Factor.Status.PUBLISHED:
        messages.warning(request, _("Only a published value can be corrected."))
        return redirect(old)
    return _draft_page(request, drafts.correction_of(old), user)


@form_page
def edit(request: HttpRequest, factor_id: int) -> HttpResponse:
    user, draft = user_as(request, Role.ADMIN), factor_for(request, factor_id)
    if draft.status != Factor.Status.DRAFT:
        return _no_longer_a_draft(request, draft)
    return _draft_page(request, draft, user)


def _draft_page(request: HttpRequest, draft: Factor, user: User) -> HttpResponse:
    form = DraftForm(posted(request), request.FILES or None, draft=draft)
    if form.is_valid():
        with errors_on(form):
            drafts.save_draft(factor=form.fill(draft), file=form.cleaned_data["file"], user=user)
            return redirect("factor_pages:publish", draft.pk)
    return render(request, "factor_pages/draft.html", {"form": form, "draft": draft})


@require_POST
def discard(request: HttpRequest, factor_id: int) -> HttpResponse:
    user, draft = user_as(request, Role.ADMIN), factor_for(request, factor_id)
    with refusal_shown(request):
        drafts.discard_draft(draft=draft, user=user)
        messages.success(request, _("The draft is discarded."))
    return redirect("factor_pages:home")


@form_page
def publish(request: HttpRequest, factor_id: int) -> HttpResponse:
    user, draft = user_as(request, Role.ADMIN), factor_for(request, factor_id)
    form = ConfirmChangeForm(posted(request), initial={"reason": draft.reason})
    if form.is_valid():
        with errors_on(form):
            factor = actions.publish(draft=draft, user=user, **form.cleaned_data)
            if factor.status == Factor.Status.DRAFT:
                return awaiting_approval(request)
            messages.success(request, _("Published. The projects concerned have been told."))
            return redirect(draft)
        draft = factor_for(request, factor_id)
    if draft.status != Factor.Status.DRAFT:
        return _no_longer_a_draft(request, draft)
    plan = plan_for(draft)
    approval = ApprovalRequest.objects.filter(draft=draft).first()
    context = preview_of(request, plan, form, approval) | {"draft": plan.new[0]}
    return render(request, "factor_pages/publish.html", context)


def _no_longer_a_draft(request: HttpRequest, factor: Factor) -> HttpResponse:
    messages.warning(request, _("This value has already been published."))
    return redirect(factor)


@form_page
def confirm(request: HttpRequest, series: str) -> HttpResponse:
    user, named = user_as(request, Role.ADMIN), series_named(series)
    chosen = {"factors": request.GET.getlist("factor")}
    form = ConfirmForm(posted(request), request.FILES or None, series=named, initial=chosen)
    if form.is_valid():
        with errors_on(form):
            confirm_factors(user=user, **form.cleaned_data)
            messages.success(request, _("Confirmed. Open periods no longer show the warning."))
            return redirect("factor_pages:home")
    return render(request, "factor_pages/confirm.html", {"form": form, "series": named})
