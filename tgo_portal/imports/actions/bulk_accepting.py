"""Accepting a bulk import's summary, and then importing its sites one at a time."""

from collections.abc import Sequence
from time import monotonic

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from tgo_portal.core.files import StoredFile
from tgo_portal.core.stores.errors import StoreError
from tgo_portal.evidence.actions.attachments import list_evidence
from tgo_portal.evidence.models import Evidence
from tgo_portal.evidence.uploads import store_file
from tgo_portal.imports.bulk.matching import name_key
from tgo_portal.imports.bulk.previews import outdated, parts_of
from tgo_portal.imports.bulk.summary import BulkSummary
from tgo_portal.imports.models import BulkImport, BulkPart, Import, SiteAlias
from tgo_portal.imports.proposals import DraftFile, open_draft
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project

from . import bulk_imports, imports
from .bulk_parts import lock_pending
from .rows import needs_reason

IMPORT_SECONDS = 3.0


@transaction.atomic
def accept(*, bulk: BulkImport, digest: str, reason: str = "") -> None:
    """Set waiting every part that the summary with this digest showed as ready."""
    lock_pending(bulk)
    parts = parts_of(bulk)
    summary = BulkSummary(parts)
    if outdated(parts) or not summary.can_be_accepted or summary.digest != digest:
        message = _("Nothing was imported, because the preview has changed. Check it again.")
        raise ValidationError(message)
    ready = [line.part for line in summary.ready]
    for part in ready:
        part.accepted_digest = part.preview["digest"]
    BulkPart.objects.bulk_update(ready, ["accepted_digest"])
    bulk.parts.update(refusal="", needs_reason=False)
    bulk.reason = reason
    bulk.save(update_fields=["reason"])
    _remember(bulk.period.project, parts)


def import_waiting(*, bulk: BulkImport) -> None:
    """Import as many waiting parts as a short while allows, each in its own transaction."""
    waiting = [part for part in parts_of(bulk) if part.accepted_digest]
    if waiting and bulk.content:  # which is emptied when the file is closed
        _import_some(waiting, _store(bulk))
    bulk.refresh_from_db(fields=["outcome"])


def _store(bulk: BulkImport) -> StoredFile:
    """Store the whole file. If that fails, its parts stop waiting and can be accepted again."""
    try:
        return store_file(content=bytes(bulk.content), name=bulk.name)
    except (StoreError, ValidationError):
        bulk.parts.update(accepted_digest="")
        raise


def _import_some(parts: Sequence[BulkPart], whole: StoredFile) -> None:
    deadline = monotonic() + IMPORT_SECONDS
    for part in parts:
        if _still_waiting(part).exists():
            # Reading the sheet needs no lock. Its plan is made and compared while that is held.
            _import_part(part, open_draft(part.draft) if part.activity else None, whole)
            if monotonic() > deadline:
                break


def _still_waiting(part: BulkPart) -> QuerySet[BulkPart]:
    """Find the part, unless another request has dealt with it since it was loaded."""
    return part.bulk.parts.filter(
        pk=part.pk, accepted_digest=part.accepted_digest, activity=part.activity
    )


@transaction.atomic
def _import_part(part: BulkPart, file: DraftFile | None, whole: StoredFile) -> None:
    """Import the part or note why not. The last part closes the file, unless one was refused."""
    bulk = part.bulk
    lock(bulk.period.project)
    if not _still_waiting(part).update(accepted_digest=""):
        return
    try:
        part.done = _save(part, file, whole)
    except ValidationError as refusal:
        part.refusal, part.needs_reason = _explained(refusal), needs_reason(refusal)
        part.preview = {}
    part.save(update_fields=["done", "refusal", "needs_reason", "preview"])
    if not bulk.parts.exclude(accepted_digest="", refusal="").exists():
        bulk_imports.close(bulk=bulk)


@transaction.atomic
def _save(part: BulkPart, file: DraftFile | None, whole: StoredFile) -> Import:
    if file is None:
        raise ValidationError(_("Its site has been deleted."))
    bulk = part.bulk
    return imports.accept_stored(
        file=file,
        digest=part.accepted_digest,
        user=bulk.user,
        reason=bulk.reason,
        source=_evidence(bulk, whole),
    )


def _evidence(bulk: BulkImport, whole: StoredFile) -> Evidence:
    """Return the file as evidence. It is listed with the first site that is imported."""
    project = bulk.period.project
    stored = project.evidence.filter(pk__in=bulk.parts.values("done__evidence"), removed=False)
    return stored.first() or list_evidence(project=project, file=whole, user=bulk.user)


def _explained(refusal: ValidationError) -> str:
    if getattr(refusal, "code", None) == imports.PREVIEW_CHANGED:
        return _("What it would import changed after you saw the summary.")
    return " ".join(refusal.messages)


def _remember(project: Project, parts: Sequence[BulkPart]) -> None:
    """Keep the sites that the user gave by hand, for the next file."""
    chosen = {name_key(part.name): part.activity_id for part in parts if part.is_chosen_by_user}
    chosen.pop("", None)
    project.site_aliases.filter(key__in=chosen).delete()
    SiteAlias.objects.bulk_create(
        SiteAlias(project=project, key=key, activity_id=site) for key, site in chosen.items()
    )
