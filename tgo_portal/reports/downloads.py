"""Handing over a finished rendering's files."""

import io
import tempfile
from contextlib import ExitStack
from typing import IO

from django.http import FileResponse, Http404

from tgo_portal.core import files

from .bundle import write_bundle
from .by_site.groups import numbered
from .documents import FORMATS, PARTS, WORD, DocumentKind, fill_form, render_word
from .models import FormTemplate, KeptFile, Rendering

_STEMS: dict[str, str] = {
    DocumentKind.REPORT: "monitoring-report",
    WORD: "monitoring-report",
    DocumentKind.WORKBOOK: "workbook",
    DocumentKind.BUNDLE: "bundle",
}
_TYPES: dict[str, str] = {
    DocumentKind.REPORT: "application/pdf",
    WORD: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    DocumentKind.WORKBOOK: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    DocumentKind.BUNDLE: "application/zip",
    "csv": "text/csv; charset=utf-8",
}


def download(rendering: Rendering, kind: str) -> FileResponse:
    """Respond with a rendering's file, or raise DamagedFile if it is not what was stored."""
    name = _file_name(rendering, kind)
    if kind == WORD:
        return attachment(render_word(rendering.dossier(), rendering.language), name)
    if kind == DocumentKind.BUNDLE:
        return attachment(_bundle(rendering), name)
    return attachment(_content(rendering, DocumentKind(kind)), name)


def download_annex(rendering: Rendering, activity_id: int, kind: str) -> FileResponse:
    """Respond with a site's annex, made now from the dossier that the report was made from."""
    from . import annex  # noqa: PLC0415 (WeasyPrint takes a second to load)

    dossier = rendering.dossier()
    site = next((one for one in numbered(dossier) if one.activity.id == activity_id), None)
    if site is None or kind not in FORMATS:
        raise Http404
    render = annex.render_word if kind == WORD else annex.render_pdf
    name = _file_name(rendering, kind, stem=f"site-annex-{site.number}")
    return attachment(render(dossier, site, rendering.language), name)


def download_form(rendering: Rendering, template: FormTemplate) -> FileResponse:
    """Respond with a form template, filled now from the dossier that the report was made from."""
    content = fill_form(bytes(template.content), rendering.dossier(), rendering.language)
    return attachment(content, _file_name(rendering, WORD, stem="monitoring-report-form"))


def attachment(content: bytes | IO[bytes], name: str) -> FileResponse:
    """Respond with a document, whose type is told by the extension of its name."""
    file = io.BytesIO(content) if isinstance(content, bytes) else content
    content_type = _TYPES[name.rpartition(".")[2]]
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-cache"
    return response


def _content(rendering: Rendering, kind: DocumentKind) -> bytes:
    if rendering.snapshot_id is None:
        return bytes(
            rendering.draft_report if kind == DocumentKind.REPORT else rendering.draft_workbook
        )
    kept = KeptFile.objects.filter(snapshot=rendering.snapshot_id, language=rendering.language)
    return files.read(kept.get(kind=kind).sha256, _file_name(rendering, kind))


def _bundle(rendering: Rendering) -> IO[bytes]:
    """Pack the bundle. This is done for each download, so that the evidence is not stored twice."""
    parts = {kind: _content(rendering, kind) for kind in PARTS}
    with ExitStack() as unless_done:
        file = unless_done.enter_context(tempfile.TemporaryFile())
        write_bundle(file, rendering.dossier(), rendering.language, parts)
        unless_done.pop_all()  # the response closes it
    file.seek(0)
    return file


def _file_name(rendering: Rendering, kind: str, stem: str = "") -> str:
    period, snapshot = rendering.period, rendering.snapshot
    version = f"v{snapshot.version}" if snapshot else "draft"
    parts = (stem or _STEMS[kind], f"p{period.project_id}", period.start, period.end, version)
    return f"{'_'.join(map(str, parts))}_{rendering.language}.{kind}"
