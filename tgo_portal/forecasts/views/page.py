"""The forecast page and its trace pages."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.calculation.pages.context import step_context
from tgo_portal.calculation.pages.links import PROJECT
from tgo_portal.core.forms import errors_on
from tgo_portal.core.site_lists import FEW_SITES, chosen_site
from tgo_portal.core.views import form_page
from tgo_portal.forecasts.actions.quantities import fill_from_site, save_for_sites
from tgo_portal.forecasts.actions.registering import digest, register
from tgo_portal.forecasts.forms.pdd import RegisterForm
from tgo_portal.forecasts.forms.quantities import QuantitiesForm
from tgo_portal.forecasts.forms.table import TableForm
from tgo_portal.forecasts.page_context import figures_context
from tgo_portal.forecasts.queries import activities_in, quantities_of
from tgo_portal.forecasts.shown import ShownForecast
from tgo_portal.projects.access import project_for
from tgo_portal.projects.forms.reasons import ask_for_reason, reason_in
from tgo_portal.projects.models import Activity


@form_page
def forecast(request: HttpRequest, project_id: int) -> HttpResponse:
    shown = ShownForecast(project_for(request, project_id), request.GET)
    if shown.is_frozen and request.method == "POST":
        messages.error(
            request, _("This forecast has been registered meanwhile. Nothing was saved.")
        )
        return redirect(shown.url)
    forms = None if shown.is_frozen else _Forms(request, shown)
    if forms and (response := forms.handle()):
        return response
    context = figures_context(shown, request.GET) | (forms.context() if forms else {})
    return render(request, "forecasts/forecast.html", context)


@require_safe
def step(request: HttpRequest, project_id: int, activity_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    if activity_id != PROJECT:
        get_object_or_404(project.activities, pk=activity_id)
    shown = ShownForecast(project, request.GET)
    first = next(iter(shown.forecast.names), None)  # the top of the trace needs any one's words
    dossier = shown.forecast.dossier([first if activity_id == PROJECT else activity_id])
    key = request.GET.get("step", "ER@total")
    context = step_context(dossier, activity_id, key, shown.links, request.GET)
    return render(
        request, "forecasts/step.html", context | {"project": shown.project, "shown": shown}
    )


class _Forms:
    """The page's three forms. The button's `do` says which one was posted."""

    def __init__(self, request: HttpRequest, shown: ShownForecast) -> None:
        self.request, self.shown, self.user = request, shown, user_of(request)
        self.activities = activities_in(shown.crediting)
        self.site = chosen_site((one.pk for one in self.activities), request.GET)
        self.has_table = len(self.activities) > FEW_SITES and not self.site
        self.edited = [one for one in self.activities if self.site in (None, one.pk)]
        Activity.load_setups(self.edited)
        self.stored = quantities_of(shown.crediting, self.edited)

    def _data(self, *buttons: str) -> Any:
        return self.request.POST if self.request.POST.get("do") in buttons else None

    @cached_property
    def quantities(self) -> QuantitiesForm:
        activities, span = [] if self.has_table else self.edited, self.shown.crediting.span
        data = self._data("save", "share")
        return QuantitiesForm(data, activities=activities, stored=self.stored, span=span)

    @cached_property
    def table(self) -> TableForm:
        return TableForm(self._data("table"), activities=self.edited, stored=self.stored)

    @cached_property
    def registering(self) -> RegisterForm:
        project, forecast = self.shown.project, self.shown.forecast
        size = size_class(forecast).size if self.shown.crediting.in_design else project.size
        initial = {"registration": project.registration, "size": size}
        form = RegisterForm(self._data("register"), initial=initial)
        ask_for_reason(form, project)
        return form

    def context(self) -> dict[str, Any]:
        context = {"table_form": self.table} if self.has_table else {"form": self.quantities}
        if not (self.shown.forecast.is_complete or self._data("register")):
            return context
        return context | {"register_form": self.registering, "digest": digest(self.shown.forecast)}

    def handle(self) -> HttpResponse | None:
        """Act on the form that was posted, and return nothing if it must be shown again."""
        if self._data("register"):
            return self._register()
        form = self.table if self._data("table") else self.quantities
        if form.is_valid():
            with errors_on(form):
                save_for_sites(
                    crediting_period=self.shown.crediting, changes=form.changes, user=self.user
                )
                return self._after_saving()
        return None

    def _after_saving(self) -> HttpResponse:
        if self.site and self._data("share"):
            count = fill_from_site(
                crediting_period=self.shown.crediting, model=self.edited[0], user=self.user
            )
            message = _("Saved. Other sites that took these quantities: %(count)s.")
            messages.success(self.request, message % {"count": count})
            return redirect(self.shown.url)
        messages.success(self.request, _("Saved."))
        is_long = len(self.activities) > FEW_SITES
        return redirect(self.request.get_full_path() if is_long else self.shown.url)

    def _register(self) -> HttpResponse | None:
        form, crediting = self.registering, self.shown.crediting
        if form.is_valid():
            with errors_on(form):
                register(
                    crediting_period=crediting,
                    seen=self.request.POST.get("seen", ""),
                    registration=form.cleaned_data["registration"],
                    size=form.cleaned_data["size"],
                    user=self.user,
                    reason=reason_in(form),
                )
                messages.success(self.request, _("The forecast is registered and frozen."))
                return redirect(self.shown.project)
        return None
