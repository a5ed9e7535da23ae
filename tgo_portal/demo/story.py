"""The demo as a whole: its accounts, its projects and how far each has got."""

from typing import NamedTuple

from django.db import transaction

from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.verification.engagements import engage

from . import paperwork, plans, verifying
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
    landfill, feed, donation, *_others = projects
    first, second, _running = landfill.periods.all()
    verifying.overhaul(second, developer.user)
    for project in projects:
        for period in list(project.periods.all())[:-1]:
            paperwork.add_logs(period, developer.user)
    paperwork.add_generator_meter(landfill.activities.all()[0], first.start, developer.user)

    for project in (landfill, feed, donation):
        engage(project=project, body=verifier.organisation, user=developer.user)
    verifying.certified_year(first, developer.user, verifier.user)
    verifying.corrected_year(second, developer.user, verifier.user)
    verifying.submit(feed.periods.all()[0], developer.user)
    verifying.explain_warnings(donation.periods.all()[0], developer.user)  # for a visitor to submit


def _member(account: Account) -> Membership:
    return Membership.objects.create(
        user=User.objects.create_user(account.email, PASSWORD, name=account.name),
        organisation=Organisation.objects.create(name=account.organisation),
        role=account.role,
        is_owner=True,
    )
