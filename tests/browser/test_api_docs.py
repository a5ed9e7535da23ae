import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import factories


def make_token(page, user, name):
    page.goto(f"/organisations/{factories.organisation_of(user).pk}/")
    page.get_by_role("link", name="API tokens").click()
    page.get_by_label("Name of the system").fill(name)
    page.get_by_role("button", name="Make the token").click()
    return page.get_by_label(f"Token for {name}").input_value()


def test_a_programmer_with_only_a_token_tries_a_route_until_it_is_revoked(
    visit, developer, project, live_server
):
    owner, programmer, fetched = visit(developer), visit(), []
    secret = make_token(owner, developer, "Gas meter")

    programmer.on("request", lambda request: fetched.append(request.url))
    programmer.goto("/api/v1/docs")
    programmer.get_by_role("button", name="Authorize", exact=True).click()
    programmer.locator(".modal-ux input").fill(secret)
    programmer.get_by_role("button", name="Apply credentials").click()
    programmer.get_by_role("button", name="Close", exact=True).click()
    programmer.get_by_text("List Projects").click()
    programmer.get_by_role("button", name="Try it out").click()
    programmer.get_by_role("button", name="Execute").click()
    answer = programmer.locator(".live-responses-table")
    expect(answer).to_contain_text(project.title_en)

    owner.get_by_role("link", name="Back to the tokens").click()
    expect(owner.get_by_text("Last used")).to_be_visible()
    owner.get_by_role("button", name="Revoke", exact=True).click()
    owner.get_by_role("button", name="Revoke for good").click()
    expect(owner.get_by_role("status")).to_contain_text("no longer works")
    programmer.get_by_role("button", name="Execute").click()
    expect(answer).to_contain_text("bad_token")
    assert all(url.startswith(live_server.url) for url in fetched)


@pytest.mark.parametrize(("language", "width"), [("en", 1280), ("th", 390)])
def test_the_reference_is_readable(visit, language, width):
    page = visit(language=language, width=width)
    page.goto("/api/v1/docs")
    page.get_by_text("Save Readings").click()
    expect(page.get_by_text("Sending the same again changes nothing.")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    found = Axe().run(page).response["violations"]
    serious = [v for v in found if v["impact"] in {"serious", "critical"}]
    assert [(v["id"], node["html"]) for v in serious for node in v["nodes"]] == []
