"""The bundle: all that a verifier needs to check a period, in one .zip. See docs/reports.md."""

import hashlib
import json
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping
from pathlib import PurePosixPath
from typing import IO

from django.template.loader import render_to_string
from django.utils import translation

from tgo_portal.calculation.dossier import Dossier
from tgo_portal.core import files

from . import evidence_index
from .documents import Kind
from .evidence_index import Exhibit

FORMAT = 1
MANIFEST, DOSSIER = "manifest.json", "dossier.json"
DOCUMENTS = {Kind.REPORT: "report.pdf", Kind.WORKBOOK: "workbook.xlsx"}

_UNSAFE_IN_A_NAME = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\u202a-\u202e\u2066-\u2069]')


class DamagedEvidence(Exception):
    """A stored file is gone, or is not the one that the dossier cites. The argument names it."""


def case_name(number: int) -> str:
    return f"cases/{number:02}.json"


def result_name(number: int) -> str:
    return f"results/{number:02}.json"


def evidence_name(exhibit: Exhibit) -> str:
    """The user's file name, made fit to unpack on any system."""
    name = PurePosixPath(_UNSAFE_IN_A_NAME.sub("_", exhibit.record.name).rstrip(". ") or "file")
    return f"evidence/{exhibit.label}-{name.stem[:60]}{name.suffix[:10]}"


def write_bundle(
    target: IO[bytes],
    dossier: Dossier,
    language: str,
    documents: Mapping[Kind, bytes],
    read_evidence: Callable[[str], bytes] = files.read,
) -> None:
    hashes = {}
    with translation.override(language), zipfile.ZipFile(target, "w") as archive:
        for name, content in _members(dossier, language, documents, read_evidence):
            hashes[name] = hashlib.sha256(content).hexdigest()
            _add(archive, name, content, dossier)
        manifest = {"format": FORMAT, "fingerprint": dossier.fingerprint, "files": hashes}
        _add(archive, MANIFEST, _json(manifest), dossier)


def _members(
    dossier: Dossier,
    language: str,
    documents: Mapping[Kind, bytes],
    read_evidence: Callable[[str], bytes],
) -> Iterator[tuple[str, bytes]]:
    yield "README.txt", render_to_string("reports/bundle_readme.txt", {"dossier": dossier}).encode()
    yield DOSSIER, dossier.content
    for kind, name in DOCUMENTS.items():
        yield name, documents[kind]
    for number, activity in enumerate(dossier.activities, 1):
        yield case_name(number), _json(activity.case)
        yield result_name(number), _json(activity.result.to_json(language))
    for exhibit in evidence_index.exhibits(dossier):
        yield evidence_name(exhibit), _evidence(exhibit, read_evidence)


def _evidence(exhibit: Exhibit, read: Callable[[str], bytes]) -> bytes:
    try:
        content = read(exhibit.record.sha256)
    except FileNotFoundError:
        raise DamagedEvidence(exhibit.record.name) from None
    if hashlib.sha256(content).hexdigest() != exhibit.record.sha256:
        raise DamagedEvidence(exhibit.record.name)
    return content


def _add(archive: zipfile.ZipFile, name: str, content: bytes, dossier: Dossier) -> None:
    day = dossier.dated.timetuple()[:3] if dossier.dated else (1980, 1, 1)
    member = zipfile.ZipInfo(name, (*day, 0, 0, 0))
    member.external_attr = 0o644 << 16
    archive.writestr(member, content, zipfile.ZIP_DEFLATED)


def _json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=1).encode() + b"\n"
