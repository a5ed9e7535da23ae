from playwright.sync_api import expect

from tests import factories
from tests.checks.conftest import GENERATED, USED
from tests.checks.years import support

BILL = {"name": "บิลค่าไฟ.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7 fictional"}


def test_from_warnings_to_a_period_that_is_ready(visit, developer, period, activity):
    factories.fill(period, activity, "EG_PJ", GENERATED)
    factories.fill(period, activity, "EC_PJ", [20_000, *USED[1:]])
    support(None, activity)
    factories.register_meters(activity)
    page = visit(developer)

    page.goto(f"/periods/{period.pk}/checks/")
    expect(page.get_by_text("To explain", exact=True)).to_have_count(3)
    page.get_by_role("textbox", name="far from the usual").fill("The blowers ran on grid power.")
    page.get_by_text("Explain several at once").click()
    page.get_by_role("button", name="Tick all that lack evidence").click()
    page.keyboard.type("The bills are on their way.")
    page.get_by_role("button", name="Save the explanations").click()
    expect(page.get_by_text("The checks are passed")).to_be_visible()

    page.get_by_role("link", name="Evidence", exact=True).click()
    page.get_by_role("link", name="None for Jan 2024").first.click()
    page.get_by_role("button", name="Those without evidence").last.click()
    page.get_by_label("New files").set_input_files(BILL)
    page.get_by_role("button", name="Attach", exact=True).click()
    expect(page.get_by_role("img", name="Has evidence")).to_have_count(24)

    factories.fill(period, activity, "EC_PJ", [21_000])
    page.get_by_role("link", name="Checks").click()
    expect(page.get_by_text("To explain", exact=True)).to_have_count(1)
    page.get_by_role("button", name="Use it again").click()
    page.get_by_role("button", name="Save the explanations").click()
    expect(page.get_by_role("textbox")).to_have_value("The blowers ran on grid power.")
    expect(page.get_by_role("link", name="No verification body is engaged")).to_be_visible()


def test_bills_are_matched_to_months_and_a_changed_one_is_confirmed(
    visit, developer, filled_period, activity
):
    page = visit(developer)
    page.goto(f"/periods/{filled_period.pk}/evidence/")
    bills = [BILL | {"name": name} for name in ("บิลค่าไฟ ต.ค.67.pdf", "scan.pdf")]
    page.get_by_label("Add bills: Electricity used").set_input_files(bills)
    expect(page.get_by_label("บิลค่าไฟ ต.ค.67.pdf")).to_have_value("2024-10")
    page.get_by_label("scan.pdf").select_option("2024-11")
    page.get_by_role("button", name="Attach", exact=True).click()
    expect(page.get_by_text("2 / 12")).to_be_visible()

    page.goto(f"/periods/{filled_period.pk}/readings/{activity.pk}/")
    october = page.locator("[data-cell='EC_PJ||2024-10']")
    october.click()
    page.keyboard.type("8100")
    page.keyboard.press("Enter")
    expect(page.locator(".grid .outdated")).to_have_count(1)
    october.click()
    page.get_by_role("button", name="It still supports this").click()
    expect(page.locator(".grid .outdated")).to_have_count(0)
