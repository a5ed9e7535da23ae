"""The demo as a whole: its accounts, its projects and how far each has got."""

from django.db import transaction

from tgo_portal.accounts.models import Role
from tgo_portal.core import files
from tgo_portal.verification.actions.bodies import save_profile
from tgo_portal.verification.actions.engagements import accept, invite

from . import paperwork, plans, verifying
from .actions import DemoAccount, create_clerk, create_colleague, create_member
from .building import build
from .designing import design
from .quick_estimate import add_quick_estimate

ACCOUNTS = (
    DemoAccount(Role.DEVELOPER, "ผู้พัฒนาโครงการ (สาธิต)", "บริษัท ตัวอย่าง จำกัด (สมมติ)"),
    DemoAccount(Role.VERIFIER, "ผู้ทวนสอบ (สาธิต)", "หน่วยงานทวนสอบตัวอย่าง (สมมติ)"),
    DemoAccount(Role.ADMIN, "ผู้ดูแลระบบ (สาธิต)", "สำนักงานผู้ดูแลระบบตัวอย่าง (สมมติ)"),
    DemoAccount(Role.VERIFIER, "ผู้ทบทวนอิสระ (สาธิต)", "หน่วยงานทวนสอบตัวอย่าง (สมมติ)", "reviewer"),
    DemoAccount(Role.CLERK, "ผู้บันทึกข้อมูล (สาธิต)", "บริษัท ตัวอย่าง จำกัด (สมมติ)"),
)
_PROFILE: dict[str, str | bool] = {
    "accreditation_number": "DEMO-0001 (สมมติ)",
    "accreditor": "หน่วยรับรองตัวอย่าง (สมมติ)",
    "scope": "การจัดการของเสีย และพลังงานหมุนเวียน",
    "requires_review": True,
}


@transaction.atomic
@files.allowed_in_transaction()
def load() -> None:
    *owners, second_verifier, clerk = ACCOUNTS
    developer, verifier, _admin = map(create_member, owners)
    reviewer = create_colleague(second_verifier, verifier)
    projects = [build(plan, developer.organisation, developer.user) for plan in plans.PROJECTS]
    landfill, feed, donation, swine, biomass = projects
    design(developer.organisation, developer.user)
    create_clerk(clerk, list(swine.activities.all())[:2], developer)
    add_quick_estimate(developer.organisation)
    first, second, _running = landfill.periods.all()
    verifying.overhaul(second, developer.user)
    for project in projects:
        paperwork.add_pdd(project, developer.user)
        for period in list(project.periods.all())[:-1]:
            paperwork.add_monthly_records(period, developer.user)
        for activity in project.activities.all():
            paperwork.add_utility_meters(activity, developer.user)
    paperwork.add_weighbridge(biomass.periods.all()[0], developer.user)
    paperwork.add_generator_meter(landfill.activities.all()[0], first.start, developer.user)

    save_profile(body=verifier.organisation, user=verifier.user, **_PROFILE)
    for project in (landfill, feed, donation, biomass):
        engagement = invite(project=project, body=verifier.organisation, user=developer.user)
        accept(engagement=engagement, lead=verifier.user, user=verifier.user)
    invite(project=swine, body=verifier.organisation, user=developer.user)  # to be accepted
    verifying.certified_year(first, developer.user, verifier.user, reviewer)
    verifying.change_of_owner(second, developer.user)
    verifying.corrected_year(second, developer.user, verifier.user)
    verifying.submit(feed.periods.all()[0], developer.user)
    verifying.proposed_year(biomass.periods.all()[0], developer.user, verifier.user)
    verifying.explain_warnings(donation.periods.all()[0], developer.user)  # for a visitor to submit
