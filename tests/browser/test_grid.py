"""The grid as its user drives it."""

import re
from decimal import Decimal

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from tests import factories
from tgo_portal.monitoring.models import Note, Reading, Status

JANUARY, FEBRUARY, MARCH = (f"EG_PJ||2024-0{month}" for month in (1, 2, 3))
CLICK_AT_ONCE = "link => { link.focus(); link.click(); }"  # before any answer can arrive


class Grid:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.status, self.problems = page.locator("#save-status"), page.locator("#problems")
        self.open()

    def open(self, query=""):
        self.page.goto(self.url + query)
        expect(self.cell(JANUARY)).to_be_editable()

    def cell(self, key):
        return self.page.locator(f'[data-cell="{key}"]')

    def keys(self, *keys):
        """A list is a key to press; a string is typed."""
        for key in keys:
            if isinstance(key, list):
                self.page.keyboard.press("+".join(key))
            else:
                self.page.keyboard.type(key)

    def enter(self, key, text):
        self.cell(key).click()
        self.keys(text, ["Enter"])

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.keys(["ControlOrMeta", "v"])

    def settles(self, state="saved"):
        expect(self.status).to_have_attribute("data-state", state)


@pytest.fixture
def open_grid(visit, developer, period, activity):
    def open_grid(user=developer, **options):
        page = visit(user, **options)
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        return Grid(page, reverse("grid:activity", args=[period.pk, activity.pk]))

    return open_grid


@pytest.fixture
def colleague(developer):
    return factories.make_user(organisation=factories.organisation_of(developer))


def stored():
    return {"|".join(reading.cell): reading.value for reading in Reading.objects.all()}


def sign_in(page, user):
    page.fill("[name=login]", user.email)
    page.fill("[name=password]", factories.PASSWORD)
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/accounts/login/" not in url)


def test_a_year_is_entered_by_keyboard_alone(open_grid):
    grid = open_grid()
    results = grid.page.locator("#figures")
    expect(results).to_contain_text("Provisional")
    expect(grid.cell(JANUARY)).to_be_focused()
    for _ in range(11):
        grid.keys("500000", ["Tab"], "8 MWh", ["Enter"])
    grid.keys("๕๐๐,๐๐๐", ["ArrowRight"], "8000", ["Enter"])
    grid.settles()

    # The figures are worked by hand beside the fixture `filled_period`.
    expect(results.locator('[data-figure="ER@2024"]')).to_have_text("27,125.57")
    expect(results.locator('[data-figure="credits@2024"]')).to_have_text("27,125")
    expect(results).not_to_contain_text("Provisional")
    expect(grid.page.locator('[data-total="EC_PJ||2024"]')).to_have_text("96,000")
    expect(grid.cell("EC_PJ||2024-01")).to_have_value("8,000")


def test_correcting_cancelling_filling_down_and_undoing(open_grid):
    grid = open_grid()
    grid.keys("15", ["Enter"], ["ArrowUp"], ["F2"], ["ArrowLeft"], "0", ["Enter"])
    grid.keys("999", ["Escape"], ["ArrowUp"], ["Shift", "ArrowDown"], ["Shift", "ArrowDown"])
    grid.keys(["Control", "d"])
    grid.settles()
    assert stored() == {JANUARY: 105, FEBRUARY: 105, MARCH: 105}

    grid.keys(["Delete"])
    grid.settles()
    assert stored() == {}

    grid.keys(["Control", "z"], ["Control", "z"])
    grid.settles()
    assert stored() == {JANUARY: 105}

    grid.keys(["Control", "y"])
    grid.settles()
    assert stored() == {JANUARY: 105, FEBRUARY: 105, MARCH: 105}


def test_a_pasted_block_keeps_its_good_cells(open_grid):
    grid = open_grid()
    grid.paste('1,000.5\t0\t77\r\nn/a\t"2 MWh"\t\r\n\t30\t\r\n')
    grid.settles("unsaved")
    assert stored() == {
        JANUARY: Decimal("1000.5"),
        "EC_PJ||2024-01": 0,
        "EC_PJ||2024-02": 2000,
        "EC_PJ||2024-03": 30,
    }
    expect(grid.page.locator("#hint")).to_contain_text("were left out: 1")
    expect(grid.problems).to_contain_text("“n/a” is not a number.")
    expect(grid.cell(FEBRUARY)).to_have_value("n/a")

    expect(grid.page.locator(".just-saved")).to_have_count(0)
    colours = {
        grid.cell(key).evaluate("input => getComputedStyle(input.parentElement).backgroundColor")
        for key in (JANUARY, "EC_PJ||2024-01", FEBRUARY, MARCH)
    }
    assert len(colours) == 4  # saved, zero, refused and empty

    grid.enter(FEBRUARY, "7")
    grid.settles()
    grid.keys(["Control", "Home"], ["Shift", "ArrowDown"], ["Shift", "End"], ["ControlOrMeta", "c"])
    assert grid.page.evaluate("navigator.clipboard.readText()") == "1000.5\t0\n7\t2000"


