"""From sign-in, through a new project and a year of readings, to the Thai PDF."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.reports.dossiers import pdf_text
from tests.reports.worker import work

TITLE = "โครงการบำบัดน้ำเสียและกำจัดขยะประจำตำบล"
MONTHS = [f"2024-{month:02}" for month in range(1, 13)]
# Generation is 400,000 kWh in January and 10,000 more each month: 5,460 MWh.
#   BE = 0.9 × 5,460 × 3,600 × 0.0007168 / (35.9 × 0.42) × 28 + 0.9 × 60 × 0.9 × 28 = 24,908.58
#   PE = 96 × 0.4682 + 1,200 × 36.42 × 74,100 / 10⁹ = 48.19
ER = "24,860.39"


def create_project(page):
    page.get_by_role("link", name="โครงการใหม่").first.click()
    for label, typed in {
        "ชื่อโครงการภาษาไทย": TITLE,
        "เจ้าของโครงการ": "เทศบาลตำบลสมมติ",
        "ประเภทโครงการ": "การนำก๊าซมีเทนกลับมาใช้ประโยชน์",
        "ที่ตั้ง": "อำเภอสมมติ",
        "วันเริ่มคิดเครดิต": "01/01/2567",
        "วันสิ้นสุดการคิดเครดิต": "31/12/2573",
        "ER ที่คาดไว้": "25,000",
    }.items():
        page.get_by_label(label).fill(typed)
    page.get_by_role("button", name="สร้างโครงการ").click()


def add_activity(page):
    page.get_by_role("link", name="การรวบรวมก๊าซมีเทน").click()
    page.get_by_label("ชื่อกิจกรรม").fill("หลุมฝังกลบ")
    for condition in page.locator("[name=conditions]").all():
        condition.check()
    for name in ("ไฟฟ้าที่ผลิตได้", "ก๊าซมีเทนที่เข้าสู่ระบบเผาทำลาย", "แบบปิด", "การใช้ไฟฟ้า", "ดีเซล"):
        with page.expect_response(re.compile("/activities/new/")):
            page.locator(".form-check").get_by_label(name).check()
    expect(page.locator('[name="unit:diesel"]')).to_have_value("L")
    page.get_by_role("button", name="บันทึกและทำต่อ").click()
    page.get_by_label("ประสิทธิภาพของเครื่องกำเนิดไฟฟ้า").fill("0.42")
    page.get_by_role("textbox", name="เหตุผลที่ไม่ใช้ค่าตั้งต้น").fill("ผลทดสอบของผู้ผลิต")
    page.get_by_role("button", name="บันทึก", exact=True).click()


def enter_readings(page):
    page.get_by_role("link", name="เปิดช่วงติดตามผล").first.click()
    expect(page.get_by_label("วันสุดท้าย")).to_have_value("31/12/2567")
    page.get_by_role("button", name="เปิดช่วงติดตามผล").click()
    for n, month in enumerate(MONTHS):
        row = {"EG_PJ|": 400_000 + 10_000 * n, "V_CH4|": 5, "EC_PJ|": 8000, "FC_PJ|diesel": 100}
        for series, value in row.items():
            page.fill(f'[data-cell="{series}|{month}"]', f"{value:,}")
    page.keyboard.press("Enter")
    expect(page.locator('[data-figure="ER@2024"]')).to_have_text(ER)


def test_a_developer_goes_from_nothing_to_the_report(visit, developer):
    page = visit(developer, language="th")
    create_project(page)
    add_activity(page)
    enter_readings(page)

    page.get_by_role("link", name="ผลการคำนวณ", exact=True).click()
    expect(page.get_by_text("ผลเบื้องต้น")).to_have_count(0)
    page.get_by_role("link", name="23,547.78").click()
    expect(page.locator(".equation")).to_contain_text("0.0007168 / (35.9 × 0.42)")

    page.get_by_role("link", name="รายงาน", exact=True).click()
    page.get_by_role("button", name="บันทึกและจัดทำรายงาน").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    work()
    with page.expect_download() as download:
        page.get_by_role("link", name="รายงาน (.pdf)").click()
    text = "".join(pdf_text(Path(download.value.path()).read_bytes()).split())
    assert ER in text
    for words in (TITLE, "เทศบาลตำบลสมมติ", "เผาทำลาย", "ผลทดสอบของผู้ผลิต"):
        assert words in text
