"""Creating the demo's accounts, which is the one thing that no page can do."""

from collections.abc import Sequence
from typing import NamedTuple

from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.clerks.actions.assignments import invite_clerk
from tgo_portal.organisations.actions.invitations import accept
from tgo_portal.projects.models import Activity

PASSWORD = "fictional-demo"


class DemoAccount(NamedTuple):
    role: Role
    name: str
    organisation: str
    job: str = ""  # if it is not the role's own

    @property
    def email(self) -> str:
        return f"{self.job or self.role}@example.org"


def create_clerk(account: DemoAccount, sites: Sequence[Activity], owner: Membership) -> None:
    user = User.objects.create_user(account.email, PASSWORD, name=account.name)
    invited = invite_clerk(
        organisation=owner.organisation, email=user.email, sites=sites, user=owner.user
    )
    accept(invitation=invited.invitation, user=user)


def create_member(account: DemoAccount) -> Membership:
    return Membership.objects.create(
        user=User.objects.create_user(account.email, PASSWORD, name=account.name),
        organisation=Organisation.objects.create(name=account.organisation),
        role=account.role,
        is_owner=True,
    )


def create_colleague(account: DemoAccount, owner: Membership) -> User:
    user = User.objects.create_user(account.email, PASSWORD, name=account.name)
    Membership.objects.create(user=user, organisation=owner.organisation, role=account.role)
    return user
