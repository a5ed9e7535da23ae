from pathlib import Path

from playwright.sync_api import expect

from tests.reports.dossiers import pdf_text
from tests.reports.worker import work


def test_a_developer_writes_the_text_and_downloads_a_thai_report(visit, developer, filled_period):
    page = visit(developer, language="th")
    page.goto(f"/periods/{filled_period.pk}/report/")
    page.get_by_label("การดำเนินงานของโครงการ").fill("ระบบบำบัดน้ำเสียทำงานสม่ำเสมอ")
    page.get_by_role("button", name="บันทึกและจัดทำรายงาน").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    work()
    with page.expect_download() as download:
        page.get_by_role("link", name="รายงาน (.pdf)").click()
    text = pdf_text(Path(download.value.path()).read_bytes())
    assert "ระบบบำบัดน้ำเสียทำงานสม่ำเสมอ" in text
    assert "27,125.57" in text


def test_the_keyboards_focus_follows_from_the_button_to_the_report(visit, developer, filled_period):
    page = visit(developer)
    page.goto(f"/periods/{filled_period.pk}/report/")
    page.get_by_role("button", name="Prepare the files").last.press("Enter")
    expect(page.get_by_role("progressbar")).to_be_visible()
    work()
    expect(page.get_by_role("link", name="Report (.pdf)")).to_be_focused()
