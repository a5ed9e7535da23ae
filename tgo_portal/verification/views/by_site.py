"""What the pages of a submission with many sites list, in place of showing every site."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.core.paginator import Paginator

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.site_lists import chosen_site, page_of_sites
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.verification.changes import VersionChanges
from tgo_portal.verification.comparison import PeriodComparison
from tgo_portal.verification.coverage import SiteCoverage
from tgo_portal.verification.models import Submission

Query = Mapping[str, Any]

_FIRST_FEW = 5  # of the warnings and the amendments, which have pages of their own
_A_PAGE = 30
_SITES_IN_A_PANEL = 10


def overview(submission: Submission, query: Query) -> dict[str, Any]:
    return {
        "page": page_of_sites(submission.outline.names, query, _SITES_IN_A_PANEL),
        "warnings": Paginator(submission.snapshot.warnings, _FIRST_FEW).page(1),
        "amendments": Paginator(submission.snapshot.amendments, _FIRST_FEW).page(1),
    }


def detail(submission: Submission, query: Query) -> dict[str, Any]:
    """Return one site's warnings and evidence, or a page of all the warnings or amendments."""
    if site := chosen_site(submission.outline.names, query):
        return _site(submission, site)
    if (shown := query.get("show")) not in ("warnings", "amendments"):
        return {}
    page = Paginator(getattr(submission.snapshot, shown), _A_PAGE).get_page(query.get("page"))
    return {shown: page, "page": page}


def inputs(coverage: SiteCoverage, query: Query) -> dict[str, Any]:
    """Rank the sites, or only those that have the `flag` that is asked for."""
    names, flag = coverage.names, query.get("flag")
    if flag:
        names = {pk: name for pk, name in names.items() if flag in coverage.flags[pk]}
    page = page_of_sites(names, query)
    return {
        "coverage": coverage,
        "flag": flag,
        "page": page,
        "sites": list(map(coverage.site, page)),
    }


def changes(
    since: Submission, submission: Submission, query: Query
) -> tuple[VersionChanges, dict[str, Any]]:
    """Compare one site, or else the project as a whole with a list of the sites that differ."""
    names = submission.outline.names
    site = chosen_site(names, query)
    old, new = since.excerpt([site]), submission.excerpt([site])
    if not since.is_by_site:  # it had few sites, so it was read whole
        old = _narrowed(old, site)
    if site:
        return VersionChanges(old, new), {"site": site, "names": names}
    was, now = since.snapshot.stored_parts.digests, submission.snapshot.stored_parts.digests
    differing = {pk: name for pk, name in names.items() if was.get(pk) != now[pk]}
    return VersionChanges(old, new), {"sites": page_of_sites(differing, query), "names": names}


def comparison(submission: Submission, found: PeriodComparison, query: Query) -> dict[str, Any]:
    names = submission.outline.names
    page = page_of_sites({pk: names[pk] for pk in found.sites_by_change}, query)
    return {
        "page": page,
        "sites": list(map(found.of_site, page)),
        "amendments": Paginator(submission.snapshot.amendments, _FIRST_FEW).page(1),
    }


def _site(submission: Submission, site: int) -> dict[str, Any]:
    dossier = submission.excerpt([site])
    own = exhibits(dossier)
    cited = submission.cited_files.filter(evidence_id__in=[one.record.id for one in own])
    numbers = dict(cited.values_list("evidence_id", "number"))
    renumbered = (replace(one, number=numbers[one.record.id]) for one in own)
    return {
        "activity": dossier.activities[0],
        "warnings": [one for one in dossier.warnings if one.activity_id == site],
        "exhibits": sorted(renumbered, key=lambda one: one.number),
    }


def _narrowed(dossier: Dossier, site: int | None) -> Dossier:
    """Keep only one site, or none, as an excerpt does."""
    narrow = replace(
        dossier,
        activities=tuple(one for one in dossier.activities if one.id == site),
        warnings=tuple(one for one in dossier.warnings if one.activity_id in (None, site)),
    )
    vars(narrow).update(totals=dossier.totals)
    return narrow
