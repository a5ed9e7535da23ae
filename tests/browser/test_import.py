from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.importing import accept, decide, upload
from tests.browser.test_every_page import faults_of
from tests.imports.pages import sites
from tgo_portal.imports.views import drafts
from tgo_portal.monitoring.models import Reading

OWN_FILE = "บันทึกปี 2567\nเดือน,ยอด ก (MWh),EC_PJ\nม.ค.,600,-\nก.พ.,500,8000\nรวม,1100,8000\n"


def csv(text):
    return {"name": "log.csv", "mimeType": "text/csv", "buffer": text.encode("cp874")}


def january():
    return dict(Reading.objects.filter(slot="2024-01").values_list("parameter", "value"))


def test_an_import_and_its_undo(visit, developer, filled_period, activity, monkeypatch):
    monkeypatch.setattr(drafts, "LARGE_BYTES", 10)  # so that the preview follows a progress bar
    page = visit(developer)
    upload(page, filled_period, activity, csv(OWN_FILE))
    decide(page, page.get_by_role("button", name="0", exact=True))
    page.get_by_role("cell", name="600").click()
    page.get_by_label("It holds").select_option("series|EG_PJ|")
    page.get_by_label("Unit in the file").select_option("MWh")
    decide(page, page.get_by_role("button", name="Apply"))
    expect(page.locator(".stat", has_text="ER before")).to_contain_text("27,125.57")
    # 100 MWh more is 452.84 t, and 8 MWh less at 0.4682 is 3.75 t.
    expect(page.locator(".stat", has_text="ER after")).to_contain_text("27,582.15")
    assert january() == {"EG_PJ": 500_000, "EC_PJ": 8000}

    page.get_by_role("button", name="Import and replace").click()
    expect(page.get_by_text("Imported 2 readings from log.csv.")).to_be_visible()
    assert january() == {"EG_PJ": 600_000, "EC_PJ": 0}
    page.go_back()
    page.get_by_role("link", name="Go to the import page").click()
    expect(page.get_by_role("heading", name="Saved layouts")).to_be_visible()

    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Undo the import").click()
    expect(page.get_by_text("The import of log.csv has been undone.")).to_be_visible()
    assert january() == {"EG_PJ": 500_000, "EC_PJ": 8000}


def test_the_keyboard_names_a_column_and_leaves_out_a_row(visit, developer, period, activity):
    page = visit(developer)
    upload(page, period, activity, csv("month,Zed\n2024-01,5000\n2024-02,6000\n"))
    keys = page.keyboard
    page.get_by_role("region", name="Cells").focus()
    for key in ("Tab", "ArrowRight", "Enter"):
        keys.press(key)
    expect(page.get_by_label("It holds")).to_be_focused()
    keys.press("ArrowDown")
    expect(page.get_by_label("Unit in the file")).to_be_visible()
    expect(page.get_by_label("It holds")).to_be_focused()
    page.get_by_role("button", name="Apply").press("Enter")
    expect(page.get_by_role("button", name="Column B: Net electricity generated")).to_be_focused()

    for key in ("Tab", "ArrowDown", "Enter"):
        keys.press(key)
    expect(page.get_by_role("button", name="Row 2 is left out")).to_be_focused()
    expect(page.locator("#announcer")).to_contain_text("Ready to import 1 reading.")


def test_a_question_leads_to_its_cell_on_another_page(visit, developer, period, activity):
    days = (date(2024, 1, 1) + timedelta(days=n) for n in range(300))
    lines = (f"{day},{'-' if n == 250 else 900 + n % 7}" for n, day in enumerate(days))
    page = visit(developer, width=390)
    upload(page, period, activity, csv("\n".join(["date,EG_PJ", *lines])))
    page.get_by_role("link", name="Show cell B252").click()
    expect(page.locator("#sought-cell")).to_be_in_viewport()
    decide(page, page.get_by_role("button", name="0", exact=True))
    expect(page.get_by_text("Rows 201–300 of 301")).to_be_visible()
    accept(page)


@pytest.mark.parametrize("language", ["th", "en"])
def test_the_page_is_accessible_and_fits_a_phone(visit, developer, project, language):
    page = visit(developer, language=language)
    upload(
        page, sites.fiscal_2568(project), sites.pig_farm(project), sites.JOURNEYS / "pig-farm.xlsx"
    )
    faults = list(faults_of(page))
    page.click("#tab-1")
    decide(page, page.locator("[name=sheets][value=only]"))
    faults += faults_of(page)
    page.click("#line-D")
    expect(page.get_by_role("dialog")).to_be_visible()
    assert [*faults, *faults_of(page)] == []


@pytest.mark.parametrize(("day", "imported"), [("31/1/2024", True), ("29/2/2024", False)])
def test_a_click_straight_after_typing_the_date_counts_unless_a_warning_comes(
    visit, developer, period, activity, day, imported
):
    page = visit(developer)
    upload(
        page, period, activity, csv("date,EG_PJ\n2024-01-01,900\n2024-01-02,950\n2024-01-03,920\n")
    )
    page.get_by_label("The record is complete up to").fill(day)
    page.click("[name=accept]")
    expect(
        page.get_by_text("Imported 3 log rows" if imported else "will count as 0")
    ).to_be_visible()
    assert january() == ({"EG_PJ": 2770} if imported else {})
