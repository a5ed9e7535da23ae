"""The bundle: all that a verifier needs to check a period, in one .zip. See docs/reports.md."""

import hashlib
import json
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath
from typing import IO

from django.template.loader import render_to_string
from django.utils import translation

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import files
from tgo_portal.report_content.records import NumberedPicture

from . import evidence_index
from .documents import DocumentKind
from .evidence_index import Exhibit

FORMAT = 1
MANIFEST, DOSSIER, README = "manifest.json", "dossier.json", "README.txt"
DOCUMENTS = {DocumentKind.REPORT: "report.pdf", DocumentKind.WORKBOOK: "workbook.xlsx"}

_UNSAFE_IN_A_NAME = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\u202a-\u202e\u2066-\u2069]')


def case_name(number: int) -> str:
    return f"cases/{number:02}.json"


def result_name(number: int) -> str:
    return f"results/{number:02}.json"


def evidence_name(exhibit: Exhibit) -> str:
    return f"evidence/{exhibit.label}-{fit_to_unpack(exhibit.record.name)}"


def fit_to_unpack(file_name: str) -> str:
    """Make a user's file name fit to unpack on any system."""
    name = PurePosixPath(_UNSAFE_IN_A_NAME.sub("_", file_name).rstrip(". ") or "file")
    return f"{name.stem[:60]}{name.suffix[:10]}"


def picture_name(picture: NumberedPicture) -> str:
    record = picture.record
    return f"pictures/{record.kind}-{picture.number:02}.{record.extension}"


def write_bundle(
    target: IO[bytes], dossier: Dossier, language: str, documents: Mapping[DocumentKind, bytes]
) -> None:
    hashes = {}
    with translation.override(language), zipfile.ZipFile(target, "w") as archive:
        for name, content in _members(dossier, language, documents):
            hashes[name] = hashlib.sha256(content).hexdigest()
            _add(archive, name, content, dossier)
        manifest = {"format": FORMAT, "fingerprint": dossier.fingerprint, "files": hashes}
        _add(archive, MANIFEST, _json(manifest), dossier)


def _members(
    dossier: Dossier, language: str, documents: Mapping[DocumentKind, bytes]
) -> Iterator[tuple[str, bytes]]:
    yield README, render_to_string("reports/bundle_readme.txt", {"dossier": dossier}).encode()
    yield DOSSIER, dossier.content
    for kind, name in DOCUMENTS.items():
        yield name, documents[kind]
    for number, activity in enumerate(dossier.activities, 1):
        yield case_name(number), _json(activity.case)
        yield result_name(number), _json(activity.result.to_json(language))
    for exhibit in evidence_index.exhibits(dossier):
        yield evidence_name(exhibit), files.read(exhibit.record.sha256, exhibit.record.name)
    for picture in dossier.pictures:
        yield picture_name(picture), files.read(picture.record.sha256, picture.label)


def _add(archive: zipfile.ZipFile, name: str, content: bytes, dossier: Dossier) -> None:
    day = dossier.dated.timetuple()[:3] if dossier.dated else (1980, 1, 1)
    member = zipfile.ZipInfo(name, (*day, 0, 0, 0))
    member.external_attr = 0o644 << 16
    packed = name.startswith(("evidence/", "pictures/"))  # they would not shrink, only take longer
    archive.writestr(member, content, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)


def _json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=1).encode() + b"\n"
