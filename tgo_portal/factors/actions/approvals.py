"""Asking a second admin to approve a draft or a file, and that admin's answer."""

from collections.abc import Iterable

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.factors.audit_events import naming, subject
from tgo_portal.factors.models import CHAIN, ApprovalRequest
from tgo_portal.notifications.actions import notify

MOST_WAITING_FILES = 20


def ask_for_approval(request: ApprovalRequest) -> None:
    """Save the request and tell the other admins. The caller holds the library's lock."""
    if request.draft:
        request.draft.save(update_fields=["reason"])
    elif ApprovalRequest.objects.filter(sha256=request.sha256).exists():
        return
    elif ApprovalRequest.objects.filter(draft=None).count() >= MOST_WAITING_FILES:
        message = _("%(count)s files are already waiting for approval. Answer those first.")
        raise ValidationError(message % {"count": MOST_WAITING_FILES})
    request.save()
    entry = _record(request, request.asked_by, "factor_approval.asked")
    _tell(approvers(request.asked_by), entry, request.get_absolute_url())


def approve(request: ApprovalRequest, user: User) -> None:
    """Close the request as approved. The caller holds the lock, and publishes the change."""
    if not request.may_be_approved_by(user):
        raise ValidationError(_("You asked for this approval, so another admin must give it."))
    if settings.FACTOR_APPROVAL:
        _answer(request, user, "factor_approval.given")
    else:
        request.delete()


@transaction.atomic
def send_back(*, request: ApprovalRequest, reason: str, user: User) -> None:
    """Refuse a request, or take back one's own. A draft stays a draft."""
    audit.lock(CHAIN)
    _answer(still_waiting(request), user, "factor_approval.refused", reason=reason)


def still_waiting(request: ApprovalRequest) -> ApprovalRequest:
    """Read the request again, or refuse if it is gone. The caller holds the lock."""
    stored = ApprovalRequest.objects.filter(pk=request.pk).first()
    if stored is None:
        raise ValidationError(_("This is no longer waiting for approval."), code="stale")
    return stored


def approvers(asked_by: User | None) -> list[User]:
    admins = User.objects.filter(is_active=True, memberships__role=Role.ADMIN).distinct()
    return [admin for admin in admins if admin != asked_by]


def _answer(request: ApprovalRequest, user: User, code: str, **data: str) -> None:
    entry = _record(request, user, code, **data)
    if request.asked_by and request.asked_by != user:
        url = request.draft.get_absolute_url() if request.draft else reverse("factor_pages:log")
        _tell([request.asked_by], entry, url)
    request.delete()


def _record(request: ApprovalRequest, user: User | None, code: str, **data: str) -> Entry:
    if draft := request.draft:
        return audit.record(CHAIN, user, code, subject(draft), factor=naming(draft), **data)
    return audit.record(CHAIN, user, code, file=request.file_name, sha256=request.sha256, **data)


def _tell(users: Iterable[User], entry: Entry, url: str) -> None:
    notify(
        users, lambda: " · ".join(filter(None, [entry.user_name, wording.describe(entry)])), url=url
    )
