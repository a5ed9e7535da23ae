"""A bundled project of many pig farms, with one well-kept year that is ready to submit."""

import random
from datetime import date
from decimal import Decimal

from django.db import transaction

from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.core import files
from tgo_portal.demo import plans
from tgo_portal.demo.plans import FICTION, ActivityPlan, TypicalReading
from tgo_portal.evidence.choices import choices_of
from tgo_portal.evidence.models import Attachment, Calibration, Evidence, Meter, ProjectDocument
from tgo_portal.evidence.support import current_figures
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, CreditingPeriod, Project
from tgo_portal.projects.setup import SetupValue

from . import building, bulk

YEAR = Period(date(2025, 1, 1), date(2025, 12, 31))
_TONNES_A_FARM = 1900
_LAPSED_EVERY = 10  # one farm in so many has a meter whose calibration ran out in the year


@transaction.atomic
@files.allowed_in_transaction()
def add_bundle(farms: int, email: str = "bundler@example.org") -> MonitoringPeriod:
    """Add a project of so many farms. The first farms are the same whatever their number."""
    member = building.member_for(email)
    details = {**plans.SWINE.details, "size": "large"}
    project = Project.objects.create(organisation=member.organisation, **details)
    crediting = CreditingPeriod.objects.create(
        project=project,
        start=YEAR.start,
        end=date(2031, 12, 31),
        expected_er=Decimal(_TONNES_A_FARM * farms),
    )
    period = MonitoringPeriod.objects.create(
        project=project,
        crediting_period=crediting,
        start=YEAR.start,
        end=YEAR.end,
        operation=f"ทุกฟาร์มบำบัดน้ำเสียด้วยบ่อหมักแบบคลุมบ่อ {FICTION}",
    )
    pdd = _file(project, "pdd.pdf", member.user)
    ProjectDocument.objects.create(evidence=pdd, kind=ProjectDocument.Kind.PDD)
    for number in range(1, farms + 1):
        _add_farm(period, number, pdd, member.user)
    said = "ตรวจสอบกับบันทึกของฟาร์มแล้ว ตัวเลขถูกต้อง"
    explanations = {warning.token: said for warning in run_checks(period).warnings}
    explain(period=period, explanations=explanations, user=member.user)
    return MonitoringPeriod.objects.get(pk=period.pk)


def _add_farm(period: MonitoringPeriod, number: int, pdd: Evidence, user: User) -> None:
    chance = random.Random(number)
    plan = _plan(number, chance)
    place = ActivityPeriod(period, building.add_activity(period.project, plan))
    bulk.add_readings(place, building.readings(place, plan, chance), user)
    _add_evidence(place, number, pdd, user)
    _add_meter(place.activity, number, user)


def _plan(number: int, chance: random.Random) -> ActivityPlan:
    """Plan a farm. Every third only fattens pigs, and every fourth also burns diesel."""
    fattening = chance.randrange(1000, 5000, 50)
    herd = {"fattening": fattening}
    if number % 3:
        herd |= {"sow": fattening // 8, "nursery": fattening // 3}
    treated = chance.choice([0.85, 0.9, 0.95])
    diesel = [] if number % 4 else [TypicalReading("FC_PJ", 90, "diesel")]
    return ActivityPlan(
        name=f"ฟาร์มตัวอย่าง {number:03}",
        code="T-VER-METH-WM-08",
        options={"baseline": "volatile_solids", "herd_average": "period_days"},
        levels=(
            *(TypicalReading("N_p", count, kind, swing=0.04) for kind, count in herd.items()),
            *(TypicalReading("N_da", 31, kind, swing=0) for kind in herd),
            TypicalReading("nd", 30, swing=0.03),
            TypicalReading("MS_BL", treated, swing=0, places=2),
            TypicalReading("MS_P", treated, swing=0, places=2),
            TypicalReading("EC_PJ", fattening * 0.6),
            *diesel,
        ),
        values=(SetupValue("EF_Grid_CM", value="0.5", note=FICTION),),
    )


def _add_evidence(place: ActivityPeriod, number: int, pdd: Evidence, user: User) -> None:
    """Support the set-up with the PDD, and the readings with the farm's own records and bills."""
    period, activity = place
    records = _file(period.project, f"farm-{number:03}-records.pdf", user)
    bills = _file(period.project, f"farm-{number:03}-bills.pdf", user)
    on_choices = [
        Attachment(evidence=pdd, activity=activity, figure=choice.figure, **choice.cell._asdict())
        for choice in choices_of(activity, period.span)
        if not choice.is_default
    ]
    on_readings = [
        Attachment(
            evidence=bills if cell.parameter in ("EC_PJ", "FC_PJ") else records,
            activity=activity,
            period=period,
            figure=figure,
            **cell._asdict(),
        )
        for cell, figure in current_figures(activity, period).items()
    ]
    Attachment.objects.bulk_create([*on_choices, *on_readings])


def _add_meter(activity: Activity, number: int, user: User) -> None:
    meter = Meter.objects.create(
        activity=activity, parameter="EC_PJ", name="มิเตอร์ระบบบำบัด", serial=f"M-{number:05}"
    )
    Calibration.objects.create(
        meter=meter,
        calibrated_on=date(2024, 11, 1),
        valid_until=date(2026, 10, 31) if number % _LAPSED_EVERY else date(2025, 10, 31),
        certificate=_file(activity.project, f"farm-{number:03}-certificate.pdf", user),
    )


def _file(project: Project, name: str, user: User) -> Evidence:
    content = f"%PDF-1.7 {name} {FICTION}".encode()
    return Evidence.objects.create(
        project=project, name=name, sha256=files.store(content), size=len(content), added_by=user
    )
