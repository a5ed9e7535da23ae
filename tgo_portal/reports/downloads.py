"""Handing over a finished rendering's files."""

import io
import tempfile
from contextlib import ExitStack
from typing import IO

from django.http import FileResponse, Http404

from .bundle import read_intact, write_bundle
from .by_site.groups import numbered
from .documents import PARTS, DocumentKind
from .models import KeptFile, Rendering

_STEMS = {
    DocumentKind.REPORT: "monitoring-report",
    DocumentKind.WORKBOOK: "workbook",
    DocumentKind.BUNDLE: "bundle",
}
_TYPES = {
    DocumentKind.REPORT: "application/pdf",
    DocumentKind.WORKBOOK: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    DocumentKind.BUNDLE: "application/zip",
}


def download(rendering: Rendering, kind: DocumentKind) -> FileResponse:
    """Respond with a rendering's file, or raise DamagedFile if it is not what was stored."""
    file = (
        _bundle(rendering) if kind == DocumentKind.BUNDLE else io.BytesIO(_content(rendering, kind))
    )
    return _attachment(file, _file_name(rendering, kind), kind)


def download_annex(rendering: Rendering, activity_id: int) -> FileResponse:
    """Respond with a site's annex, made now from the dossier that the report was made from."""
    from . import annex  # noqa: PLC0415 (WeasyPrint takes a second to load)

    dossier, kind = rendering.dossier(), DocumentKind.REPORT
    site = next((one for one in numbered(dossier) if one.activity.id == activity_id), None)
    if site is None:
        raise Http404
    content = annex.render_pdf(dossier, site, rendering.language)
    name = _file_name(rendering, kind, stem=f"site-annex-{site.number}")
    return _attachment(io.BytesIO(content), name, kind)


def _attachment(file: IO[bytes], name: str, kind: DocumentKind) -> FileResponse:
    response = FileResponse(file, as_attachment=True, filename=name, content_type=_TYPES[kind])
    response["Cache-Control"] = "private, no-cache"
    return response


def _content(rendering: Rendering, kind: DocumentKind) -> bytes:
    if rendering.snapshot_id is None:
        return bytes(
            rendering.draft_report if kind == DocumentKind.REPORT else rendering.draft_workbook
        )
    kept = KeptFile.objects.filter(snapshot=rendering.snapshot_id, language=rendering.language)
    return read_intact(kept.get(kind=kind).sha256, _file_name(rendering, kind))


def _bundle(rendering: Rendering) -> IO[bytes]:
    """Pack the bundle. This is done for each download, so that the evidence is not stored twice."""
    parts = {kind: _content(rendering, kind) for kind in PARTS}
    with ExitStack() as unless_done:
        file = unless_done.enter_context(tempfile.TemporaryFile())
        write_bundle(file, rendering.dossier(), rendering.language, parts)
        unless_done.pop_all()  # the response closes it
    file.seek(0)
    return file


def _file_name(rendering: Rendering, kind: DocumentKind, stem: str = "") -> str:
    period, snapshot = rendering.period, rendering.snapshot
    version = f"v{snapshot.version}" if snapshot else "draft"
    parts = (stem or _STEMS[kind], f"p{period.project_id}", period.start, period.end, version)
    return f"{'_'.join(map(str, parts))}_{rendering.language}.{kind.value}"
