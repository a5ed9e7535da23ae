"""Creating and revoking tokens, and counting their requests."""

import secrets

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Case, F, When
from django.utils import timezone
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Membership
from tgo_portal.organisations.actions import members
from tgo_portal.organisations.models import digest

from . import limits
from .limits import TOKENS_A_MEMBER
from .models import Token
from .tokens import tokens_for


@transaction.atomic
def create_token(*, membership: Membership, name: str, read_only: bool = False) -> str:
    """Create a token and return its secret, which is not stored."""
    members.lock(membership.organisation)
    if not Membership.objects.filter(pk=membership.pk).exists():
        raise PermissionDenied
    if membership.tokens.filter(name=name).exists():
        raise ValidationError({"name": _("You already have a token with this name.")})
    if membership.tokens.count() >= TOKENS_A_MEMBER:
        message = _("A member can have %(limit)s tokens. Revoke one first.")
        raise ValidationError(message % {"limit": TOKENS_A_MEMBER})
    secret = f"tgo_{secrets.token_hex(32)}"
    token = membership.tokens.create(
        name=name, read_only=read_only, sha256=digest(secret), ending=secret[-4:]
    )
    _record(token, membership, "token.created")
    return secret


@transaction.atomic
def revoke_token(*, token: Token, membership: Membership) -> None:
    """Revoke a token, if `membership` is that of someone who may."""
    members.lock(membership.organisation)
    deleted, _kinds = tokens_for(membership).filter(pk=token.pk).delete()
    if deleted:
        _record(token, membership, "token.revoked")


def _record(token: Token, by: Membership, code: str) -> None:
    data = {"name": token.name, "ending": token.ending, "read_only": token.read_only}
    members.record(by.organisation, by.user, code, member=str(token.membership.user), **data)


def count_request(token: Token) -> int:
    """Count one request, and return the seconds that it must wait: 0 if it may go ahead.

    One conditional UPDATE checks and counts, so the limit holds across processes.
    """
    now = timezone.now()
    minute = now.replace(second=0, microsecond=0)
    this_minute = {"used_at__gte": minute}
    has_room = Token.objects.exclude(**this_minute, requests__gte=limits.REQUESTS_A_MINUTE)
    counted = has_room.filter(pk=token.pk).update(
        requests=Case(When(**this_minute, then=F("requests") + 1), default=1),
        used_at=Case(When(**this_minute, then=F("used_at")), default=minute),
    )
    return 0 if counted else 60 - now.second
