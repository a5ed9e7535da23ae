"""The grid's menu of activities opens, and finds a site by its name."""

from django.urls import reverse
from playwright.sync_api import expect

from tests import factories


def test_a_site_is_found_from_the_grid(visit, developer, project, period):
    for number in range(1, 14):
        factories.make_activity(project, name=f"Cell {number:02}")
    page = visit(developer)
    page.goto(reverse("grid:period", args=[period.pk]))
    page.get_by_role("button", name="Cell 01").click()
    expect(page.get_by_role("link", name="Cell 02")).to_be_visible()
    page.get_by_label("Name of a site").fill("13")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Cell 13")).to_be_visible()
