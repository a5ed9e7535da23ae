"""Keeping files, and saying which figures they support."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core.files import StoredFile
from tgo_portal.core.series_names import (
    series_words,
)
from tgo_portal.evidence import file_types
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.evidence.queries import cells_of
from tgo_portal.evidence.support import current_figures, outdated_attachments
from tgo_portal.evidence.uploads import store_file
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity, Project


def add_evidence(
    *, project: Project, content: bytes, name: str, user: User, description: str = ""
) -> Evidence:
    """Store a file and then list it among the project's. No transaction may be open."""
    file = store_file(content=content, name=name)
    return list_evidence(project=project, file=file, user=user, description=description)


@transaction.atomic
def list_evidence(
    *, project: Project, file: StoredFile, user: User, description: str = ""
) -> Evidence:
    """List a stored file among the project's. The same content and name are listed once."""
    lock(project)
    twins = project.evidence.filter(sha256=file.sha256)  # a new name does not make a source of it
    kind = twins.values_list("kind", flat=True).first() or ""
    evidence, new = Evidence.objects.get_or_create(
        project=project,
        sha256=file.sha256,
        name=file.name,
        defaults={"size": file.size, "added_by": user, "kind": kind},
    )
    added, old = new or evidence.removed, evidence.description
    evidence.removed, evidence.description = False, description or old
    evidence.save(update_fields=["removed", "description"])
    if added:
        record_file_event(evidence, user, "evidence.added", description=evidence.description)
    elif evidence.description != old:
        record_file_event(
            evidence, user, "evidence.described", old_description=old, description=description
        )
    return evidence


@transaction.atomic
def list_evidence_at(
    *, activity: Activity, file: StoredFile, user: User, description: str = ""
) -> Evidence:
    """List a file that was uploaded on one of an activity's pages.

    A clerk's is named after the site. That tells the developer whose photo it is, and keeps it
    apart from the same file of another site, with that one's description and uploader.
    """
    project = activity.project
    add = partial(list_evidence, project=project, user=user, description=description)
    if not project.has_clerk(user):
        return add(file=file)
    site = re.sub(r"[/\\]", "-", activity.name)[:100]
    evidence = add(file=file._replace(name=file_types.prefixed(f"{site} - ", file.name)))
    if evidence.site_id is None:
        evidence.site = activity
        evidence.save(update_fields=["site"])
    return evidence


@transaction.atomic
def attach(
    *,
    evidence: Evidence,
    activity: Activity,
    period: MonitoringPeriod | None,
    cells: Iterable[Cell],
    user: User,
) -> None:
    """Attach a file to cells of a period or, with no period, to choices.

    It covers them as they now stand, even where it was attached before.
    """
    _lock(activity, period)
    if not activity.project.evidence.filter(pk=evidence.pk, removed=False).exists():
        raise ValidationError(_("This file is not among the project's files."))
    wanted = set(cells)
    if unknown := sorted(wanted - cells_of(activity, period)):
        name = f"{series_words(*unknown[0].series)} {unknown[0].slot}".strip()
        raise ValidationError(_("The activity has no figure %(name)s.") % {"name": name})
    old = {row.cell for row in _attachments(evidence, activity, period)}
    if new := sorted(wanted - old):
        figures = current_figures(activity, period)
        rows = (
            Attachment(
                evidence=evidence,
                activity=activity,
                period=period,
                figure=figures.get(cell, ""),
                **cell._asdict(),
            )
            for cell in new
        )
        Attachment.objects.bulk_create(rows, batch_size=500)
        mark_totals_stale(activity)
        record_file_event(evidence, user, "evidence.attached", activity=activity.name, places=new)
    if again := wanted & old:
        confirm(evidence=evidence, activity=activity, period=period, cells=again, user=user)


@transaction.atomic
def attach_each(
    *,
    cells_by_file: Mapping[Evidence, Sequence[Cell]],
    activity: Activity,
    period: MonitoringPeriod,
    user: User,
) -> None:
    """Attach each file to its own cells: all of the files, or none."""
    for evidence, cells in cells_by_file.items():
        attach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)


