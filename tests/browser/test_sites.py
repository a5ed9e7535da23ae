"""Pasting a table of sites, and going from the board to a month in the grid."""

from playwright.sync_api import expect

from tests import factories
from tests.sites.farms import make_farm


def test_a_pasted_table_is_mended_and_saved_and_the_board_leads_to_a_month(visit, developer):
    project = factories.make_project(developer, form="bundled")
    first, period = make_farm(project, "First"), factories.make_period(project)
    page = visit(developer, width=390)
    page.goto(f"/activities/{first.pk}/values/")
    page.get_by_role("button", name="Save and add more sites like it").click()
    page.fill("[name=table]", "Name\tW_i fattening\nSecond\tsixty\nThird")
    page.wait_for_selector(".faulty-cell:text('sixty')")
    page.fill("[name=note]", "Weighed")
    page.fill("[name=table]", "Name\tW_i fattening\nSecond\t62\nThird")
    page.get_by_role("button", name="Save 2 sites").click()
    page.wait_for_selector("text=Sites added: 2.")

    page.goto(f"/periods/{period.pk}/sites/?q=third")
    page.get_by_role("link", name="Sep 2024: Missing").click()
    page.wait_for_url("**/readings/**")
    expect(page.locator("[data-slot='2024-09'] input:focus")).to_be_visible(timeout=30_000)
