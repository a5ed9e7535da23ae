"""The documents that are made of a dossier."""

from collections.abc import Callable

from django.db import models
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from tgo_portal.calculation.dossier.records import Dossier


class DocumentKind(models.TextChoices):
    """The kinds of document. Each value is the file's extension."""

    REPORT = "pdf", _("Report")
    WORKBOOK = "xlsx", _("Workbook")
    BUNDLE = "zip", _("Bundle")


PARTS = (DocumentKind.REPORT, DocumentKind.WORKBOOK)  # which are rendered; a bundle only packs them
WORD = "docx"  # the report in Word, which is made when it is asked for and is never kept
FORMATS = (DocumentKind.REPORT.value, WORD)  # in which a report, an annex or a statement is offered
DOWNLOADS = {
    DocumentKind.REPORT.value: _("Report"),
    WORD: _("Report"),
    DocumentKind.WORKBOOK.value: _("Workbook"),
    DocumentKind.BUNDLE.value: _("Bundle"),
}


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


def render_word(dossier: Dossier, language: str) -> bytes:
    from .report import render_html  # noqa: PLC0415
    from .word import to_docx  # noqa: PLC0415

    return to_docx(render_html(dossier, language), copy_notice(dossier, language))


def fill_form(template: bytes, dossier: Dossier, language: str) -> bytes:
    from .form_templates import filling, texts  # noqa: PLC0415
    from .report import render_html  # noqa: PLC0415

    html, notice = render_html(dossier, language), copy_notice(dossier, language)
    with translation.override(language):
        return filling.fill(template, texts.of_dossier(dossier), html, notice)


def copy_notice(dossier: Dossier, language: str) -> str:
    """Say, of a submitted version, that a file which can be edited is not the record."""
    if dossier.version is None:
        return ""
    with translation.override(language):
        message = _("An editable copy of submission %(number)s. The submitted PDF is the record.")
        return message % {"number": dossier.version}
