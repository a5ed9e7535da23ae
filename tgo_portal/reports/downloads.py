"""Handing over a finished rendering's files."""

import io
import tempfile
from contextlib import ExitStack
from typing import IO

from django.http import FileResponse

from .bundle import read_intact, write_bundle
from .documents import PARTS, Kind
from .models import KeptFile, Rendering

_STEMS = {Kind.REPORT: "monitoring-report", Kind.WORKBOOK: "workbook", Kind.BUNDLE: "bundle"}
_TYPES = {
    Kind.REPORT: "application/pdf",
    Kind.WORKBOOK: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    Kind.BUNDLE: "application/zip",
}


def download(rendering: Rendering, kind: Kind) -> FileResponse:
    """Raises bundle.DamagedFile rather than hand over anything but what was stored."""
    file = _bundle(rendering) if kind == Kind.BUNDLE else io.BytesIO(_content(rendering, kind))
    name = _file_name(rendering, kind)
    response = FileResponse(file, as_attachment=True, filename=name, content_type=_TYPES[kind])
    response["Cache-Control"] = "private, no-cache"
    return response


def _content(rendering: Rendering, kind: Kind) -> bytes:
    if rendering.snapshot_id is None:
        return bytes(rendering.draft_report if kind == Kind.REPORT else rendering.draft_workbook)
    kept = KeptFile.objects.filter(snapshot=rendering.snapshot_id, language=rendering.language)
    return read_intact(kept.get(kind=kind).sha256, _file_name(rendering, kind))


def _bundle(rendering: Rendering) -> IO[bytes]:
    """Packed each time, so that the evidence is not stored twice."""
    parts = {kind: _content(rendering, kind) for kind in PARTS}
    with ExitStack() as unless_done:
        file = unless_done.enter_context(tempfile.TemporaryFile())
        write_bundle(file, rendering.dossier(), rendering.language, parts)
        unless_done.pop_all()  # the response closes it
    file.seek(0)
    return file


def _file_name(rendering: Rendering, kind: Kind) -> str:
    period, snapshot = rendering.period, rendering.snapshot
    version = f"v{snapshot.version}" if snapshot else "draft"
    parts = (_STEMS[kind], f"p{period.project_id}", period.start, period.end, version)
    return f"{'_'.join(map(str, parts))}_{rendering.language}.{kind.value}"
