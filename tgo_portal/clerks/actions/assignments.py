"""Inviting a clerk to some sites, and changing which they are."""

from collections.abc import Collection, Iterable
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.clerks import tasks
from tgo_portal.clerks.models import InvitedSite
from tgo_portal.notifications.actions import empty_inbox
from tgo_portal.organisations.access import manages_clerks
from tgo_portal.organisations.actions import invitations, members
from tgo_portal.organisations.models import Invitation
from tgo_portal.organisations.signals import invitation_accepted
from tgo_portal.projects.models import Activity


def connect() -> None:
    invitation_accepted.connect(_give_invited_sites)


@transaction.atomic
def invite_clerk(
    *, organisation: Organisation, email: str, sites: Collection[Activity], user: User
) -> invitations.NewInvitation:
    invited = invitations.invite(
        organisation=organisation, email=email, role=Role.CLERK, is_owner=False, user=user
    )
    _check_sites(organisation, sites)
    InvitedSite.objects.bulk_create(
        InvitedSite(invitation=invited.invitation, activity=site) for site in set(sites)
    )
    return invited


@transaction.atomic
def assign_sites(*, membership: Membership, sites: Collection[Activity], user: User) -> None:
    """Make these a clerk's sites, in place of those that they had."""
    organisation = membership.organisation
    members.lock(organisation)
    if not manages_clerks(user, organisation):
        raise PermissionDenied
    if not organisation.memberships.filter(pk=membership.pk, role=Role.CLERK).exists():
        raise ValidationError(_("This person is no longer a member."))
    _check_sites(organisation, sites)
    _set_sites(membership, sites, user)


def _give_invited_sites(*, invitation: Invitation, membership: Membership, **_: Any) -> None:
    if not membership.is_clerk:
        membership.sites.clear()
        return
    user = membership.user
    if not user.memberships.exclude(pk=membership.pk).exists():
        empty_inbox(user=user)  # what a former role was told may be about other sites
    sites = Activity.objects.filter(pk__in=invitation.sites.values("activity"))
    _set_sites(membership, sites, invitation.invited_by)


def _check_sites(organisation: Organisation, sites: Collection[Activity]) -> None:
    wanted = {site.pk for site in sites}
    found = Activity.objects.filter(project__organisation=organisation, pk__in=wanted)
    if not wanted or found.count() != len(wanted):
        raise ValidationError({"sites": _("Choose at least one of the organisation's sites.")})


def _set_sites(membership: Membership, sites: Collection[Activity], user: User | None) -> None:
    """Give the clerk these sites, under each set-up that they have had."""
    old, new = set(membership.sites.all()), set(Activity.objects.line_of(*sites))
    if old == new:
        return
    membership.sites.set(new)
    change = {"name": str(membership.user), "old": _names(old), "new": _names(new)}
    members.record(membership.organisation, user, "clerk.sites_changed", **change)
    tasks.schedule()


def _names(sites: Iterable[Activity]) -> list[str]:
    return sorted(site.name for site in sites if not site.is_continued)
