from playwright.sync_api import expect


def test_the_language_is_one_click_away(visit, developer):
    page = visit(developer, language="th")
    expect(page.locator("html")).to_have_attribute("lang", "th")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("link", name="Notifications")).to_be_visible()
