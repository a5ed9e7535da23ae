"""Finding tokens."""

from django.db.models import QuerySet

from tgo_portal.accounts.models import Membership
from tgo_portal.organisations.models import digest

from .models import Token


def tokens_for(membership: Membership) -> QuerySet[Token]:
    """Return the tokens that a member may see and revoke: their own, or all for an owner."""
    tokens = Token.objects.select_related("membership__user")
    if membership.is_owner:
        return tokens.filter(membership__organisation=membership.organisation_id)
    return tokens.filter(membership=membership)


def find_token(secret: str) -> Token | None:
    tokens = Token.objects.select_related("membership__user")
    return tokens.filter(sha256=digest(secret), membership__user__is_active=True).first()