def test_a_block_with_its_months_and_headers_is_offered_as_an_import(open_grid):
    grid = open_grid()
    for block in ("EG_PJ\n5\n6\n", "2024-01\t5\n", "\tEC_PJ (MWh)\r\nก.พ. 67\t9.1\r\n"):
        grid.paste(block)
        expect(grid.page.locator("[name=pasted]")).to_have_value(re.compile(re.escape(block[:5])))
    grid.page.get_by_role("button", name="Preview it as an import").click()
    grid.page.locator("[name=accept]").click()
    expect(grid.page.get_by_text("Imported 1 reading")).to_be_visible()
    assert stored() == {"EC_PJ||2024-02": 9100}


def test_a_colleagues_edit_is_neither_overwritten_nor_allowed_to_lose_mine(open_grid, colleague):
    mine, theirs = open_grid(), open_grid(colleague)
    mine.page.context.set_offline(True)  # so that this page cannot learn of their edits
    theirs.keys("200", ["Enter"], "201", ["Enter"])
    theirs.settles()
    mine.keys("100", ["Enter"], "101", ["Enter"], "102", ["Enter"])
    mine.page.context.set_offline(False)

    expect(mine.problems).to_contain_text(f"{colleague.name} saved 200 kWh here")
    expect(mine.cell(JANUARY)).to_have_value("100")
    assert stored() == {JANUARY: 200, FEBRUARY: 201, MARCH: 102}

    mine.problems.get_by_role("button", name="Save mine").first.click()
    mine.problems.get_by_role("button", name="Discard mine").click()
    mine.settles()
    expect(mine.cell(FEBRUARY)).to_have_value("201")
    assert stored() == {JANUARY: 100, FEBRUARY: 201, MARCH: 102}


def test_typing_goes_on_through_a_lost_connection(open_grid):
    grid = open_grid()
    grid.page.context.set_offline(True)
    grid.keys("100", ["Enter"], "200", ["Enter"])
    expect(grid.page.get_by_text("The portal cannot be reached")).to_be_visible()
    expect(grid.status).to_have_text("Not saved: 2")
    assert stored() == {}

    grid.page.context.set_offline(False)
    grid.settles()
    expect(grid.page.get_by_text("The portal cannot be reached")).to_be_hidden()
    assert stored() == {JANUARY: 100, FEBRUARY: 200}


def test_half_a_number_survives_a_reload_without_being_saved(open_grid):
    grid = open_grid()
    grid.keys("12")
    grid.open()
    expect(grid.cell(JANUARY)).to_have_value("12")
    expect(grid.problems).to_contain_text("typed but never saved")
    assert stored() == {}
    grid.keys(["F2"], "34", ["Enter"])
    grid.settles()
    assert stored() == {JANUARY: 1234}


def test_an_expired_login_keeps_the_typing_for_its_author_only(open_grid, developer, colleague):
    grid = open_grid()
    Session.objects.all().delete()
    grid.keys("100", ["Enter"])
    grid.page.get_by_role("link", name="Sign in again").click()
    sign_in(grid.page, colleague)
    expect(grid.cell(JANUARY)).to_be_editable()
    expect(grid.cell(JANUARY)).to_have_value("")

    Session.objects.all().delete()
    grid.page.reload()
    sign_in(grid.page, developer)
    expect(grid.page.locator("#hint")).to_contain_text("brought back: 1")
    grid.settles()
    assert [(r.value, r.saved_by) for r in Reading.objects.all()] == [(100, developer)]


def test_signing_in_from_another_tab_lets_the_page_carry_on(open_grid, developer):
    grid = open_grid()
    Session.objects.all().delete()
    grid.keys("100", ["Enter"])
    expect(grid.page.locator("[data-trouble=signed-out]")).to_be_visible()
    other = grid.page.context.new_page()
    other.goto(reverse("account_login"))
    sign_in(other, developer)
    other.close()
    grid.settles()
    assert stored() == {JANUARY: 100}


