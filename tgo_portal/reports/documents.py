"""The three documents that are made of a dossier."""

from collections.abc import Callable

from django.db import models
from django.utils.translation import gettext_lazy as _

from tgo_portal.calculation.dossier.records import Dossier


class DocumentKind(models.TextChoices):
    """The kinds of document. Each value is the file's extension."""

    REPORT = "pdf", _("Report")
    WORKBOOK = "xlsx", _("Workbook")
    BUNDLE = "zip", _("Bundle")


PARTS = (DocumentKind.REPORT, DocumentKind.WORKBOOK)  # which are rendered; a bundle only packs them


def render(
    kind: DocumentKind,
    dossier: Dossier,
    language: str,
    on_page: Callable[[int], None] | None = None,
) -> bytes:
    # Imported on use: WeasyPrint takes a second to load, and needs system libraries.
    if kind == DocumentKind.REPORT:
        from .report import render_pdf  # noqa: PLC0415

        return render_pdf(dossier, language, on_page)
    from .workbook import render_workbook  # noqa: PLC0415

    return render_workbook(dossier, language)
