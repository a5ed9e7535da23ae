"""Who may see an organisation, and who may change its members."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import OWNER_ROLES, Membership, Organisation, Role, User


def organisations_for(user: User) -> QuerySet[Organisation]:
    """Return those whose members the user may see. A clerk does not see their organisation's."""
    if Role.ADMIN in user.roles:
        as_clerk = user.memberships.filter(role=Role.CLERK)
        return Organisation.objects.exclude(pk__in=as_clerk.values("organisation"))
    memberships = user.memberships.exclude(role=Role.CLERK)
    return Organisation.objects.filter(pk__in=memberships.values("organisation"))


def organisation_for(request: HttpRequest, organisation_id: int) -> Organisation:
    return get_object_or_404(organisations_for(user_of(request)), pk=organisation_id)


def owners(organisation: Organisation) -> QuerySet[Membership]:
    return organisation.memberships.filter(is_owner=True, user__is_active=True)


def is_admin(user: User) -> bool:
    """Whether the user is an admin. Unlike `User.roles` it asks afresh, for use under a lock."""
    return user.memberships.filter(role=Role.ADMIN, user__is_active=True).exists()


def grantable(user: User, organisation: Organisation) -> list[str]:
    """The roles in which this user may invite people here.

    An owner passes on their own role and no other. An admin chooses the first owner's, and then
    has no say, since that would be a way into anybody's projects.
    """
    roles = dict(owners(organisation).values_list("user", "role"))
    if roles:
        return [roles[user.pk]] if user.pk in roles else []
    return list(OWNER_ROLES) if is_admin(user) else []


def manages_clerks(user: User, organisation: Organisation) -> bool:
    return owners(organisation).filter(user=user, role=Role.DEVELOPER).exists()


def may_invite(user: User, organisation: Organisation, role: str) -> bool:
    if role == Role.CLERK:
        return manages_clerks(user, organisation)
    return role in grantable(user, organisation)
