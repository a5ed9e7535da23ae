"""Taking one file for many sites, and letting go of it."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction

from methodologies.engine.faults import Invalid
from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.core import formats
from tgo_portal.imports import reader
from tgo_portal.imports.bulk import splitting
from tgo_portal.imports.bulk.matching import NameMatch, SiteMatcher, SiteName
from tgo_portal.imports.bulk.sheets import cache_parts, forget_parts
from tgo_portal.imports.models import BulkImport, BulkPart, Draft
from tgo_portal.imports.proposals import forget_cached
from tgo_portal.monitoring.actions.periods import lock_open
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project

from . import drafts
from .bulk_parts import draft_of


class SplitFile(NamedTuple):
    content: bytes
    columns: splitting.SiteColumns
    parts: list[splitting.FilePart]
    matches: list[NameMatch]


def open_file(
    project: Project, days: Period, content: bytes, *, by_sheet: bool = False, heading: str = ""
) -> SplitFile:
    """Part a file and match its names to the sites. It writes nothing, and so holds no lock."""
    try:
        sheets = reader.open_sheets(content)
    except Invalid as problem:
        raise ValidationError(formats.say(problem.message)) from None
    matcher = _matcher(project, days)
    columns = {} if by_sheet else splitting.site_columns(sheets, matcher, heading)
    parts = splitting.split(sheets, columns)
    matches = [
        NameMatch(match.site) if part.is_hidden else match
        for part, match in zip(parts, matcher.match_all([one.name for one in parts]), strict=True)
    ]
    return SplitFile(content, columns, parts, matches)


def _matcher(project: Project, days: Period) -> SiteMatcher:
    """Match the sites that have any of these days. An alias follows its site through a move."""
    rows = list(project.activities.running_in(days).values_list("original", "pk", "name", "site"))
    running = {original or pk: pk for original, pk, *_names in rows}
    aliases = project.site_aliases.values_list("key", "activity", "activity__original")
    known = {
        key: running.get(original or pk)
        for key, pk, original in aliases
        if pk is None or (original or pk) in running
    }
    return SiteMatcher([SiteName(*row[1:]) for row in rows], known)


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


@transaction.atomic
def close(*, bulk: BulkImport) -> None:
    """Let go of the file. The sites that are imported stay so, and the others never will be."""
    lock(bulk.period.project)
    is_used = bulk.parts.exclude(done=None).exists()
    outcome = Draft.Outcome.ACCEPTED if is_used else Draft.Outcome.DISCARDED
    if BulkImport.objects.filter(pk=bulk.pk, outcome="").update(outcome=outcome, content=b""):
        bulk.parts.update(accepted_digest="")
        left = Draft.objects.filter(part__bulk=bulk, outcome="")
        forget_cached(*left.only("created_at"))
        left.update(outcome=Draft.Outcome.DISCARDED, decisions={})
        forget_parts(bulk)
    bulk.refresh_from_db(fields=["outcome"])
