"""A conflict, an expired sign-in and a resend, on each kind of form, in one browser and site."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from tests import factories
from tests.report_content import uploads
from tests.verification import steps
from tgo_portal.form_guard.models import KeptForm, Receipt
from tgo_portal.monitoring.models import Practice
from tgo_portal.projects.models import Activity
from tgo_portal.report_content.queries import content_of
from tgo_portal.verification.models import Finding

DONE = "That was already done"
PDF = {"name": "invoice.pdf", "mimeType": "application/pdf", "buffer": steps.PDF}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def send(page, name):
    page.wait_for_load_state()  # or this page's own load could be taken for the next one's
    with page.expect_event("load"):
        press(page, name)


def expire(page):
    page.context.clear_cookies(name="sessionid")


def sign_in(page, user):
    page.fill("[name=login]", user.email)
    page.fill("[name=password]", factories.PASSWORD)
    page.press("[name=password]", "Enter")
    expect(page.get_by_text("It is back in the form")).to_be_visible()


def keep(page, side):
    for choice in page.get_by_label(side).all():
        choice.check()
    press(page, "Save with these choices")


def send_twice(page, button):
    """Send, go back, and send again. A page with no cache is fetched anew and refilled."""
    send(page, button)
    page.go_back()
    send(page, button)
    expect(page.get_by_text(DONE)).to_be_visible()


def open_in(url, *pages):
    for page in pages:
        page.goto(url)


def plain_form(page, other, user, project):
    open_in(reverse("projects:edit", args=[project.pk]), page, other)
    other.fill("[name=owner]", "Their owner")
    other.fill("[name=location]", "Nan")
    send(other, "Save")
    page.fill("[name=owner]", "My owner")
    expire(page)
    send(page, "Save")
    sign_in(page, user)
    expect(page.locator("[name=location]")).to_have_value("Nan")
    page.fill("[name=location]", "Nan town")  # what the page has shown is no conflict
    send(page, "Save")
    expect(page.locator(".edit-conflict")).to_contain_text(["Their owner"])
    expect(page.locator(".edit-conflict")).to_have_count(1)
    page.go_back()  # to a page that is fetched anew, and must not now save over theirs
    send(page, "Save")
    keep(page, "Keep mine")
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    page.fill("[name=title_en]", "Renamed")
    send_twice(page, "Save")
    project.refresh_from_db()
    assert (project.owner, project.location) == ("My owner", "Nan town")


def going_back_to_undo(page, other, project):
    """The page that Back fetches shows a later change, and the user types the old value again."""
    open_in(reverse("projects:edit", args=[project.pk]), page, other)
    before = page.input_value("[name=location]")
    page.fill("[name=owner]", "Next owner")
    send(page, "Save")
    other.fill("[name=location]", "Phrae")
    send(other, "Save")
    page.go_back()
    expect(page.locator("[name=location]")).to_have_value("Phrae")
    page.fill("[name=location]", before)
    send_twice(page, "Save")
    project.refresh_from_db()
    assert (project.owner, project.location) == ("Next owner", before)


def narrative_with_rows_and_a_file(page, other, user, period):
    photo = {"name": "flare.png", "mimeType": "image/png", "buffer": uploads.plain("red").read()}
    open_in(reverse("reports:period", args=[period.pk]), page, other)
    page.fill("[name=operation]", "Mine\n\n- one")
    page.get_by_text("Monitoring team and signatures").click()
    team = page.get_by_role("group", name="Monitoring team", exact=True)
    team.get_by_label("Job title").fill("Engineer")
    team.get_by_role("button", name="Add a person").click()
    team.get_by_label("Job title").last.fill("Operator")
    page.set_input_files("[name=photo]", photo)
    expire(page)
    send(page, "Save")
    sign_in(page, user)
    expect(page.get_by_text("Choose these again: flare.png")).to_be_visible()
    page.set_input_files("[name=photo]", photo)
    other.fill("[name=operation]", "Theirs")
    send(other, "Save")
    expect(other.get_by_text("Saved.", exact=True)).to_be_visible()
    send(page, "Save")
    expect(page.locator("textarea")).to_have_value("Mine\n\n- one")
    page.fill("textarea", "Mine\nand theirs")
    page.get_by_label("Choose these again: flare.png").set_input_files(photo)
    keep(page, "Keep mine")
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    page.fill("[name=changes]", "None")
    send_twice(page, "Save")
    period.refresh_from_db()
    content = content_of(period)
    assert (period.operation, len(content.photos)) == ("Mine\nand theirs", 1)
    assert [person.position for person in content.team] == ["Engineer", "Operator"]


def htmx_form(page, other, user, period):
    def type_in(tab, place, words):
        box = tab.locator("#practices form textarea, #practices form [type=text]").nth(place)
        box.fill(words)
        with tab.expect_response("**/practices/"):
            box.blur()

    def stated():
        return {words for one in Practice.objects.all() for words in (one.source, one.method)}

    open_in(reverse("reports:period", args=[period.pk]), page, other)
    type_in(other, 0, "Their meter")
    type_in(page, 1, "Daily")
    type_in(page, 1, "Weekly")
    assert stated() == {"Their meter", "Weekly"}
    type_in(page, 0, "My meter")
    expect(page.locator("[data-conflict]")).to_contain_text("Their meter")
    keep(page, "Keep mine")
    expect(page.locator("[data-conflict]")).to_have_count(0)
    assert stated() == {"My meter", "Weekly"}

    page.reload()
    expire(page)
    type_in(page, 1, "Monthly")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Sign in in another tab").click()
    opened.value.fill("[name=login]", user.email)
    opened.value.fill("[name=password]", factories.PASSWORD)
    opened.value.press("[name=password]", "Enter")
    expect(opened.value.locator("#practices [role=status]")).to_contain_text("Saved")
    opened.value.close()
    assert stated() == {"My meter", "Monthly"}


def set_up(page, other, user, project):
    page.goto(reverse("projects:add_activity", args=[project.pk, factories.LANDFILL_GAS]))
    page.get_by_label("Name of the activity").fill("Cell 4")
    page.get_by_label("Electricity generated").check()
    method = page.locator("[name='method:EG_PJ|']")  # which only the redrawn form has
    with page.expect_response(lambda response: response.request.method == "POST"):
        method.select_option("entries")
    expire(page)
    send(page, "Save and continue")
    sign_in(page, user)
    expect(method).to_have_value("entries")
    page.wait_for_load_state("networkidle")  # the form has redrawn itself, and is still not sent
    expect(page.get_by_text("It is back in the form")).to_be_visible(timeout=1000)
    send(page, "Save and continue")
    expect(page.get_by_role("heading", name="Cell 4")).to_be_visible()

    open_in(page.url, other)
    for tab, value in ((other, "0.41"), (page, "0.43")):
        tab.fill("[name='value:EFF_EG||']", value)
        tab.fill("[name='note:EFF_EG||']", "Bench test")
        send(tab, "Save")
    keep(page, "Keep what is saved now")
    page.wait_for_url(lambda url: "/values/" not in url)
    activity = Activity.objects.get(name="Cell 4")
    assert [str(value.value) for value in activity.setup.values] == ["0.41"]

    page.goto(reverse("projects:add_similar", args=[activity.pk]))
    page.get_by_label("Name of the activity").fill("Cell 5")
    send_twice(page, "Save and continue")
    assert project.activities.filter(name="Cell 5").count() == 1


def finding_reply_and_ticks(page, verifier, submission):
    page.goto(reverse("verification:new_finding", args=[submission.pk]))
    page.fill("[name=text]", "The invoice differs")
    page.locator("[name=kind]").first.check()
    due = timezone.localdate() + timedelta(days=30)
    page.fill("main .day", due.isoformat())  # a box that the browser does not refill
    send_twice(page, "Send it to the developer")
    finding = Finding.objects.get()

    page.goto(finding.get_absolute_url())
    page.fill("[name=text]", "Here it is")
    page.set_input_files("[name=file]", PDF)
    send_twice(page, "Send the reply")
    assert [reply.file_name for reply in finding.replies.all()] == ["invoice.pdf"]

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.goto(reverse("verification:inputs", args=[submission.pk]))
    page.locator(".series").first.evaluate("series => series.open = true")
    tick, receipts = page.locator(".series .tick").first, Receipt.objects.count()
    page.route("**/ticks/", lose_the_answer, times=1)
    tick.click()
    expect(page.get_by_text("The server could not be reached")).to_be_visible()
    for state in ("true", "false", "true"):
        tick.click()
        expect(tick).to_have_attribute("aria-checked", state)
    expect(page.get_by_text(DONE)).to_be_visible()
    assert Receipt.objects.count() == receipts + 3


def test_nothing_typed_is_lost_or_done_twice(visit, developer, verifier, filled_period):
    project = filled_period.project
    page = visit(developer)
    other = visit(factories.make_user(organisation=factories.organisation_of(developer)))
    page.route("**/never", lambda route: route.abort())  # any route turns the cache off
    plain_form(page, other, developer, project)
    going_back_to_undo(page, other, project)
    narrative_with_rows_and_a_file(page, other, developer, filled_period)
    htmx_form(page, other, developer, filled_period)
    second = factories.make_project(developer, title_th="โครงการที่สอง")
    set_up(page, other, developer, second)
    assert not KeptForm.objects.exists()

    steps.engage(project, verifier)
    finding_reply_and_ticks(visit(verifier), verifier, steps.in_review(filled_period, verifier))
