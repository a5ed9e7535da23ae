"""Creating an organisation, and changing who is in it. `user=None` is the site's operator."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext

from tgo_portal.accounts.models import Membership, Organisation, User
from tgo_portal.audit import actions as audit
from tgo_portal.organisations.access import is_admin, owners


def chain(organisation: Organisation) -> str:
    return f"organisation:{organisation.pk}"


def lock(organisation: Organisation) -> None:
    audit.lock(chain(organisation))


def record(organisation: Organisation, user: User | None, code: str, **data: Any) -> None:
    audit.record(chain(organisation), user, code, **data)


def named(name: str) -> Organisation | None:
    return Organisation.objects.filter(name__iexact=" ".join(name.split())).first()


@transaction.atomic
def create_organisation(*, name: str, user: User | None) -> Organisation:
    if user and not is_admin(user):
        raise PermissionDenied
    audit.lock("organisations")
    if named(name):
        raise ValidationError({"name": gettext("An organisation already has this name.")})
    organisation = Organisation(name=" ".join(name.split()))
    organisation.full_clean()
    organisation.save()
    record(organisation, user, "organisation.created", name=organisation.name)
    return organisation


@transaction.atomic
def set_owner(*, membership: Membership, is_owner: bool, user: User) -> None:
    membership = _locked(membership)
    _require_owner(membership.organisation, user)
    if membership.is_owner == is_owner:
        return
    if membership.is_clerk:
        raise ValidationError(gettext("A clerk cannot be an owner."))
    _keep_an_owner(membership)
    membership.is_owner = is_owner
    membership.save(update_fields=["is_owner"])
    code = "member.made_owner" if is_owner else "member.no_longer_owner"
    record(membership.organisation, user, code, **_who(membership))


@transaction.atomic
def remove_member(*, membership: Membership, user: User) -> None:
    """Remove a member, as an owner or as that member. The account and its history remain."""
    membership = _locked(membership)
    leaving = membership.user == user
    if not leaving:
        _require_owner(membership.organisation, user)
    _keep_an_owner(membership)
    membership.delete()
    code = "member.left" if leaving else "member.removed"
    record(membership.organisation, user, code, **_who(membership))


def _locked(membership: Membership) -> Membership:
    lock(membership.organisation)
    current = Membership.objects.filter(pk=membership.pk).first()
    if not current:
        raise ValidationError(gettext("This person is no longer a member."))
    return current


def _require_owner(organisation: Organisation, user: User) -> None:
    if not owners(organisation).filter(user=user).exists():
        raise PermissionDenied


def _keep_an_owner(membership: Membership) -> None:
    others = owners(membership.organisation).exclude(pk=membership.pk)
    if membership.is_owner and not others.exists():
        raise ValidationError(
            gettext("An organisation needs an owner. Make another member an owner first.")
        )


def _who(membership: Membership) -> dict[str, str]:
    return {"name": str(membership.user), "email": membership.user.email}
