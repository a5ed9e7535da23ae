"""The PDD draft's page, and the forecast's files."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core import formats
from tgo_portal.core.forms import posted
from tgo_portal.core.site_lists import chosen_site
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.forecasts import files
from tgo_portal.forecasts.actions.narratives import save_narratives
from tgo_portal.forecasts.forms.pdd import NarrativesForm
from tgo_portal.forecasts.queries import narratives_of
from tgo_portal.forecasts.shown import ShownForecast
from tgo_portal.projects.access import project_for
from tgo_portal.reports import unprintable
from tgo_portal.reports.form_templates.access import templates_of
from tgo_portal.reports.models import TemplateKind


@form_page
def pdd(request: HttpRequest, project_id: int) -> HttpResponse:
    shown = ShownForecast(project_for(request, project_id), request.GET)
    form = NarrativesForm(
        posted(request),
        methodologies=dict.fromkeys(one.methodology for one in shown.forecast.activities),
        initial=narratives_of(shown.crediting),
    )
    if form.is_valid():
        texts = {key: text for key, text in form.cleaned_data.items() if key in form.data}
        save_narratives(crediting_period=shown.crediting, texts=texts, user=user_of(request))
        messages.success(request, _("Saved."))
        return redirect(shown.pdd_url)
    narratives = ((str(field.label), field.initial or "") for field in form)
    context = {
        "unprintable": unprintable.in_design(shown.project, narratives),
        "project": shown.project,
        "shown": shown,
        "form": form,
        "is_complete": shown.forecast.is_complete,
        "templates": list(templates_of(shown.project, TemplateKind.PDD)),
        "languages": settings.LANGUAGES,
        "kinds": [("pdf", "PDF"), ("docx", "Word"), (files.WORKBOOK, _("Workbook"))],
    }
    return render(request, "forecasts/pdd.html", context)


@require_safe
def file(request: HttpRequest, project_id: int) -> HttpResponseBase:
    shown = ShownForecast(project_for(request, project_id), request.GET)
    kind = request.GET.get("kind", files.WORKBOOK)
    language = request.GET.get("language", formats.language())
    if kind not in files.KINDS or language not in dict(settings.LANGUAGES):
        raise Http404
    with refusal_shown(request):
        if "template" in request.GET:
            return files.download_form(shown, request.GET["template"], language)
        return files.download(shown, kind, language, chosen_site(shown.forecast.names, request.GET))
    return redirect(shown.url)
