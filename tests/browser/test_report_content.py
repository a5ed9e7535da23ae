"""A developer formats the report's text, lists the team and orders photos."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.report_content import uploads
from tgo_portal.report_content.queries import content_of


def test_text_people_and_photos_are_edited_in_one_form(visit, developer, period):
    uploads.add(period, "photo", "red", "Engine")
    uploads.add(period, "photo", "blue", "Flare")
    page = visit(developer)
    page.goto(reverse("reports:period", args=[period.pk]))

    editor, box = page.locator(".narrative-editor").first, page.get_by_label("How the project ran")
    box.fill("ระบบหยุดสองวัน\nซ่อมท่อ")
    box.evaluate("box => box.setSelectionRange(4, 8)")
    editor.get_by_role("button", name="Bold").click()
    box.select_text()
    editor.get_by_role("button", name="Numbering").click()
    expect(editor.locator(".narrative-preview ol > li strong")).to_have_text("หยุด")

    page.get_by_text("Monitoring team and signatures").click()
    team = page.get_by_role("group", name="Monitoring team", exact=True)
    team.get_by_label("Job title").fill("Engineer")
    team.get_by_role("button", name="Add a person").click()
    team.get_by_label("Job title").last.fill("Operator")
    page.get_by_role("button", name="Move up").last.click()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()

    period.refresh_from_db()
    content = content_of(period)
    assert period.operation == "1. ระบบ**หยุด**สองวัน\n2. ซ่อมท่อ"
    assert [person.position for person in content.team] == ["Engineer", "Operator"]
    assert [photo.record.caption for photo in content.photos] == ["Flare", "Engine"]
