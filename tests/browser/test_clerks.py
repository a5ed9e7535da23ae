"""A clerk enters a month on a phone."""

from playwright.sync_api import expect

from tests import factories
from tests.clerks.working import JPEG


def test_a_clerk_enters_a_missing_month_with_a_photo(visit, activity, period):
    page = visit(factories.make_clerk(activity), language="en")
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto("/")
    page.get_by_role("link", name="Enter Dec 2024").click()
    page.get_by_label("Electricity used (kWh)").fill("8,000")
    expect(page.get_by_text("The photo shows")).to_be_hidden()
    page.set_input_files(
        "[name=photos]", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": JPEG}
    )
    expect(page.locator("[name=shows]:invalid")).to_have_count(1)
    page.get_by_role("checkbox", name="Electricity used").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Dec 2024 is saved.")).to_be_visible()
    link = activity.attachments.get()
    assert (link.cell, link.figure) == (("EC_PJ", "", "2024-12"), "8000 kWh")
