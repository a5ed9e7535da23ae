"""The PDD draft as HTML, from which its PDF and its Word file are both made."""

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.core.formats import say
from tgo_portal.reports import fonts
from tgo_portal.reports.pdf import to_pdf
from tgo_portal.reports.word import to_docx

from .details import PddDetails
from .sections import PddSections


def render_pdd(extension: str, forecast: Forecast, details: PddDetails, language: str) -> bytes:
    """Render a complete forecast's draft as "pdf" or "docx"."""
    html = render_html(forecast, details, language)
    with translation.override(language):
        return to_pdf(html) if extension == "pdf" else to_docx(html)


def render_html(forecast: Forecast, details: PddDetails, language: str) -> str:
    with translation.override(language):
        sections = PddSections(forecast, details)
        context = {
            "forecast": forecast,
            "project": details.project,
            "details": details,
            "title": say(forecast.title),
            "other_titles": set(forecast.title) - {say(forecast.title), ""},
            "watermark": fonts.outline(_("Draft").upper()),
            "size": size_class(forecast).size,
            "used": sections.used,
            "sections": [*sections.all(), *sections.appendices()],
        }
        return render_to_string("reports/pdf/pdd/document.html", context)
