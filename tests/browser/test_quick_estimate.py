from playwright.sync_api import expect


def test_the_estimate_follows_the_typing_and_loses_none_of_it(visit, developer):
    page = visit(developer)
    page.get_by_role("link", name="Quick estimate").click()
    page.get_by_role("link", name="Swine").click()
    page.locator("[name='figure:N_p:fattening']").press_sequentially("400")
    expect(page.locator("#headline")).to_contain_text("257 tCO₂e")
    page.keyboard.type("0")
    expect(page.locator("#headline")).to_contain_text("2,572 tCO₂e")

    page.get_by_text("Energy used").click()
    page.locator("[name='figure:EC_PJ:']").fill("1,000 MWh")
    page.get_by_role("textbox", name="combined-margin").fill("0.5")
    expect(page.locator("#headline")).to_contain_text("2,072 tCO₂e")
