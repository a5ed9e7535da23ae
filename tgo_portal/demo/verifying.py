"""The demo's verifications: one certified, one in review, and one that awaits its reviewer."""

from decimal import Decimal

from django.utils import timezone

from methodologies.engine.trace import input_key
from tgo_portal.accounts.models import User
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.actions.projects import update_project
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.verification.actions import findings, opinions, reviews, submissions
from tgo_portal.verification.actions.misstatements import record_misstatement
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.figures import StepAddress, inputs_of
from tgo_portal.verification.misstatements.register import Register
from tgo_portal.verification.models import Finding, Submission
from tgo_portal.verification.opinions.terms import OpinionTerms

from . import paperwork
from .plans import FICTION

_OVERSTATED = Decimal(18_000)  # kWh
_EXPLANATIONS = {"outlier": "หยุดเครื่องกำเนิดไฟฟ้าเพื่อซ่อมบำรุงใหญ่ประมาณสามสัปดาห์"}


def overhaul(period: MonitoringPeriod, developer: User) -> None:
    """Make one month stand out, so that there is a warning to explain."""
    august = _reading(period, "EG_PJ", 8)
    _change(august, round(august.value / 3, 0), developer)


def explain_warnings(period: MonitoringPeriod, developer: User) -> None:
    explanations = {
        warning.token: f"{_EXPLANATIONS.get(warning.code, 'ตรวจกับบันทึกหน้างานแล้ว')} · {FICTION}"
        for warning in run_checks(period).unexplained
    }
    explain(period=period, explanations=explanations, user=developer)


def submit(period: MonitoringPeriod, developer: User, reason: str = "") -> Submission:
    explain_warnings(period, developer)
    return submissions.submit(period=period, user=developer, reason=reason)


def certified_year(
    period: MonitoringPeriod, developer: User, verifier: User, reviewer: User
) -> None:
    """Take a year through to its certificate, leaving a FAR for the next."""
    submission = submit(period, developer)
    reviews.start_review(submission=submission, user=verifier)
    tick(submission=submission, addresses=inputs_of(submission.dossier), user=verifier)
    text = "ยังไม่มีทะเบียนและใบรับรองการสอบเทียบของเครื่องวัดก๊าซที่ระบบเผาทำลาย ขอให้จัดทำก่อนการทวนสอบครั้งถัดไป"
    findings.raise_finding(submission=submission, kind=Finding.Kind.FAR, text=text, user=verifier)
    remarks = f"ตรวจค่าตรวจวัดทุกค่ากับบันทึกของโครงการแล้ว ไม่พบความคลาดเคลื่อน · {FICTION}"
    terms = OpinionTerms(is_positive=True, remarks=remarks)
    proposal = opinions.propose_opinion(submission=submission, terms=terms, user=verifier)
    opinions.review_proposal(
        submission=submission, proposal_id=proposal.pk, approves=True, comments="", user=reviewer
    )
    submissions.certify(
        submission=submission,
        reference="DEMO-0001 (สมมติ, fictional)",
        tonnes=int(submission.credits),
        certified_on=timezone.localdate(),
        user=developer,
    )


def proposed_year(period: MonitoringPeriod, developer: User, verifier: User) -> None:
    """Check a sample, find one figure 2% too high, and propose to verify what is left."""
    submission = submit(period, developer)
    reviews.start_review(submission=submission, user=verifier)
    reasoning = f"สุ่มตามจำนวนตัน ขนาดตามที่ระบบแนะนำ · {FICTION}"
    draw = draw_sample(submission=submission, reasoning=reasoning, seed="demo", user=verifier)
    tick(submission=submission, addresses=[item.address for item in draw.items], user=verifier)
    baseline = period.readings.get(parameter="BE_host")
    record_misstatement(
        submission=submission,
        address=_address(baseline),
        value=round(baseline.value * Decimal("0.98"), 0),
        note=f"ใบคำนวณของโรงไฟฟ้าให้ค่าต่ำกว่าที่รายงาน · {FICTION}",
        user=verifier,
    )
    terms = OpinionTerms(
        is_positive=True,
        tonnes=Register(submission, draw.engagement).supported_by_year,
        reduction_reasons=f"หักการปล่อยกรณีฐานส่วนที่เกินจากใบคำนวณของโรงไฟฟ้า · {FICTION}",
    )
    opinions.propose_opinion(submission=submission, terms=terms, user=verifier)


