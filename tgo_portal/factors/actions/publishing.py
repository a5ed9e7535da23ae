"""The only changes that published values undergo: being added, confirmed and superseded."""

from collections.abc import Iterable, Iterator

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core.files import StoredFile
from tgo_portal.factors.audit_events import event, state
from tgo_portal.factors.models import CHAIN, Factor
from tgo_portal.factors.publication_plans import PublicationPlan


@transaction.atomic
def confirm_factors(
    *,
    factors: Iterable[Factor],
    checked_against: str,
    user: User,
    file: StoredFile | None = None,
) -> None:
    """Say that these values agree with their announcement. One that has a file keeps its own."""
    audit.lock(CHAIN)
    if not checked_against.strip():
        raise ValidationError({"checked_against": _("Say what the value was checked against.")})
    wanted = {factor.pk for factor in factors}
    rows = Factor.objects.filter(pk__in=wanted, status=Factor.Status.PUBLISHED, confirmed=False)
    if len(rows) != len(wanted):
        raise ValidationError(_("A value has just been confirmed or superseded. Choose again."))
    audit.record_all(CHAIN, user, [_confirm(factor, checked_against, file) for factor in rows])


def carry_out(plan: PublicationPlan, user: User | None) -> None:
    """Make the plan's changes. The caller has held the lock since before the plan was made."""
    audit.record_all(CHAIN, user, list(_carry_out(plan)))


def _carry_out(plan: PublicationPlan) -> Iterator[audit.Event]:
    for factor, checked_against in plan.confirmed.items():
        yield _confirm(factor, checked_against)
    for new in plan.new:
        new.unusual = new.unusual or bool(plan.doubts(new))
    for new in plan.new:
        replaced = plan.superseded_by(new)
        _add(new, Factor.Status.PUBLISHED)
        yield _published(new, replaced[0] if replaced else None)
        yield from (_supersede(old, new) for old in replaced)
    for copy in plan.copies():
        _add(copy, Factor.Status.PUBLISHED)
        yield event("factor.kept", copy, state(copy.copy_of), state(copy))
    for factor in plan.archived:
        _add(factor, Factor.Status.SUPERSEDED)
        yield event("factor.archived", factor, {}, state(factor))


def _add(factor: Factor, status: str) -> None:
    factor.status, factor.published_at = status, timezone.now()
    factor.save()


def _published(new: Factor, old: Factor | None) -> audit.Event:
    published = event("factor.published", new, state(old), state(new))
    published.data["changes"]["value"] = [old and old.value, new.value]  # even if it is the same
    return published


def _supersede(old: Factor, new: Factor) -> audit.Event:
    old.status, old.superseded_by = Factor.Status.SUPERSEDED, new
    old.save(update_fields=["status", "superseded_by"])
    was = {"value": old.value, "unit": old.unit}
    now = {"value": new.value, "unit": new.unit, "reason": new.reason}
    return event("factor.superseded", old, was, now)


def _confirm(factor: Factor, checked_against: str, file: StoredFile | None = None) -> audit.Event:
    old = state(factor)
    factor.confirmed, factor.checked_against = True, checked_against
    if file and not factor.file_sha256:
        factor.file_name, factor.file_sha256 = file.name, file.sha256
    factor.save(update_fields=["confirmed", "checked_against", "file_name", "file_sha256"])
    return event("factor.confirmed", factor, old, state(factor))
