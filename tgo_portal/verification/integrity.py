"""Checking that the record is still as it was written. Each check yields what differs."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from django.apps import apps
from django.db import connection, transaction

from tgo_portal.audit import actions as audit
from tgo_portal.audit import chains
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.models import Snapshot
from tgo_portal.calculation.used_factors import uses_in
from tgo_portal.core import files, triggers
from tgo_portal.core.stores.errors import DamagedFile, MissingFile
from tgo_portal.evidence.models import Evidence
from tgo_portal.factors.models import Factor
from tgo_portal.forecasts.integrity import differing_forecasts
from tgo_portal.monitoring.models import ExternalPeriod, MonitoringPeriod, Status
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.report_content.models import Picture
from tgo_portal.reports.evidence_index import exhibits
from tgo_portal.reports.models import KeptFile

from .actions.signing import seal
from .double_claims.keys import keys_of
from .double_claims.matching import INDEX_LOCK, matches
from .engagement_integrity import differing_engagements
from .models import ClaimMatch, Decision, Reply, Signed, SignedCopy, SiteVisit, Submission
from .site_integrity import differing_rows
from .tick_records import ticks_against_their_records
from .wording import WORDINGS


def faults() -> Iterator[str]:
    for trigger in triggers.missing(connection):
        yield f"{trigger.table}: the trigger {trigger.name} is missing or disabled"
    for chain in chains.names():
        yield from chains.breaks(chain)
    for project in Project.objects.all():
        yield from _of_project(project)
    named = dict(_stored_files())
    for snapshot in Snapshot.objects.select_related("period").iterator(chunk_size=2):
        yield from _of_snapshot(snapshot, named)
    for sha256, name in named.items():
        try:
            files.read(sha256)
        except DamagedFile as damaged:
            state = "is missing" if isinstance(damaged, MissingFile) else "has been altered"
            yield f"{name}: the stored file {files.path(sha256)} {state}"


def signed_models() -> list[type[Signed]]:
    return [model for model in apps.get_models() if issubclass(model, Signed)]


@transaction.atomic
def _of_project(project: Project) -> list[str]:
    """Check one project, under its lock so that an action in progress is not taken for a fault."""
    lock(project)
    papers = {engagement.papers_chain for engagement in project.engagements.all()}
    entries = Entry.objects.filter(chain__in=[project.chain, *papers], code__in=WORDINGS)
    sealed = {
        e.data["row"]: e.data for e in entries if isinstance(e.data, dict) and "row" in e.data
    }
    found = [*_rows(project, sealed), *filter(None, map(_status, project.periods.all()))]
    found += differing_forecasts(project)
    found += differing_engagements(project)
    found += ticks_against_their_records(project)
    return [f"{project.chain}: {fault}" for fault in found]


def _rows(project: Project, sealed: Mapping[str, dict[str, Any]]) -> Iterator[str]:
    unmatched = dict(sealed)
    for model in signed_models():
        for row in model._default_manager.filter(**{model.path_to_project: project}):
            if (data := unmatched.pop(str(row), None)) is None:
                yield f"{row} has no audit entry"
            elif differing := [
                k for k, v in audit.as_stored(seal(row)).items() if data.get(k) != v
            ]:
                yield f"{row} differs from its audit entry in {', '.join(differing)}"
    yield from (f"{name} is in the audit log but has been removed" for name in unmatched)

    logged = {
        data["snapshot_id"]: data["sha256"] for data in sealed.values() if "snapshot_id" in data
    }
    snapshots = Snapshot.objects.filter(period__project=project).select_related("period")
    for snapshot in snapshots.defer("content"):
        if logged.pop(snapshot.pk, None) != snapshot.sha256:
            yield f"the hash of {snapshot} is not the one in the audit log"
    yield from (f"snapshot {pk} is in the audit log but has been removed" for pk in logged)


def _status(period: MonitoringPeriod) -> str:
    """Check the period's status, an ordinary column, against the rows that cannot change."""
    last = period.submissions.last()
    if last is None:
        allowed = {Status.DRAFT.value}
    elif last.is_decided and last.decision.is_withdrawn:
        allowed = {Status.RETURNED}
    elif last.certificates.exists():
        allowed = {Status.CERTIFIED}
    elif last.is_decided:
        withdrawn = last.decision.outcome == Decision.Outcome.WITHDRAWN
        allowed = {Status.DRAFT if withdrawn else last.decision.outcome}
    else:
        allowed = {Status.SUBMITTED, Status.IN_REVIEW}
    if period.status not in allowed:
        return f"{period} is marked {period.status}, but the record makes it {min(allowed)}"
    if last and not period.is_open and (period.start, period.end) != (last.start, last.end):
        return f"{period} was submitted as {last.start} – {last.end}"
    return ""


