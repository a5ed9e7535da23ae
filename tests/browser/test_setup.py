from playwright.sync_api import expect

from tests.factories import PASSWORD


def test_an_expired_login_loses_nothing_that_was_typed(visit, developer, project):
    page = visit(developer)
    page.goto(f"/projects/{project.pk}/activities/new/T-VER-S-METH-11-02/")
    page.get_by_label("Name of the activity").fill("Cell 4")
    page.context.clear_cookies(name="sessionid")
    page.get_by_label("Electricity generated").check()
    expect(page.get_by_role("alert")).to_contain_text("signed out")

    other = page.context.new_page()
    other.goto("/accounts/login/")
    other.fill("[name=login]", developer.email)
    other.fill("[name=password]", PASSWORD)
    other.press("[name=password]", "Enter")
    other.wait_for_url(lambda url: "login" not in url)

    page.get_by_role("button", name="Save and continue").click()
    expect(page.get_by_role("heading", name="Cell 4")).to_be_visible()
    assert project.activities.get().sources == [["EG_PJ", ""]]
