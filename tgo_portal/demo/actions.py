"""Creating the demo's accounts, which is the one thing that no page can do."""

from typing import NamedTuple

from tgo_portal.accounts.models import Membership, Organisation, Role, User

PASSWORD = "fictional-demo"


class DemoAccount(NamedTuple):
    role: Role
    name: str
    organisation: str

    @property
    def email(self) -> str:
        return f"{self.role}@example.org"


def create_member(account: DemoAccount) -> Membership:
    return Membership.objects.create(
        user=User.objects.create_user(account.email, PASSWORD, name=account.name),
        organisation=Organisation.objects.create(name=account.organisation),
        role=account.role,
        is_owner=True,
    )
