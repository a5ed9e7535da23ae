from playwright.sync_api import expect

from tgo_portal.imports import views
from tgo_portal.monitoring.models import Reading

OWN_FILE = "บันทึกปี 2567\nเดือน,ไฟขาย (MWh),EC_PJ\nม.ค.,600,-\nก.พ.,500,8000\nรวม,1100,8000\n"


def january():
    return dict(Reading.objects.filter(slot="2024-01").values_list("parameter", "value"))


def test_an_import_and_its_undo(visit, developer, filled_period, activity, monkeypatch):
    monkeypatch.setattr(views, "LARGE_BYTES", 10)  # so that the preview follows a progress bar
    page = visit(developer)
    page.goto(f"/periods/{filled_period.pk}/activities/{activity.pk}/import/")
    file = {"name": "log.csv", "mimeType": "text/csv", "buffer": OWN_FILE.encode("cp874")}
    page.get_by_label("Choose a file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()

    page.get_by_role("radio", name="0", exact=True).check()
    page.get_by_label("Read as: ไฟขาย (MWh)").select_option("EG_PJ|")
    page.get_by_role("button", name="Update the preview").first.click()
    expect(page.locator(".stat", has_text="ER before")).to_contain_text("27,125.57")
    # 100 MWh more is 452.84 t, and 8 MWh less at 0.4682 is 3.75 t.
    expect(page.locator(".stat", has_text="ER after")).to_contain_text("27,582.15")
    assert january() == {"EG_PJ": 500_000, "EC_PJ": 8000}

    page.get_by_role("button", name="Import 2 readings").click()
    expect(page.get_by_text("Imported 2 readings from log.csv.")).to_be_visible()
    expect(page.get_by_text("Remembered headers")).to_be_visible()
    assert january() == {"EG_PJ": 600_000, "EC_PJ": 0}

    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Undo the import").click()
    expect(page.get_by_text("The import of log.csv has been undone.")).to_be_visible()
    assert january() == {"EG_PJ": 500_000, "EC_PJ": 8000}
