"""The demo as a whole: its accounts, its projects and how far each has got."""

from typing import NamedTuple

from django.db import transaction

from tgo_portal.accounts.models import Membership, Organisation, Role, User

from . import paperwork, plans
from .building import build

PASSWORD = "fictional-demo"


class Account(NamedTuple):
    role: Role
    name: str
    organisation: str

    @property
    def email(self) -> str:
        return f"{self.role}@example.org"


ACCOUNTS = (
    Account(Role.DEVELOPER, "ผู้พัฒนาโครงการ (สาธิต)", "บริษัท ตัวอย่าง จำกัด (สมมติ)"),
    Account(Role.VERIFIER, "ผู้ทวนสอบ (สาธิต)", "หน่วยงานทวนสอบตัวอย่าง (สมมติ)"),
    Account(Role.ADMIN, "ผู้ดูแลระบบ (สาธิต)", "สำนักงานผู้ดูแลระบบตัวอย่าง (สมมติ)"),
)


@transaction.atomic
def load() -> None:
    developer, verifier, _admin = map(_member, ACCOUNTS)
    projects = [build(plan, developer.organisation, developer.user) for plan in plans.PROJECTS]
    for project in projects:
        for period in list(project.periods.all())[:-1]:
            paperwork.add_logs(period, developer.user)
    landfill = projects[0]
    since = landfill.crediting_periods.get().start
    paperwork.add_generator_meter(landfill.activities.all()[0], since, developer.user)


def _member(account: Account) -> Membership:
    return Membership.objects.create(
        user=User.objects.create_user(account.email, PASSWORD, name=account.name),
        organisation=Organisation.objects.create(name=account.organisation),
        role=account.role,
        is_owner=True,
    )