def test_a_period_closed_meanwhile_says_so(open_grid, period):
    grid = open_grid()
    period.status = Status.SUBMITTED
    period.save()
    grid.keys("100", ["Enter"])
    expect(grid.page.get_by_text("nothing more can be saved")).to_be_visible()
    expect(grid.cell(JANUARY)).to_have_value("100")
    assert stored() == {}


def test_a_link_opens_a_cell_with_its_history_and_note(open_grid, period, activity, developer):
    factories.fill(period, activity, "EG_PJ", [1, 2, 3])
    grid = open_grid()
    grid.open("?cell=EG_PJ%7C%7C2024-02")
    grid.keys("9.1 MWh", ["Enter"], ["ArrowUp"], ["Alt", "Enter"], "Meter <b>replaced", ["Escape"])
    history = grid.page.locator("#cell-history li")
    expect(history.first).to_contain_text("Meter <b>replaced")
    expect(history.nth(1)).to_contain_text(f"2 → 9,100 kWh Entered as 9.1 MWh {developer.name}")
    expect(grid.cell(FEBRUARY)).to_be_focused()
    assert Note.objects.get().slot == "2024-02"


def test_a_reading_is_marked_as_estimated_and_back(open_grid, period, activity):
    factories.fill(period, activity, "EG_PJ", [1, 2, 3])
    grid = open_grid()
    page, marked = grid.page, grid.page.locator(".grid .estimated input")
    grid.cell(FEBRUARY).click()
    page.get_by_text("Mark as estimated").click()
    page.get_by_label("Days estimated, of 29").fill("30")
    page.get_by_label("Details of the estimate").fill("From the hours run")
    page.get_by_role("button", name="Save the estimate").click()
    expect(page.locator("#cell-estimate output")).to_contain_text("from 1 to 29")
    page.get_by_label("Days estimated, of 29").fill("3")
    page.get_by_role("button", name="Save the estimate").click()
    expect(marked).to_have_attribute("data-cell", FEBRUARY)
    page.get_by_role("button", name="It was measured").click()
    expect(marked).to_have_count(0)


def test_one_file_supports_a_range_of_cells(open_grid, period, activity):
    factories.fill(period, activity, "EG_PJ", [1, 2, 3, 0])
    grid = open_grid()
    lacking = grid.page.locator(".grid .unsupported input")
    expect(lacking).to_have_count(3)
    grid.cell(JANUARY).drag_to(grid.cell(FEBRUARY))
    expect(grid.page.locator("#cell-evidence [name=cell]").last).to_have_value(FEBRUARY)
    bill = {"name": "bill.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4 a test bill"}
    grid.page.set_input_files("#cell-evidence [type=file]", bill)
    grid.page.get_by_role("button", name="Attach", exact=True).click()
    expect(lacking).to_have_count(1)
    expect(lacking).to_have_attribute("data-cell", MARCH)


def test_a_link_waits_for_the_last_value(open_grid, period):
    grid = open_grid()
    results = grid.page.get_by_role("link", name="Results", exact=True)
    grid.keys("1,5")
    grid.page.evaluate(CLICK_AT_ONCE, results.element_handle())
    expect(grid.problems).to_contain_text("“1,5” is not a number.")

    grid.cell(JANUARY).fill("1.5")
    grid.page.evaluate(CLICK_AT_ONCE, results.element_handle())
    expect(grid.page).to_have_url(period.get_absolute_url())
    assert stored() == {JANUARY: Decimal("1.5")}


def test_a_phone_has_a_form_for_one_month(open_grid, period, activity):
    for parameter in ("EG_PJ", "EC_PJ"):
        factories.fill(period, activity, parameter, [5])
    grid = open_grid(width=390)
    expect(grid.page.locator("[data-cell]:visible")).to_have_count(2)
    expect(grid.page.get_by_label("Month", exact=True)).to_have_value("2024-02")
    grid.page.get_by_role("button", name="Next month").click()
    grid.enter(MARCH, "30")
    grid.keys("3", ["Enter"])
    grid.settles()
    assert (stored()[MARCH], stored()["EC_PJ||2024-03"]) == (30, 3)
    assert grid.page.evaluate("document.documentElement.scrollWidth") == 390
