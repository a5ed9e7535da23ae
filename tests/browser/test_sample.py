"""A verifier draws a sample and works through it by its keys, on a Thai keyboard too."""

from playwright.sync_api import expect

from tests.verification import steps
from tgo_portal.verification.models import TickRecord


def press_in_thai(page, letter, code, **more):
    page.locator("body").dispatch_event("keydown", {"key": letter, "code": code, **more})


def test_one_key_a_step(visit, filled_period, verifier):
    steps.engage(filled_period.project, verifier)
    submission = steps.in_review(filled_period, verifier)
    page = visit(verifier)

    def reach(number):
        expect(page.get_by_role("heading", name=f"Item {number} of")).to_be_visible()
        page.wait_for_load_state()

    page.goto(f"{submission.get_absolute_url()}inputs/sample/")
    page.get_by_role("button", name="Draw the sample").click()
    reach(1)
    page.get_by_label("Note").press_sequentially("sad, bad")
    page.keyboard.press("Escape")
    press_in_thai(page, "ห", "KeyS", repeat=True)
    press_in_thai(page, "ฟ", "KeyA")
    reach(2)
    page.keyboard.press("s")
    reach(3)
    press_in_thai(page, "ิ", "KeyB")
    reach(2)
    page.keyboard.press("d")
    expect(page.get_by_label("Figure seen")).to_be_focused()
    page.keyboard.type("480 MWh\n")
    reach(3)
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "2")
    assert list(TickRecord.objects.values_list("result", "figure_seen", "note")) == [
        ("agrees", "500,000 kWh", "sad, bad"),
        ("differs", "480 MWh", ""),
    ]
