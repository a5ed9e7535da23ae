"""Three fictional users bring their own workbooks, as they are."""

from datetime import date
from fractions import Fraction
from pathlib import Path

import openpyxl
from playwright.sync_api import expect

from tests import factories
from tests.browser.importing import accept, decide, upload
from tests.imports.pages import sites
from tests.reports.dossiers import pdf_text
from tests.reports.worker import work
from tgo_portal.calculation.dossier.building import live_dossier

PIG_FARM, TEN_FARMS = sites.JOURNEYS / "pig-farm.xlsx", sites.JOURNEYS / "ten-farms.xlsx"
FOOD_BANK = sites.JOURNEYS / "food-bank-log.xlsx"
COLUMNS = [
    ("N_p", "sow"),
    ("N_p", "fattening"),
    ("N_da", "fattening"),
    ("nd", ""),
    ("EG_PJ", ""),
    ("EC_PJ", ""),
]


def in_the_sheet(file, name, period):
    """Columns B to G of a farm's monthly sheet, read without the portal."""
    rows = openpyxl.load_workbook(file)[name].iter_rows(5, 16, 2, 7, values_only=True)
    return {
        (*series, month): 0 if value == "-" else value
        for month, row in zip(period.span.months, rows, strict=True)
        for series, value in zip(COLUMNS, row, strict=True)
        if value not in (None, "")
    }


def in_the_portal(activity):
    return {tuple(reading.cell): reading.value for reading in activity.readings.all()}


def answer_questions(page):
    """Say that a dash means 0 and that the figures are right, and count the decisions."""
    decisions = 0
    while page.locator(".questions").count() and decisions <= 5:
        decide(page, page.locator("#question-1").locator("[value=zero], [value=keep]"))
        decisions += 1
    return decisions


def thai_report(page, period):
    page.goto(f"/periods/{period.pk}/report/")
    page.get_by_role("button", name="บันทึกและจัดทำรายงาน").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    work()
    with page.expect_download() as download:
        page.get_by_role("link", name="รายงาน (.pdf)").click()
    return pdf_text(Path(download.value.path()).read_bytes())


def test_a_farms_monthly_sheet_takes_few_decisions_and_then_none(visit, developer, project):
    period, farm, page = sites.fiscal_2568(project), sites.pig_farm(project), visit(developer)
    upload(page, period, farm, PIG_FARM)
    assert answer_questions(page) <= 5
    accept(page)
    assert in_the_portal(farm) == in_the_sheet(PIG_FARM, "สรุปรายเดือน", period)

    farm.readings.filter(slot__gte="2025-03").delete()  # as if the file had grown since February
    upload(page, period, farm, PIG_FARM)
    expect(page.get_by_text("Read with the layout saved from pig-farm.xlsx")).to_be_visible()
    accept(page)
    assert in_the_portal(farm) == in_the_sheet(PIG_FARM, "สรุปรายเดือน", period)


def test_one_farms_gap_stays_a_gap_and_the_next_farm_takes_one_click(visit, developer, project):
    period, page = sites.fiscal_2568(project), visit(developer)
    first, second = sites.pig_farm(project, "ฟาร์ม 1"), sites.pig_farm(project, "ฟาร์ม 2")
    upload(page, period, first, TEN_FARMS)
    assert answer_questions(page) <= 5
    accept(page)
    assert ("N_p", "sow", "2025-09") not in in_the_portal(first)
    assert in_the_portal(first) == in_the_sheet(TEN_FARMS, "ฟาร์ม 1", period)

    upload(page, period, second, TEN_FARMS)
    accept(page)
    assert in_the_portal(second) == in_the_sheet(TEN_FARMS, "ฟาร์ม 2", period)


def test_a_food_banks_log_becomes_a_thai_report(visit, developer, project):
    trips = list(openpyxl.load_workbook(FOOD_BANK).active.iter_rows(2, values_only=True))
    food = sum(Fraction(str(kg)) / 1000 for _day, _donor, kg, _vehicle, _km in trips)
    hauling = sum(
        Fraction(str(kg)) / 1000 * km * Fraction(sites.VEHICLES[vehicle]) / 1000
        for _day, _donor, kg, vehicle, km in trips
    )
    # A tonne landfilled gives 7.14 × 0.1 t, and is hauled 40 km at 0.1 kg/tkm. 5% is not eaten.
    landfill = food * Fraction("0.714")
    reduction = landfill + food * 40 * Fraction("0.1") / 1000 - hauling - landfill * 5 / 100

    period = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    page = visit(developer, language="th")
    upload(page, period, sites.food_bank(project), FOOD_BANK)
    accept(page)
    assert f"{float(reduction):,.2f}" in thai_report(page, period)
    assert live_dossier(period).totals.total["credits"] == int(reduction)


def test_a_farms_batch_sheet_becomes_a_thai_report(visit, developer, project):
    # Each batch has the mean of its two counts until the day before its sale. Each calendar year
    # has its own mean herd, which is multiplied by that year's days of running.
    herds = {92: Fraction(3965), 268: (55 * 3965 + 147 * 3970 + 9 * Fraction("3972.5")) / 273}
    baseline = Fraction("0.000668") * Fraction("0.94") * Fraction("0.8")
    leak = Fraction("0.1") * Fraction("0.00067") * Fraction("0.9")
    per_pig_day = Fraction(60, 50) * Fraction("0.3") * Fraction("0.45") * 25 * (baseline - leak)
    years = [herd * days * per_pig_day for days, herd in herds.items()]

    period, farm = (
        sites.fiscal_2568(project),
        sites.pig_farm(project, herds=["fattening"], meters=()),
    )
    factories.fill(period, farm, "nd", [31, 30, 31, 31, 28, 31, 30, 29, 30, 31, 28, 30])
    factories.fill(period, farm, "MS_BL", 1)
    factories.fill(period, farm, "MS_P", "0.9")
    page = visit(developer, language="th")
    upload(page, period, farm, PIG_FARM)
    page.get_by_role("link", name="รุ่นหมูขุน").click()
    decide(page, page.locator("[name=sheets][value=only]"))
    accept(page)
    assert f"{float(sum(years)):,.2f}" in thai_report(page, period)
    assert live_dossier(period).totals.total["credits"] == sum(map(int, years))
