from decimal import Decimal

from playwright.sync_api import expect

from tgo_portal.calculation.service import dossier_for


def test_publishing_a_grid_factor_moves_a_period_by_the_previewed_amount(
    visit, admin, developer, filled_period
):
    before = dossier_for(filled_period)
    page = visit(admin)
    page.goto("/factors/home/")
    lack = page.get_by_role("listitem").filter(has_text="Using the value of 2022")
    lack.get_by_role("link", name="Add this value").click()
    expect(page.get_by_label("Year")).to_have_value("2024")
    page.get_by_label("Year").fill("2567")
    page.get_by_role("textbox", name="Value").fill("0.44")
    page.get_by_label("Source in English").fill("A test notice")
    page.get_by_role("button", name="Save and see the effect").click()

    # 96 MWh × (0.4682 − 0.44) = 2.7072 tonnes.
    cells = page.get_by_role("row").filter(has_text="Test project").get_by_role("cell")
    expect(cells).to_have_text(["27,125.57", "27,128.27", "+2.71", "27,125", "27,128"])
    assert dossier_for(filled_period).totals == before.totals
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("status")).to_contain_text("Published.")

    after = dossier_for(filled_period)
    assert round(after.totals.total["ER"] - before.totals.total["ER"], 9) == Decimal("2.7072")
    for dossier, falls_back in ((before, True), (after, False)):
        codes = [notice.code for notice in dossier.activities[0].result.notices]
        assert ("factor_fallback" in codes) is falls_back

    theirs = visit(developer)
    theirs.get_by_role("link", name="Notifications").click()
    theirs.get_by_role("link", name="(2024) was published").click()
    expect(theirs.get_by_role("main")).to_contain_text("27,128.27")
