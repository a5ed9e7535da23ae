"""The index of evidence for many sites, with files listed under what they support."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.formats import say
from tgo_portal.reports import evidence_index
from tgo_portal.reports.evidence_index import Exhibit

from .groups import NumberedSite, SiteGroup, among


class EvidenceUse(NamedTuple):
    words: str
    is_outdated: bool = False
    sites: str = ""  # empty where it is true of all the file's sites


class IndexedFile(NamedTuple):
    exhibit: Exhibit
    sites: str


def index(
    dossier: Dossier, sites: Sequence[NumberedSite], exhibits: list[Exhibit]
) -> list[tuple[tuple[EvidenceUse, ...], list[IndexedFile]]]:
    """List the files, putting together those that support the same things at their own sites."""
    project = SiteGroup(list(sites))
    uses: dict[int, dict[EvidenceUse, set[int]]] = {one.record.id: {} for one in exhibits}
    for document in dossier.documents:
        uses[document.file.id][EvidenceUse(say(document.label))] = set()
    for (file_id, use), numbers in project.collect(_uses).items():
        uses[file_id][use] = numbers
    found: dict[tuple[EvidenceUse, ...], list[IndexedFile]] = {}
    for exhibit in exhibits:
        own = uses[exhibit.record.id]
        users = set().union(*own.values())
        heading = tuple(
            use._replace(sites=among(numbers, users)) if numbers and numbers != users else use
            for use, numbers in own.items()
        )
        named = among(users, project.numbers) if users else "–"
        found.setdefault(heading, []).append(IndexedFile(exhibit, named))
    return list(found.items())


def _uses(site: NumberedSite) -> Iterator[tuple[int, EvidenceUse]]:
    activity = site.activity
    for record in activity.evidence:
        for words in evidence_index.supported(activity, record).values():
            yield record.id, EvidenceUse(words)
        for words in evidence_index.in_words(activity, record.outdated).values():
            yield record.id, EvidenceUse(words, is_outdated=True)
    for meter in activity.meters:
        for calibration in meter.calibrations:
            if calibration.certificate:
                yield calibration.certificate.id, EvidenceUse(_("Calibration of a meter"))
