"""A developer, a verifier and a reviewer, from the invitation to the verification report."""

import re
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.factories import make_user, organisation_of
from tests.reports.dossiers import pdf_text
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.verification import integrity

LOG = b"month,kWh\n2024-02,500000\n2024-03,480000\n"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("main").get_by_role("link", name=name).first.click()


def check_accessible(page):
    page.wait_for_load_state()
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()


def engage_and_submit(page, period, body):
    page.goto(f"/periods/{period.pk}/verification/")
    follow(page, "No verification body is engaged.")
    page.get_by_label("Verification body").select_option(label=body.name)
    press(page, "Invite the body")
    follow(page, "1 Jan 2024 – 31 Dec 2024")
    press(page, "Submit for verification")
    expect(page.locator("[aria-current=step]")).to_have_text("Submitted")
    check_accessible(page)


def accept(page):
    page.goto("/verification/")
    follow(page, "Accept or decline")
    check_accessible(page)
    page.get_by_label("I declare that").check()
    press(page, "Accept the engagement")


def start_review(page):
    page.goto("/verification/")
    check_accessible(page)
    follow(page, "1 Jan 2024 – 31 Dec 2024")
    check_accessible(page)
    press(page, "Start the review")


def raise_car(page):
    page.get_by_role("checkbox", name="Jan 2024").first.click()
    expect(page.locator("#coverage")).to_contain_text("8%")
    check_accessible(page)
    follow(page, "Check one by one")
    press(page, "Agrees")
    expect(page.locator(".excerpt")).to_contain_text("480000")  # March's log, beside its figure
    check_accessible(page)
    follow(page, "Try another figure")
    page.get_by_role("textbox", name="Mar 2024").fill("480 MWh")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Not material.")).to_be_visible()
    check_accessible(page)
    follow(page, "Raise a finding")
    page.get_by_label("CAR:").check()
    press(page, "Send it to the developer")
    expect(page.get_by_text("has 500,000 kWh, but 480 MWh was found")).to_be_visible()
    check_accessible(page)


def decide(page, choice):
    follow(page, "Decision")
    page.get_by_label(choice).check()
    page.get_by_label("Remarks").fill("As in the findings")


def correct_and_resubmit(page, period):
    page.get_by_role("link", name="Notifications").click()
    follow(page, "Raised CAR-1")
    page.get_by_label("Your reply").fill("It was mistyped")
    file = {"name": "bill.pdf", "mimeType": "application/pdf", "buffer": steps.PDF}
    page.get_by_label("Attachment").set_input_files(file)
    press(page, "Send the reply")
    follow(page, "Change this value")
    page.fill('[data-cell="EG_PJ||2024-03"]', "480,000")
    page.keyboard.press("Enter")
    expect(page.locator('[data-figure="ER@2024"]')).to_have_text("27,035.00")
    steps.explain_all(period)  # March's file was given for the old figure
    page.get_by_role("link", name="Verification", exact=True).click()
    expect(page.get_by_role("row", name="Mar 2024")).to_contain_text("480,000 kWh")
    page.get_by_label("What changed in this version").fill("March, as in CAR-1")
    press(page, "Submit for verification")
    expect(page.get_by_role("button", name="Withdraw")).to_be_visible()


def close_car(page):
    expect(page.locator("#coverage")).to_contain_text("2 / 24")  # ticked in version 1
    follow(page, "Changes")
    expect(page.get_by_role("row", name="Emission reduction")).to_contain_text("−90.57")
    check_accessible(page)
    follow(page, "Findings")
    follow(page, "CAR-1")
    expect(page.get_by_role("link", name="bill.pdf")).to_be_visible()
    page.get_by_label("Your reply").fill("It now matches the log")
    press(page, "Reply and close the finding")


def check_the_sample(page):
    """Agree with every item but April's generation, which is 20 MWh too high as well."""
    follow(page, "Draw a sample")
    page.get_by_label("Seed").fill("journey")
    press(page, "Draw the sample")
    progress = page.get_by_role("progressbar").first
    expect(page.get_by_role("button", name="Agrees")).to_be_visible()
    for done in range(int(progress.get_attribute("value")), int(progress.get_attribute("max"))):
        expect(progress).to_have_attribute("value", str(done))
        page.wait_for_load_state()
        if page.locator("#tick-form [name=address]").input_value().endswith("EG_PJ[]=2024-04"):
            page.keyboard.press("d")
            page.keyboard.type("480 MWh\n")
        else:
            page.keyboard.press("a")
    expect(page.get_by_text("The sample is finished.")).to_be_visible()


def propose_fewer_tonnes(page):
    follow(page, "Decision")
    page.get_by_label("Positive opinion").check()
    expect(page.get_by_label("Credits verified for 2024")).to_have_value("26,944")
    check_accessible(page)
    press(page, "Send it for independent review")
    expect(page.get_by_text("Say why fewer tonnes are verified")).to_be_visible()
    page.get_by_label("Why fewer tonnes are verified").fill("April is above its invoice")
    press(page, "Send it for independent review")
    expect(page.get_by_text("awaits its independent review")).to_be_visible()


def approve(page):
    page.goto("/verification/")
    expect(page.get_by_role("heading", name="Awaiting your independent review")).to_be_visible()
    follow(page, "1 Jan 2024 – 31 Dec 2024")
    expect(page.get_by_role("row", name="2024")).to_have_text(re.compile(r"27,034\s+26,944"))
    check_accessible(page)
    page.get_by_label("Comments").fill("Retraced April")
    page.get_by_label("I did none of this work").check()
    press(page, "Approve and give the opinion")
    expect(page.get_by_text("Credits of 26,944 tCO₂e are verified.")).to_be_visible()


def test_a_period_is_corrected_sampled_reviewed_and_verified_for_less(
    visit, filled_period, activity, developer, verifier
):
    """By hand: 20 MWh less is 90.568 tCO₂e less, so ER is 27,034.998, and then 26,944.430."""
    steps.support(filled_period, activity, content=LOG, name="log.csv")
    steps.explain_all(filled_period)
    reviewer = make_user(Role.VERIFIER, organisation_of(verifier))
    own, desk = visit(developer), visit(verifier)
    engage_and_submit(own, filled_period, organisation_of(verifier))
    accept(desk)
    start_review(desk)
    raise_car(desk)
    decide(desk, "Positive opinion")
    press(desk, "Send it for independent review")
    expect(desk.locator(".alert-danger:visible")).to_have_text("CAR-1 is still open.")
    desk.get_by_label("Return it for correction").check()
    press(desk, "Record the decision")
    expect(desk.get_by_text("Your decision is recorded")).to_be_visible()

    correct_and_resubmit(own, filled_period)
    start_review(desk)
    close_car(desk)
    check_the_sample(desk)
    propose_fewer_tonnes(desk)
    own.reload()
    expect(own.locator("[aria-current=step]")).to_have_text("In review")
    approve(visit(reviewer))

    own.reload()
    expect(own.locator(".stat.main")).to_have_text("Credits verified 26,944 tCO₂e")
    with own.expect_download() as download:
        follow(own, "Verification report: English (PDF)")
    text = " ".join(pdf_text(Path(download.value.path()).read_bytes()).split())
    fingerprint = filled_period.snapshots.get(version=2).sha256
    for words in ("CAR-1", "It now matches the log", "26,944", "April is above", fingerprint):
        assert words in text
    assert "Retraced April" not in text
    assert list(integrity.faults()) == []
