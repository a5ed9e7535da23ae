"""Checking that what is stored by site is still what the snapshot and the ticks give."""

import hashlib
import zlib
from collections.abc import Iterator

from django.db import transaction

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.dossier.splitting import split
from tgo_portal.projects.locks import lock

from .coverage import progress_of
from .models import Engagement, SiteProgress, Submission
from .site_summaries import cited_files, summaries_of


def differing_rows(submission: Submission, dossier: Dossier) -> Iterator[str]:
    """Name each kind of derived row that differs from the version's whole dossier."""
    if not dossier.has_many_sites and not submission.is_by_site:
        return
    if _stored_parts(submission) != _parts(dossier):
        yield "its parts by site"
        return  # the progress would be worked out from them
    summaries = {row.content for row in submission.site_summaries.all()}
    if summaries != {row.content for row in summaries_of(dossier)}:
        yield "the summaries of its sites"
    if {row.content for row in submission.cited_files.all()} != {
        row.content for row in cited_files(dossier)
    }:
        yield "the index of its evidence"
    if not all(_progress_agrees(submission, one) for one in submission.project.engagements.all()):
        yield "the counts of its ticks"


def _parts(dossier: Dossier) -> set[tuple[object, ...]]:
    return {(kind, n, *[_sha256(content)] * 2) for kind, n, content in split(dossier)}


def _stored_parts(submission: Submission) -> set[tuple[object, ...]]:
    rows = submission.snapshot.parts.all()
    try:
        return {(p.kind, p.number, p.sha256, _sha256(zlib.decompress(p.content))) for p in rows}
    except zlib.error:
        return set()


def _progress_agrees(submission: Submission, engagement: Engagement) -> bool:
    with transaction.atomic():  # so that a tick in progress is not taken for a fault
        lock(submission.project)
        rows = SiteProgress.objects.filter(submission=submission, engagement=engagement)
        stored, ticked = {row.tally for row in rows}, submission.ticked(engagement)
        sites = {row.activity_id for row in rows} | {address.activity_id for address in ticked}
    if not sites <= submission.outline.names.keys():
        return False
    return stored == {progress_of(submission, engagement, site, ticked).tally for site in sites}


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
