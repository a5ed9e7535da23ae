"""A forecast's files: its workbook, and its PDD draft as PDF or Word."""

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import FileResponse
from django.utils.translation import gettext as _

from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.report_content.queries import design_content
from tgo_portal.reports.documents import FORMATS, WORD, DocumentKind
from tgo_portal.reports.downloads import attachment
from tgo_portal.reports.form_templates.access import template_named
from tgo_portal.reports.models import TemplateKind
from tgo_portal.reports.pdd.details import PddDetails

from .queries import narratives_of
from .shown import ShownForecast

WORKBOOK = DocumentKind.WORKBOOK.value
KINDS = (*FORMATS, WORKBOOK)
MOST_IN_A_WORKBOOK = 30  # sites, each of which has formulas for up to eight years


def download(
    shown: ShownForecast, kind: str, language: str, site: int | None = None
) -> FileResponse:
    """Respond with a file, made now. `site` keeps a workbook to one activity."""
    forecast = _complete(shown)
    if kind == WORKBOOK:
        content, stem = (
            _workbook(shown, language, site),
            f"forecast-site-{site}" if site else "forecast",
        )
    else:
        from tgo_portal.reports.pdd.document import render_pdd  # noqa: PLC0415 (slow to load)

        content, stem = render_pdd(kind, forecast, pdd_details(shown), language), "pdd-draft"
    return attachment(content, _file_name(shown, stem, language, kind))


def download_form(shown: ShownForecast, name: str, language: str) -> FileResponse:
    """Respond with the form template of this name, filled with the PDD draft."""
    from tgo_portal.reports.pdd.form import fill_form  # noqa: PLC0415 (slow to load)

    template = template_named(shown.project, TemplateKind.PDD, name)
    content = fill_form(bytes(template.content), _complete(shown), pdd_details(shown), language)
    return attachment(content, _file_name(shown, "pdd-form", language, WORD))


def pdd_details(shown: ShownForecast) -> PddDetails:
    """Gather the project's details, and the files that support its set-up or its registration."""
    project = shown.project
    of_a_choice = Q(attachments__isnull=False, attachments__period=None)
    of_the_project = of_a_choice | Q(documents__isnull=False)
    evidence = project.evidence.filter(of_the_project, removed=False).distinct()
    return PddDetails(
        project, narratives_of(shown.crediting), design_content(project), list(evidence)
    )


def _complete(shown: ShownForecast) -> Forecast:
    if not shown.forecast.is_complete:
        raise ValidationError(_("The files can be made once the forecast is complete."))
    return shown.forecast


def _file_name(shown: ShownForecast, stem: str, language: str, kind: str) -> str:
    version = f"v{shown.forecast.version}" if shown.forecast.version else "draft"
    return f"{stem}_p{shown.project.pk}_{version}_{language}.{kind}"


def _workbook(shown: ShownForecast, language: str, site: int | None) -> bytes:
    from tgo_portal.reports.workbook import render_workbook  # noqa: PLC0415 (slow to load)

    ids = [site] if site else list(shown.forecast.names)
    if len(ids) > MOST_IN_A_WORKBOOK:
        raise ValidationError(_("With so many sites, each has a workbook of its own, on its page."))
    return render_workbook(shown.forecast.dossier(ids), language)
