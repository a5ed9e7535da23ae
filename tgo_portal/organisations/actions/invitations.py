"""Sending, withdrawing and accepting invitations. `user=None` is the site's operator."""

import secrets
from typing import NamedTuple

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from tgo_portal.accounts import mail
from tgo_portal.accounts.models import Organisation, User
from tgo_portal.organisations.access import grantable, may_invite, owners
from tgo_portal.organisations.models import LIFETIME, Invitation, digest
from tgo_portal.organisations.signals import invitation_accepted

from .members import create_organisation, lock, record


class NewInvitation(NamedTuple):
    invitation: Invitation
    token: str  # known only now: the invitation keeps its hash

    def link(self, request: HttpRequest | None = None) -> str:
        return mail.link(reverse("organisations:join", args=[self.token]), request)


@transaction.atomic
def invite(
    *, organisation: Organisation, email: str, role: str, is_owner: bool, user: User | None
) -> NewInvitation:
    """Invite an address. Inviting it again makes a new link, and ends the old one."""
    lock(organisation)
    if user and not may_invite(user, organisation, role):
        raise PermissionDenied
    email, token = email.strip().lower(), secrets.token_urlsafe(32)
    # The operator may, which is how an organisation whose owner has gone gets another.
    if user and organisation.memberships.filter(user__email=email).exists():
        raise ValidationError({"email": gettext("This person is already a member.")})
    invitation = Invitation(organisation=organisation, email=email, role=role, invited_by=user)
    invitation.is_owner = is_owner or not owners(organisation).exists()
    invitation.token_hash, invitation.expires_at = digest(token), timezone.now() + LIFETIME
    invitation.clean_fields(exclude=["invited_by"])
    organisation.invitations.filter(email=email).delete()
    invitation.save()
    record(organisation, user, "member.invited", **_terms(invitation))
    return NewInvitation(invitation, token)


@transaction.atomic
def invite_first_owner(*, name: str, email: str, role: str, user: User) -> NewInvitation:
    organisation = create_organisation(name=name, user=user)
    return invite(organisation=organisation, email=email, role=role, is_owner=True, user=user)


@transaction.atomic
def withdraw(*, invitation: Invitation, user: User) -> None:
    lock(invitation.organisation)
    if not grantable(user, invitation.organisation):
        raise PermissionDenied
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if deleted:
        record(invitation.organisation, user, "invitation.withdrawn", email=invitation.email)


def find(token: str) -> Invitation | None:
    invitation = Invitation.objects.filter(token_hash=digest(token)).first()
    return invitation if invitation and invitation.is_good else None


@transaction.atomic
def accept(*, invitation: Invitation, user: User) -> None:
    organisation = invitation.organisation
    lock(organisation)
    if not Invitation.objects.filter(pk=invitation.pk).exists() or not invitation.is_good:
        raise ValidationError(gettext("This invitation no longer works."))
    if user.email != invitation.email:
        raise PermissionDenied
    terms = {"role": invitation.role, "is_owner": invitation.is_owner}
    membership, _ = organisation.memberships.update_or_create(user=user, defaults=terms)
    record(organisation, user, "member.joined", **_terms(invitation))
    invitation_accepted.send(Invitation, invitation=invitation, membership=membership)
    Invitation.objects.filter(pk=invitation.pk).delete()


@transaction.atomic
def accept_as_newcomer(*, invitation: Invitation, name: str, password: str) -> User:
    """Create an account and accept.

    An existing account is refused: a link must not set its password.
    """
    lock(invitation.organisation)
    try:
        user = User.objects.create_user(invitation.email, password, name=name)
    except IntegrityError:
        raise ValidationError(gettext("This address already has an account. Sign in.")) from None
    accept(invitation=invitation, user=user)
    return user


def _terms(invitation: Invitation) -> dict[str, str | bool]:
    return {"email": invitation.email, "role": invitation.role, "is_owner": invitation.is_owner}
