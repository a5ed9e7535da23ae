"""Making, finding and revoking tokens."""

import secrets

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Membership
from tgo_portal.organisations import members
from tgo_portal.organisations.models import digest

from .limits import TOKENS_A_MEMBER
from .models import Token


def tokens_for(membership: Membership) -> QuerySet[Token]:
    """A member sees and revokes their own; an owner, all the organisation's."""
    tokens = Token.objects.select_related("membership__user")
    if membership.is_owner:
        return tokens.filter(membership__organisation=membership.organisation_id)
    return tokens.filter(membership=membership)


def find_token(secret: str) -> Token | None:
    tokens = Token.objects.select_related("membership__user")
    return tokens.filter(sha256=digest(secret), membership__user__is_active=True).first()


@transaction.atomic
def create_token(*, membership: Membership, name: str, read_only: bool = False) -> str:
    """Gives the secret, which is not kept."""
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
    """`membership` is that of whoever revokes it."""
    members.lock(membership.organisation)
    deleted, _kinds = tokens_for(membership).filter(pk=token.pk).delete()
    if deleted:
        _record(token, membership, "token.revoked")


def _record(token: Token, by: Membership, code: str) -> None:
    data = {"name": token.name, "ending": token.ending, "read_only": token.read_only}
    members.record(by.organisation, by.user, code, member=str(token.membership.user), **data)
