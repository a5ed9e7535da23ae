"""The PDD draft in a user's own Word form."""

from django.utils import translation
from django.utils.translation import gettext as _

from tgo_portal.calculation.forecasts.records import Forecast
from tgo_portal.calculation.forecasts.sizes import size_class
from tgo_portal.core import formats
from tgo_portal.projects.models import Project
from tgo_portal.reports.form_templates.filling import fill
from tgo_portal.reports.form_templates.texts import TOTALS, of_title

from .details import PddDetails
from .document import render_html
from .methodologies_used import methodologies_used


def fill_form(template: bytes, forecast: Forecast, details: PddDetails, language: str) -> bytes:
    html = render_html(forecast, details, language)
    with translation.override(language):
        texts = _of_forecast(forecast) | (_of_project(details.project) if details.project else {})
        return fill(template, texts, html)


def _of_forecast(forecast: Forecast) -> dict[str, str]:
    """Word the forecast's texts. Its totals are those of the whole crediting period."""
    registered = _("Registered forecast, version %(version)s") % {"version": forecast.version}
    return {
        **of_title(forecast.title),
        **{name: formats.tonnes(forecast.total[symbol]) for name, symbol in TOTALS.items()},
        "project.size": str(size_class(forecast).size.label),
        "project.crediting_period": formats.span(forecast.period),
        "project.methodology": "; ".join(one.name for one in methodologies_used(forecast, {})),
        "project.expected_per_year": formats.tonnes(forecast.average["ER"]),
        "document.date": formats.day(forecast.dated) if forecast.dated else "",
        "document.revision": registered if forecast.version else _("Draft"),
    }


def _of_project(project: Project) -> dict[str, str]:
    return {
        "project.registration": project.registration,
        "project.developer": project.organisation.name,
        "project.owner": project.owner,
        "project.location": project.location,
        "project.coordinates": project.coordinates,
        "project.type": project.project_type,
        "project.track": project.get_track_display(),
        "project.form": project.get_form_display(),
        "project.start": formats.day(project.started_on) if project.started_on else "",
        "document.preparer": project.preparer,
        "document.contact": project.contact,
    }
