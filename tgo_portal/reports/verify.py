"""Checking a bundle, with nothing but the bundle.

The fingerprint covers dossier.json, and everything else is held against that, not only against the
manifest: whoever changes a file can rewrite the manifest too.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, Any, NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _

from methodologies import Refused, Result, calculate, parse_case
from methodologies.engine.numbers import plain, shorten
from methodologies.engine.revisions import RELEASES
from methodologies.engine.totals import Totals, combine
from tgo_portal.calculation.dossier import records as dossiers
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.core import formats

from . import bundle, differences, evidence_index, log_differences
from .archive import Archive, UnreadableArchive
from .differences import Difference, Flat
from .documents import DocumentKind
from .workbook import comparison

_MOST_NAMED = 12
# What parsing JSON of the wrong shape can raise.
_MALFORMED = (
    ValueError,
    TypeError,
    LookupError,
    AttributeError,
    ArithmeticError,
    RecursionError,
    MemoryError,
)


class BundleCheck(NamedTuple):
    dossier: Dossier
    differences: list[str]
    hashes: dict[str, str]  # of each file


def verify(file: IO[bytes]) -> BundleCheck:
    """List how a bundle differs from its own dossier, or raise UnreadableArchive."""
    archive = Archive(file)
    manifest, dossier = _manifest(archive), _dossier(archive)
    hashes = {name: archive.sha256(name) for name in archive.names if name != bundle.MANIFEST}
    found = [*_files(manifest["files"], hashes), *_evidence(dossier, hashes)]
    if manifest.get("fingerprint") != dossier.fingerprint:
        found.append(_("The manifest's fingerprint is not that of dossier.json."))
    try:
        found += _contents(archive, dossier, hashes)
    except _MALFORMED:
        raise _malformed(bundle.DOSSIER) from None
    return BundleCheck(dossier, list(dict.fromkeys(found)), hashes)


def _manifest(archive: Archive) -> dict[str, Any]:
    try:
        manifest: dict[str, Any] = json.loads(archive.read(bundle.MANIFEST))
        if manifest["format"] != bundle.FORMAT:
            raise _too_new()
        return manifest | {"files": dict(manifest["files"].items())}
    except _MALFORMED:
        raise _malformed(bundle.MANIFEST) from None


def _dossier(archive: Archive) -> Dossier:
    try:
        dossier = Dossier.load(archive.read(bundle.DOSSIER))
    except _MALFORMED:
        raise _malformed(bundle.DOSSIER) from None
    known_rules = all(activity.result.rules in [*RELEASES] for activity in dossier.activities)
    if dossier.format > dossiers.FORMAT or not known_rules:
        raise _too_new()
    return dossier


def _files(listed: dict[str, Any], hashes: dict[str, str]) -> Iterator[str]:
    for name in {**listed, **hashes}:
        if name not in hashes:
            yield _missing(name)
        elif name not in listed:
            yield _("%(name)s is not in the manifest.") % {"name": shorten(name)}
        elif listed[name] != hashes[name]:
            yield _("%(name)s does not have the hash in the manifest.") % {"name": shorten(name)}


def _evidence(dossier: Dossier, hashes: dict[str, str]) -> Iterator[str]:
    cited = {bundle.evidence_name(e): e.record.sha256 for e in evidence_index.exhibits(dossier)}
    cited |= {bundle.picture_name(picture): picture.record.sha256 for picture in dossier.pictures}
    expected = {bundle.README, bundle.DOSSIER, *bundle.DOCUMENTS.values(), *cited}
    for number in range(1, len(dossier.activities) + 1):
        expected |= {bundle.case_name(number), bundle.result_name(number)}
    yield from map(_missing, sorted(expected - hashes.keys()))
    for name, sha256 in hashes.items():
        if name not in expected:
            yield _("%(name)s is no part of this dossier.") % {"name": shorten(name)}
        elif cited.get(name, sha256) != sha256:
            yield _("%(name)s is not the file that the dossier cites.") % {"name": shorten(name)}


def _contents(archive: Archive, dossier: Dossier, hashes: dict[str, str]) -> Iterator[str]:
    for number, activity in enumerate(dossier.activities, 1):
        if (name := bundle.case_name(number)) in hashes:
            yield from _case(name, archive.read(name), activity)
        if (name := bundle.result_name(number)) in hashes:
            yield from _result(name, archive.read(name), activity.result)
    results = [activity.result for activity in dossier.activities]
    if any(not dossier.period.contains(result.period) for result in results):
        yield _("dossier.json: the period is not that of the cases.")
    else:
        again = combine(results, dossier.period.years, dossier.deficit)
        yield from _named(
            bundle.DOSSIER,
            _recalculated(),
            differences.between(_flat(dossier.totals), _flat(again)),
        )
    if (name := bundle.DOCUMENTS[DocumentKind.WORKBOOK]) in hashes:
        yield from _workbook(name, archive.read(name), dossier)
    for name in (bundle.DOCUMENTS[DocumentKind.REPORT], bundle.README):
        if name in hashes and dossier.fingerprint.encode() not in archive.read(name):
            yield _of_another(name)


def _case(name: str, content: bytes, activity: ActivityRecord) -> Iterator[str]:
    recorded = activity.result
    try:
        case = parse_case(content)
        changed = differences.between(differences.of_case(case), differences.of_case(activity.case))
        yield from _named(name, _recorded(), changed)
        yield from _named(name, _recorded(), log_differences.of_cases(case, activity.case))
        result = calculate(
            case, provisional=recorded.provisional, rules=recorded.rules, stakes=False
        )
    except Refused as refusal:
        yield from (f"{name}: {line}" for line in refusal.lines(formats.language())[:_MOST_NAMED])
        return
    ours, theirs = (differences.of_figures(r.to_json()) for r in (result, recorded))
    changes = [*islice(log_differences.of_traces(recorded, result), _MOST_NAMED // 3)]
    changes += islice(differences.of_traces(recorded, result), _MOST_NAMED // 2)
    changes += differences.between(theirs, {what: ours.get(what, "—") for what in theirs})
    named = {change[0]: change for change in changes}
    yield from _named(name, _recalculated(), named.values())


def _result(name: str, content: bytes, recorded: Result) -> Iterator[str]:
    try:
        given = differences.of_result(json.loads(content))
    except _MALFORMED:
        yield str(_malformed(name))
        return
    versions = (differences.of_result(recorded.to_json(code)) for code, _name in settings.LANGUAGES)
    changes = min(([*differences.between(given, version)] for version in versions), key=len)
    yield from _named(name, _recorded(), changes)


def _workbook(name: str, content: bytes, dossier: Dossier) -> Iterator[str]:
    try:
        yield from _named(name, _recorded(), comparison.compare(content, dossier))
    except UnreadableArchive:
        yield str(_malformed(name))
    except comparison.OtherWorkbook:
        yield _of_another(name)


def _flat(totals: Totals) -> Flat:
    deficits = {"deficit_in": plain(totals.deficit_in), "deficit_out": plain(totals.deficit_out)}
    return differences.of_totals(totals.years, totals.total) | deficits


def _named(name: str, sentence: str, changes: Iterable[Difference]) -> Iterator[str]:
    changes = list(changes)
    for what, one, other in changes[:_MOST_NAMED]:
        yield sentence % {"name": name, "what": what, "one": one, "other": other}
    if more := len(changes[_MOST_NAMED:]):
        yield _("%(name)s: and %(count)s more.") % {"name": name, "count": more}


def _recorded() -> str:
    return _("%(name)s: %(what)s is %(one)s, but the dossier has %(other)s.")


def _recalculated() -> str:
    return _("%(name)s: %(what)s is reported as %(one)s, but recalculates to %(other)s.")


def _of_another(name: str) -> str:
    return _("%(name)s was not drawn from this dossier.json.") % {"name": name}


def _missing(name: str) -> str:
    return _("%(name)s is missing.") % {"name": shorten(name)}


def _malformed(name: str) -> UnreadableArchive:
    return UnreadableArchive(_("%(name)s is not in the form that it should have") % {"name": name})


def _too_new() -> UnreadableArchive:
    return UnreadableArchive(_("its format is unknown; a later release of TGO Portal may read it"))
