"""A dial reading is added on a phone, and its month is then seen in the grid."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.logs.building import add, make_log, readings
from tests.verification.steps import PDF


def test_a_reading_added_on_a_phone_becomes_a_locked_month(visit, developer, period, activity):
    log = make_log(activity, "EG_PJ", "register", settings={"multiplier": "40"})
    add(log, {"date": "2023-12-31", "reading": "1200"})

    phone = visit(developer, width=390)
    phone.goto(period.project.get_absolute_url())
    phone.get_by_role("link", name="Add a row").click()
    phone.get_by_label("Date").fill("31/1/2024")
    phone.get_by_label("Meter reading").fill("1,255.5")
    photo = {"name": "dial.pdf", "mimeType": "application/pdf", "buffer": PDF}
    phone.get_by_label("Photo or file").set_input_files(photo)
    phone.get_by_role("button", name="Add the row").click()
    expect(phone.get_by_text("Has evidence")).to_be_visible()
    assert phone.evaluate("document.documentElement.scrollWidth") == 390

    desk = visit(developer)
    desk.goto(reverse("grid:activity", args=[period.pk, activity.pk]))
    january, used = (desk.locator(f'[data-cell="{key}||2024-01"]') for key in ("EG_PJ", "EC_PJ"))
    expect(used).to_be_editable()
    expect(january).to_have_value("2,220")  # 55.5 × 40
    desk.context.grant_permissions(["clipboard-read", "clipboard-write"])
    desk.evaluate("navigator.clipboard.writeText('9\\t80')")
    january.click()
    desk.keyboard.press("Delete")
    desk.keyboard.press("ControlOrMeta+v")
    expect(desk.get_by_text("Months that come from a log were left as they are")).to_be_visible()
    expect(desk.locator("#save-status")).to_have_attribute("data-state", "saved")
    assert readings(period, "EG_PJ") == {"2024-01": 2220}
    assert readings(period, "EC_PJ") == {"2024-01": 80}

    desk.get_by_role("link", name="2 rows").first.click()
    expect(desk.get_by_role("heading", name="Rows for Jan 2024")).to_be_visible()
