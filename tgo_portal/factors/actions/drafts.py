"""Saving and discarding drafts, which only admins see and no result uses."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.text import NO_TEXT
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core.files import StoredFile
from tgo_portal.factors.audit_events import event, state
from tgo_portal.factors.models import CHAIN, CONTENT, ApprovalRequest, Factor
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.rules import prepare


@transaction.atomic
def save_draft(*, factor: Factor, user: User, file: StoredFile | None = None) -> Factor:
    audit.lock(CHAIN)
    old = state(stored_draft(factor) if factor.pk else None)
    prepare(factor, PublishedFactors.now())
    if file:
        factor.file_name, factor.file_sha256 = file.name, file.sha256
    if state(factor) != old:
        factor.save()
        ApprovalRequest.objects.filter(draft=factor).delete()  # it was for what the draft said then
        code = "factor.draft_changed" if old else "factor.drafted"
        audit.record_all(CHAIN, user, [event(code, factor, old, state(factor))])
    return factor


@transaction.atomic
def discard_draft(*, draft: Factor, user: User) -> None:
    audit.lock(CHAIN)
    draft = stored_draft(draft)
    audit.record_all(CHAIN, user, [event("factor.draft_discarded", draft, state(draft), {})])
    draft.delete()


def correction_of(old: Factor) -> Factor:
    """Return an unsaved copy to correct. A source that nobody has checked is not copied."""
    kept = {name: getattr(old, name) for name in (*CONTENT, "file_name", "file_sha256")}
    english, thai = old.citation if old.confirmed else NO_TEXT
    return Factor(corrects=old, **kept | {"reason": "", "source_en": english, "source_th": thai})


def stored_draft(draft: Factor) -> Factor:
    """Read the draft again, or refuse if it is no longer one. The caller holds the lock."""
    stored = Factor.objects.filter(pk=draft.pk, status=Factor.Status.DRAFT).first()
    if stored is None:
        raise ValidationError(_("This is no longer a draft: it has been published or discarded."))
    return stored
