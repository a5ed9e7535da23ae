"""From a quick estimate to a PDD draft, registration, and a first period against the forecast."""

from pathlib import Path

from playwright.sync_api import expect

from tests.reports.dossiers import pdf_text

# For each MWh generated, 0.9 × 3,600 × 0.0007168 / (35.9 × 0.4) × 28 = 4.528419 tCO2e.
#   The estimate: 4,000 MWh a year gives 18,113.68, less 50 MWh × 0.4682 = 23.41, so 18,090.27.
#   With 5% growth: 4,000 × (1.05⁷ − 1) / 0.05 = 32,568.03 MWh, so 147,317.83, or 21,045.40 a year.
#   In 2024, 3,600 MWh is 1,811.37 t less, and 60 MWh used is 4.68 t less: 16,274.22.


def estimate(page):
    page.goto("/estimates/?code=T-VER-S-METH-11-02")
    page.fill("[name='figure:EG_PJ:']", "4,000 MWh")
    page.locator("details:has([name='figure:EC_PJ:']) > summary").click()
    page.fill("[name='figure:EC_PJ:']", "50,000")
    expect(page.get_by_text("18,090.27").first).to_be_visible()
    page.get_by_text("Change what we assumed").click()
    page.fill("[name=start]", "01/01/2024")
    page.fill("[name=name]", "Hillside landfill gas")
    page.fill("[name=location]", "Test province")
    page.get_by_role("button", name="Turn it into a project").click()
    expect(page.locator("#key-figures")).to_contain_text("18,090.27")


def add_growth(page):
    page.locator("[name$='EG_PJ||growth']").fill("5")
    page.get_by_role("button", name="Save and calculate").click()
    expect(page.locator("#key-figures")).to_contain_text("21,045.40")
    expect(page.locator("#key-figures")).to_contain_text("Small-scale")


def draft(page):
    page.get_by_role("link", name="PDD draft").click()
    page.get_by_label("1.2 Project boundary").fill("Both closed cells and the engine house.")
    page.get_by_role("button", name="Save", exact=True).first.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF, English").click()
    return " ".join(pdf_text(Path(download.value.path()).read_bytes()).split())


def register(page):
    page.get_by_role("link", name="Forecast", exact=True).click()
    page.get_by_label("T-VER registration number").fill("T-2024-001")
    page.get_by_role("button", name="Register this forecast").click()


def monitor(page):
    page.get_by_role("link", name="Open a monitoring period").first.click()
    page.get_by_role("button", name="Open").click()
    for month in range(1, 13):
        page.fill(f'[data-cell="EG_PJ||2024-{month:02}"]', "300000")
        page.fill(f'[data-cell="EC_PJ||2024-{month:02}"]', "5000")
    page.keyboard.press("Enter")
    expect(page.locator('[data-figure="ER@2024"]')).to_have_text("16,274.22")
    page.get_by_role("link", name="Results", exact=True).click()


def test_a_project_goes_from_an_estimate_to_its_first_comparison(visit, developer):
    page = visit(developer)
    estimate(page)
    add_growth(page)
    text = draft(page)
    assert "Both closed cells and the engine house." in text
    assert "147,317.83" in text
    register(page)
    monitor(page)
    rows = page.locator("#against-forecast tr")
    expect(rows.nth(1).locator("td")).to_have_text(["4,000,000", "3,600,000", "−1,811.37"])
    expect(rows.nth(2).locator("td")).to_have_text(["50,000", "60,000", "−4.68"])
    expect(rows.last.locator("td")).to_have_text(["18,090.27", "16,274.22", "−1,816.05"])
