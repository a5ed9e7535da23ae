"""Recording, correcting and removing the periods that were certified elsewhere."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import model_to_dict
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.core.files import StoredFile
from tgo_portal.monitoring.actions.periods import check_unclaimed
from tgo_portal.monitoring.models import ExternalPeriod

from .guards import lock_as_developer, required
from .signing import tell_verifiers

MOST_TONNES = 10**9


@transaction.atomic
def record_external_period(
    *, period: ExternalPeriod, user: User, certificate: StoredFile | None = None
) -> ExternalPeriod:
    lock_as_developer(period.project, user)
    _save(period, certificate)
    _record(period, user, "external_period.recorded", changes=differences({}, _facts(period)))
    return period


@transaction.atomic
def correct_external_period(
    *,
    old: ExternalPeriod,
    new: ExternalPeriod,
    reason: str,
    user: User,
    certificate: StoredFile | None = None,
) -> ExternalPeriod:
    """Replace a record with a new one, which keeps its certificate unless another is given."""
    _set_aside(old, reason, user)
    new.file_name, new.sha256 = old.file_name, old.sha256
    _save(new, certificate)
    if not (changes := differences(_facts(old), _facts(new))):
        raise ValidationError(_("Nothing was changed."))
    _record(new, user, "external_period.corrected", changes=changes, reason=old.removal_reason)
    return new


@transaction.atomic
def remove_external_period(*, period: ExternalPeriod, reason: str, user: User) -> None:
    """Free the period's days. The checks then warn of any claim for them."""
    _set_aside(period, reason, user)
    changes = differences(_facts(period), {})
    _record(period, user, "external_period.removed", changes=changes, reason=period.removal_reason)


def _save(period: ExternalPeriod, certificate: StoredFile | None) -> None:
    period.crediting_period = check_unclaimed(period)
    if period.end >= timezone.localdate():
        raise ValidationError({"end": _("A period that has not ended cannot have been certified.")})
    if not 0 <= period.tonnes <= MOST_TONNES:
        message = _("Give a figure from 0 to %(most)s.") % {"most": f"{MOST_TONNES:,}"}
        raise ValidationError({"tonnes": message})
    period.reference = required(period.reference, "reference")
    if certificate:
        period.file_name, period.sha256 = certificate.name, certificate.sha256
    period.save()


def _set_aside(period: ExternalPeriod, reason: str, user: User) -> None:
    lock_as_developer(period.project, user)
    if not ExternalPeriod.objects.current().filter(pk=period.pk).exists():
        message = _("Someone has just corrected or removed this record, so nothing was done.")
        raise ValidationError(message, code="stale")
    period.removed_at, period.removal_reason = timezone.now(), required(reason, "reason")
    period.save(update_fields=["removed_at", "removal_reason"])


def _facts(period: ExternalPeriod) -> dict[str, Any]:
    return model_to_dict(period, exclude=["id", "project", "crediting_period"])


def _record(period: ExternalPeriod, user: User, code: str, **data: object) -> None:
    project, subject = period.project, f"external_period:{period.pk}"
    days = {"start": period.start, "end": period.end}
    entry = audit.record(project.chain, user, code, subject, **days, **data)
    tell_verifiers(project, entry, reverse("verification:timeline", args=[project.pk]))
