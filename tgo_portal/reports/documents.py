"""The three documents that are made of a dossier."""

from django.db import models
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from tgo_portal.calculation.dossier import Dossier


class Kind(models.TextChoices):
    """Each value is the file's extension."""

    REPORT = "pdf", _("Monitoring report")
    WORKBOOK = "xlsx", _("Workbook")
    BUNDLE = "zip", _("Bundle")


# Imported on use: WeasyPrint takes a second to load, and needs system libraries.
_RENDERERS = {
    Kind.REPORT: "tgo_portal.reports.report.render_pdf",
    Kind.WORKBOOK: "tgo_portal.reports.workbook.render_workbook",
}


def render(kind: Kind, dossier: Dossier, language: str) -> bytes:
    content: bytes = import_string(_RENDERERS[kind])(dossier, language)
    return content