def _of_snapshot(snapshot: Snapshot, named: dict[str, str]) -> Iterator[str]:
    """Check one snapshot, and add the files that it cites to `named`."""
    name = f"project:{snapshot.period.project_id}: {snapshot}"
    if not snapshot.is_intact:
        yield f"{name} does not match its hash"
        return
    try:
        dossier = Dossier.load(snapshot.content.encode())  # whole, unlike `snapshot.dossier`
        totals = json.loads(snapshot.content)["totals"]
    except (ValueError, LookupError, TypeError, ArithmeticError):
        yield f"{name} cannot be read"
        return
    copies = {
        "totals": (snapshot.totals, totals),
        "has_baseline": (snapshot.has_baseline, dossier.has_baseline),
        "version": (snapshot.version, dossier.version),
        "period": (snapshot.period_id, dossier.front and dossier.front.period_id),
    }
    if differing := [column for column, (copy, frozen) in copies.items() if copy != frozen]:
        yield f"{name} differs from its frozen content in {', '.join(differing)}"
    if not _factors_are_indexed(snapshot, dossier):
        yield f"{name} differs from the index of the factors that it used"
    if submission := getattr(snapshot, "submission", None):
        if not _is_indexed(submission):
            yield f"{name} differs from the index of claims"
        yield from (f"{name} differs from {rows}" for rows in differing_rows(submission, dossier))
    for exhibit in exhibits(dossier):
        named.setdefault(exhibit.record.sha256, f"{name}: evidence “{exhibit.record.name}”")
    for picture in dossier.pictures:
        named.setdefault(picture.record.sha256, f"{name}: {picture.record.kind} {picture.number}")


def _factors_are_indexed(snapshot: Snapshot, dossier: Dossier) -> bool:
    return hasattr(snapshot, "used_factors") and snapshot.used_factors.uses == uses_in(dossier)


@transaction.atomic
def _is_indexed(submission: Submission) -> bool:
    audit.lock(INDEX_LOCK)
    keys = {key.content for key in submission.claim_keys.all()}
    stored = ClaimMatch.objects.filter(key__submission=submission).values_list("key", "other")
    found = {(own.pk, other.submission_id) for own, other in matches(submission)}
    return keys == {key.content for key in keys_of(submission.dossier)} and set(stored) == found


def _stored_files() -> Iterator[tuple[str, str]]:
    for file in Evidence.objects.all():
        yield file.sha256, f"project:{file.project_id}: evidence “{file.name}”"
    for picture in Picture.objects.all():
        yield picture.sha256, f"project:{picture.project_id}: {picture.kind} “{picture.caption}”"
    for reply in Reply.objects.exclude(sha256=""):
        yield reply.sha256, f"finding {reply.finding_id}: attachment “{reply.file_name}”"
    for visit in SiteVisit.objects.all():
        yield from ((photo.sha256, f"{visit}: photo “{photo.caption}”") for photo in visit.photos)
    for copy in SignedCopy.objects.all():
        yield copy.sha256, f"submission {copy.submission_id}: signed copy “{copy.file_name}”"
    for external in ExternalPeriod.objects.exclude(sha256=""):
        yield external.sha256, f"project:{external.project_id}: certificate “{external.file_name}”"
    for factor in Factor.objects.exclude(file_sha256=""):
        yield factor.file_sha256, f"factor {factor.pk}: announcement “{factor.file_name}”"
    for kept in KeptFile.objects.all():
        yield kept.sha256, f"snapshot {kept.snapshot_id}: kept {kept.kind} ({kept.language})"
