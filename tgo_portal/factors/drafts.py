"""Values that only admins see, and that no result uses yet."""

from django.core.exceptions import ValidationError
from django.core.files.base import File
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.text import NO_TEXT
from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.core import files

from .events import event, state
from .models import CHAIN, CONTENT, Factor
from .published import Published
from .rules import prepare


@transaction.atomic
def save_draft(*, factor: Factor, user: User, file: "File[bytes] | None" = None) -> Factor:
    log.lock(CHAIN)
    old = state(stored_draft(factor) if factor.pk else None)
    prepare(factor, Published.now())
    if file:
        factor.file_name, factor.file_sha256 = keep(file)
    if state(factor) != old:
        factor.save()
        code = "factor.draft_changed" if old else "factor.drafted"
        log.record_all(CHAIN, user, [event(code, factor, old, state(factor))])
    return factor


@transaction.atomic
def discard_draft(*, draft: Factor, user: User) -> None:
    log.lock(CHAIN)
    draft = stored_draft(draft)
    log.record_all(CHAIN, user, [event("factor.draft_discarded", draft, state(draft), {})])
    draft.delete()


def correction_of(old: Factor) -> Factor:
    """Unsaved, to be changed. A source that nobody has checked is not carried over."""
    kept = {name: getattr(old, name) for name in (*CONTENT, "file_name", "file_sha256")}
    english, thai = old.citation if old.confirmed else NO_TEXT
    return Factor(corrects=old, **kept | {"reason": "", "source_en": english, "source_th": thai})


def stored_draft(draft: Factor) -> Factor:
    """Call with the lock held."""
    stored = Factor.objects.filter(pk=draft.pk, status=Factor.Status.DRAFT).first()
    if stored is None:
        raise ValidationError(_("This is no longer a draft: it has been published or discarded."))
    return stored


def keep(file: "File[bytes]") -> tuple[str, str]:
    """Store an announcement, and give its name and its SHA-256."""
    return (file.name or "")[-255:], files.store(file.read())