@transaction.atomic
def confirm(
    *,
    evidence: Evidence,
    activity: Activity,
    period: MonitoringPeriod | None,
    cells: Iterable[Cell],
    user: User,
) -> None:
    """Say that a file still supports these figures, which have changed since it was attached."""
    _lock(activity, period)
    wanted, figures = set(cells), current_figures(activity, period)
    for row in outdated_attachments(activity, period):
        if row.evidence_id == evidence.pk and row.cell in wanted:
            old, row.figure = row.figure, figures[row.cell]
            row.save(update_fields=["figure"])
            mark_totals_stale(activity)
            about = {"activity": activity.name, "places": [row.cell]}
            record_file_event(
                evidence, user, "evidence.confirmed", **about, old=old, new=row.figure
            )


@transaction.atomic
def set_kind(*, evidence: Evidence, kind: EvidenceKind, user: User) -> None:
    """Say whether a spreadsheet is a transcription or an original, under each of its names."""
    lock(evidence.project)
    if not evidence.is_spreadsheet:
        raise ValidationError(_("Only a spreadsheet can be a transcription or an export."))
    twins = evidence.project.evidence.filter(sha256=evidence.sha256)
    if twins.exclude(kind=kind).update(kind=kind):
        for activity in _activities_citing(twins):
            mark_totals_stale(activity)
        record_file_event(evidence, user, f"evidence.is_{kind}")
    evidence.kind = kind


@transaction.atomic
def detach(
    *,
    evidence: Evidence,
    activity: Activity,
    period: MonitoringPeriod | None,
    cells: Iterable[Cell] | None = None,
    user: User,
) -> None:
    """Detach a file from these cells, or from all that it supports in this activity and period."""
    _lock(activity, period)
    wanted = None if cells is None else set(cells)
    rows = _attachments(evidence, activity, period)
    if gone := {row.pk: row.cell for row in rows if wanted is None or row.cell in wanted}:
        Attachment.objects.filter(pk__in=gone).delete()
        mark_totals_stale(activity)
        detached = list(gone.values())
        record_file_event(
            evidence, user, "evidence.detached", activity=activity.name, places=detached
        )


@transaction.atomic
def remove_evidence(*, evidence: Evidence, user: User) -> None:
    """Take a file that supports nothing off the lists. Earlier submissions can still open it."""
    lock(evidence.project)
    uses = evidence.attachments, evidence.calibrations, evidence.documents
    if any(use.exists() for use in (*uses, evidence.log_attachments, evidence.imported_rows)):
        message = _("“%(name)s” still supports a figure or a calibration. Detach it first.")
        raise ValidationError(message % {"name": evidence.name})
    if Evidence.objects.filter(pk=evidence.pk, removed=False).update(removed=True):
        record_file_event(evidence, user, "evidence.removed")


def _lock(activity: Activity, period: MonitoringPeriod | None) -> None:
    if period:
        lock_open(period)
    else:
        lock(activity.project)
        activity.refresh_setup()


def _activities_citing(files: QuerySet[Evidence]) -> QuerySet[Activity]:
    uses = ("attachments", "log_attachments__log", "imported_rows__log", "calibrations__meter")
    cited = (files.order_by().values_list(f"{use}__activity", flat=True).distinct() for use in uses)
    return Activity.objects.filter(pk__in={pk for own in cited for pk in own})


def _attachments(
    evidence: Evidence, activity: Activity, period: MonitoringPeriod | None
) -> QuerySet[Attachment]:
    return Attachment.objects.filter(evidence=evidence, activity=activity, period=period)


def record_file_event(evidence: Evidence, user: User, code: str, **data: object) -> None:
    audit.record_all(evidence.project.chain, user, [file_event(evidence, code, **data)])


def file_event(evidence: Evidence, code: str, **data: object) -> audit.Event:
    data |= {"name": evidence.name, "sha256": evidence.sha256}
    return audit.Event(code, data, f"evidence:{evidence.pk}")
