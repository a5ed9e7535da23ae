"""Taking one file for many sites, and accepting all of its parts at once."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.faults import Invalid
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.imports import reader
from tgo_portal.imports.bulk import splitting
from tgo_portal.imports.bulk.matching import NameMatch, SiteMatcher, SiteName, name_key
from tgo_portal.imports.bulk.previews import outdated, parts_of
from tgo_portal.imports.bulk.sheets import cache_parts, forget_parts
from tgo_portal.imports.bulk.summary import BulkSummary
from tgo_portal.imports.models import BulkImport, BulkPart, Draft, SiteAlias
from tgo_portal.imports.proposals import DraftFile, forget_cached, open_draft
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project

from . import drafts, imports
from .bulk_parts import draft_of, lock_pending
from .rows import needs_reason


class SplitFile(NamedTuple):
    content: bytes
    columns: splitting.SiteColumns
    parts: list[splitting.FilePart]
    matches: list[NameMatch]


def open_file(
    project: Project, content: bytes, *, by_sheet: bool = False, heading: str = ""
) -> SplitFile:
    """Part a file and match its names to the sites. It writes nothing, and so holds no lock."""
    try:
        sheets = reader.open_sheets(content)
    except Invalid as problem:
        raise ValidationError(formats.say(problem.message)) from None
    sites = [SiteName(*row) for row in project.activities.values_list("pk", "name", "site")]
    matcher = SiteMatcher(sites, dict(project.site_aliases.values_list("key", "activity")))
    columns = {} if by_sheet else splitting.site_columns(sheets, matcher, heading)
    parts = splitting.split(sheets, columns)
    matches = [
        NameMatch(match.site) if part.is_hidden else match
        for part, match in zip(parts, matcher.match_all([one.name for one in parts]), strict=True)
    ]
    return SplitFile(content, columns, parts, matches)


@transaction.atomic
def begin(*, period: MonitoringPeriod, name: str, file: SplitFile, user: User) -> BulkImport:
    """Hold the file once, with a part for each sheet or name and a draft for each sure match."""
    lock_open(period)
    drafts.drop_abandoned()
    bulk = BulkImport.objects.create(
        period=period,
        user=user,
        name="".join(filter(str.isprintable, name)),
        content=file.content,
        site_columns=file.columns,
        note_parts=_note_parts(file),
    )
    parts = BulkPart.objects.bulk_create(
        BulkPart(
            bulk=bulk,
            position=position,
            name=part.name[:200],
            sheet_names=[sheet.name for sheet in part.sheets],
            row_numbers="" if part.name else part.row_numbers,
            activity_id=match.site if match.is_sure else None,
            suggestion_id=None if match.is_sure else match.site,
        )
        for position, (part, match) in enumerate(zip(file.parts, file.matches, strict=True))
    )
    Draft.objects.bulk_create(draft_of(part) for part in parts if part.activity_id)
    cache_parts(bulk, file.parts)
    return bulk


def _note_parts(file: SplitFile) -> list[int]:
    positions = [
        position
        for position, (part, match) in enumerate(zip(file.parts, file.matches, strict=True))
        if match.site is None
        and all(one.name not in file.columns and splitting.is_notes(one) for one in part.sheets)
    ]
    return positions[: splitting.MOST_NOTE_SHEETS]


def accept(*, bulk: BulkImport, digest: str, user: User, reason: str = "") -> int:
    """Import every part that the summary with this digest showed as ready, or none. Count them."""
    # Reading the sheets needs no lock. Each plan is made and compared again while it is held.
    pending = (part for part in parts_of(bulk) if part.is_read and not part.draft.outcome)
    files = {part.draft.pk: open_draft(part.draft) for part in pending}
    return _save(bulk, files, digest, user, reason)


@transaction.atomic
def _save(
    bulk: BulkImport, files: Mapping[int, DraftFile], digest: str, user: User, reason: str
) -> int:
    lock_pending(bulk)
    parts = parts_of(bulk)
    summary = BulkSummary(parts)
    if outdated(parts) or not summary.can_be_accepted or summary.digest != digest:
        message = _("Nothing was imported, because the preview has changed. Check it again.")
        raise ValidationError(message)
    project, content = bulk.period.project, bytes(bulk.content)
    evidence = add_evidence(project=project, content=content, name=bulk.name, user=user)
    for line in summary.ready:
        part = line.part
        with _naming(part):
            part.done = imports.accept(
                file=files.get(part.draft.pk) or open_draft(part.draft),
                digest=part.preview["digest"],
                user=user,
                reason=reason,
                evidence=evidence,
            )
        part.save(update_fields=["done"])
    _remember(project, parts)
    _close(bulk, Draft.Outcome.ACCEPTED)
    return len(summary.ready)


@transaction.atomic
def discard(*, bulk: BulkImport) -> None:
    _close(bulk, Draft.Outcome.DISCARDED)


@contextmanager
def _naming(part: BulkPart) -> Iterator[None]:
    """Say in a refusal which part it is about."""
    try:
        yield
    except ValidationError as refusal:
        if needs_reason(refusal):
            raise
        raise ValidationError(f"{part.name}: {' '.join(refusal.messages)}") from None


def _remember(project: Project, parts: Sequence[BulkPart]) -> None:
    """Keep the sites that the user gave by hand, for the next file."""
    chosen = {name_key(part.name): part.activity_id for part in parts if part.is_chosen_by_user}
    chosen.pop("", None)
    project.site_aliases.filter(key__in=chosen).delete()
    SiteAlias.objects.bulk_create(
        SiteAlias(project=project, key=key, activity_id=site) for key, site in chosen.items()
    )


def _close(bulk: BulkImport, outcome: Draft.Outcome) -> None:
    if BulkImport.objects.filter(pk=bulk.pk, outcome="").update(outcome=outcome, content=b""):
        left = Draft.objects.filter(part__bulk=bulk, outcome="")
        forget_cached(*left.only("created_at"))
        left.update(outcome=Draft.Outcome.DISCARDED, decisions={})
        forget_parts(bulk)