def change_of_owner(period: MonitoringPeriod, developer: User) -> None:
    """Change the project after its certified year, so that this period has an amendment."""
    project = period.project
    project.owner = "บริษัท พลังงานตัวอย่าง จำกัด (สมมติ)"
    reason = f"โอนกิจการโรงไฟฟ้าให้บริษัทในเครือ อุปกรณ์และวิธีติดตามผลคงเดิม · {FICTION}"
    update_project(project=project, user=developer, reason=reason)
    changes = "เปลี่ยนเจ้าของโครงการ นอกนั้นเป็นไปตาม PDD"
    describe_period(period=period, operation=period.operation, changes=changes, user=developer)


def corrected_year(period: MonitoringPeriod, developer: User, verifier: User) -> None:
    """Submit a year whose March is above its invoice, correct it, and review version 2."""
    march = _reading(period, "EG_PJ", 3)
    invoiced = march.value - _OVERSTATED
    paperwork.add_invoice(march, invoiced, developer)

    first = submit(period, developer)
    reviews.start_review(submission=first, user=verifier)
    checked = [_address(_reading(period, "EG_PJ", month)) for month in (1, 2, 4, 5, 6, 7)]
    tick(submission=first, addresses=checked, user=verifier)
    record_misstatement(submission=first, address=_address(march), value=invoiced, user=verifier)
    text = f"รายงานใช้ {march.value:,} kWh แต่ใบแจ้งหนี้ระบุ {invoiced:,} kWh ขอให้ตรวจสอบและแก้ไข"
    car = _find(first, Finding.Kind.CAR, march, text, verifier)
    reviews.return_submission(submission=first, remarks=f"ขอให้แก้ไขตาม {car.name}", user=verifier)

    _change(march, invoiced, developer)
    paperwork.confirm_invoice(march, developer)
    text = "บันทึกหน้างานจดมิเตอร์ช้าไปหนึ่งวัน ได้แก้ไขเป็นค่าตามใบแจ้งหนี้แล้ว"
    findings.reply(finding=car, text=text, user=developer)
    second = submit(period, developer, f"แก้ไขไฟฟ้าที่ผลิตได้ของเดือนมีนาคมตาม {car.name}")

    reviews.start_review(submission=second, user=verifier)
    findings.close_finding(finding=car, text="ค่าในฉบับที่ 2 ตรงกับใบแจ้งหนี้แล้ว", user=verifier)
    tick(submission=second, addresses=[_address(march)], user=verifier)
    text = "เดือนสิงหาคมหยุดเครื่องกำเนิดไฟฟ้า แต่มีเทนที่เผาทำลายไม่เพิ่มขึ้น ขอให้ชี้แจงว่าจัดการก๊าซส่วนนั้นอย่างไร"
    _find(second, Finding.Kind.CL, _reading(period, "V_CH4", 8), text, verifier)


def _reading(period: MonitoringPeriod, parameter: str, month: int) -> Reading:
    return period.readings.get(parameter=parameter, slot=f"{period.start.year}-{month:02}")


def _address(reading: Reading) -> StepAddress:
    return StepAddress(reading.activity_id, input_key(*reading.cell))


def _change(reading: Reading, value: Decimal, user: User) -> None:
    changes = [ReadingChange(reading.cell, value)]
    save_readings(period=reading.period, activity=reading.activity, changes=changes, user=user)


def _find(submission: Submission, kind: str, about: Reading, text: str, user: User) -> Finding:
    return findings.raise_finding(
        submission=submission, kind=kind, about=_address(about), text=text, user=user
    )
