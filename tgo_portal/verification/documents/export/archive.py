"""Packing the working papers, their files and a manifest of hashes into one ZIP."""

import hashlib
import json
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

from django.template.loader import render_to_string
from django.utils import translation

from tgo_portal.core import files
from tgo_portal.reports.bundle import MANIFEST, README
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.verification.documents.downloads import own_opinion, signed_copies_for
from tgo_portal.verification.documents.printing import OpinionDocument, OpinionDocumentKind
from tgo_portal.verification.sampling.population import Population, as_csv
from tgo_portal.verification.sampling.sample import Sample

from . import checking_tables, engagement_tables, finding_tables, opinion_tables
from .papers import PeriodPapers
from .workbook import PaperTable, render_workbook

FORMAT = 1


def pack(papers: PeriodPapers, language: str) -> IO[bytes]:
    """Return the ZIP in a temporary file, which the caller closes."""
    with ExitStack() as unless_done, translation.override(language):
        file = unless_done.enter_context(tempfile.TemporaryFile())
        _write(file, papers, language)
        unless_done.pop_all()
    file.seek(0)
    return file


def _write(target: IO[bytes], papers: PeriodPapers, language: str) -> None:
    hashes = {}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in _members(papers, language):
            hashes[name] = hashlib.sha256(content).hexdigest()
            archive.writestr(name, content)
        fingerprint = papers.submission.snapshot.sha256
        manifest = {"format": FORMAT, "fingerprint": fingerprint, "files": hashes}
        archive.writestr(MANIFEST, json.dumps(manifest, ensure_ascii=False, indent=1))


def _members(papers: PeriodPapers, language: str) -> Iterator[tuple[str, bytes]]:
    context = {"submission": papers.submission, "body": papers.engagement.body}
    yield README, render_to_string("verification/documents/readme.txt", context).encode()
    yield "working-papers.xlsx", render_workbook(_tables(papers))
    yield from _populations(Sample(papers.submission, papers.engagement))
    yield from _opinion(papers, language)
    for path, sha256 in papers.files.items():  # last, when all that names one has been written
        yield path, files.read(sha256, path)


def _populations(sample: Sample) -> Iterator[tuple[str, bytes]]:
    """Yield each version's list, since a sample that was carried over came from an earlier one."""
    if sample:
        yield "population.csv", as_csv(Population(sample.submission).grams)
    for earlier in sample.of_earlier_versions():
        name = f"population-version-{earlier.submission.version}.csv"
        yield name, as_csv(Population(earlier.submission).grams)


def _tables(papers: PeriodPapers) -> Iterator[PaperTable]:
    yield engagement_tables.cover(papers)
    yield engagement_tables.engagement_steps(papers)
    yield engagement_tables.versions(papers)
    yield checking_tables.plan(papers)
    yield checking_tables.sample(papers)
    yield checking_tables.drawn_items(papers)
    yield checking_tables.ticks(papers)
    yield checking_tables.visits(papers)
    yield finding_tables.findings(papers)
    yield from finding_tables.misstatements(papers)
    yield opinion_tables.opinions(papers)


def _opinion(papers: PeriodPapers, language: str) -> Iterator[tuple[str, bytes]]:
    if (decision := own_opinion(papers.access)) is None:
        return
    for kind in OpinionDocumentKind:
        document = OpinionDocument.of_opinion(kind, decision)
        if document.exists:
            yield f"opinion/{kind}.pdf", document.render(language, DocumentKind.REPORT)
    for number, copy in enumerate(signed_copies_for(papers.access), 1):
        papers.attach("opinion", f"signed-{number}", copy.file_name, copy.sha256)
