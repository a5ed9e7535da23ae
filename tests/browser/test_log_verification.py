"""A verifier goes from a total to one ticket, ticks it, and raises a finding on another."""

from playwright.sync_api import expect

from tests.factories import fill
from tests.logs.building import END_OF_2024, add, make_log
from tests.verification import steps
from tgo_portal.verification.access import step_url


def test_from_a_years_total_to_a_ticket(visit, period, activity, verifier):
    fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "EC_PJ", "entries", until=END_OF_2024)
    days = (f"2024-03-{1 + n // 2:02}" for n in range(60))
    add(log, *({"date": day, "amount": 100 + n, "ref": f"S-{n}"} for n, day in enumerate(days)))
    steps.engage(period.project, verifier)
    submission = steps.in_review(period, verifier)

    page = visit(verifier)
    page.goto(step_url(submission.pk, activity.pk, "EC_PJ[]@2024"))
    page.locator(".parts").get_by_role("link", name="7,770").click()
    box = page.get_by_role("checkbox", name="Row of 2 Mar 2024 (S-2)")
    box.click()
    expect(box).to_be_checked()
    expect(box).to_be_focused()

    page.get_by_role("searchbox", name="Reference").fill("S-57")
    page.get_by_role("button", name="Find").click()
    page.get_by_role("link", name="29 Mar 2024").click()
    page.get_by_role("link", name="Raise a finding").click()
    page.get_by_label("CL: something must be clarified").check()
    page.get_by_label("What you found").fill("The slip says 175.")
    page.get_by_role("button", name="Send it to the developer").click()
    expect(page.get_by_role("link", name="(S-57): Amount 157 kWh")).to_be_visible()

    page.get_by_role("link", name="Where to look first").click()
    page.locator("summary", has_text="Electricity used").first.click()
    expect(page.get_by_role("link", name="Rows checked 1 / 60")).to_be_visible()
