"""A consultant sets up a bundle of ten farms and imports their one workbook."""

import re
from itertools import groupby
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.test_import_journeys import (
    TEN_FARMS,
    answer_questions,
    in_the_portal,
    in_the_sheet,
)
from tgo_portal.imports.actions import bulk_accepting, bulk_parts
from tgo_portal.projects.models import Project

FARMS = [f"ฟาร์ม {number}" for number in range(1, 11)]


def create_project(page):
    for name, typed in {
        "title_th": "กลุ่มฟาร์มสุกรสมมติ",
        "owner": "สหกรณ์สมมติ",
        "project_type": "การจัดการของเสีย",
        "location": "อำเภอสมมติ",
        "start": "01/10/2024",
        "end": "30/09/2031",
        "expected_er": "12,000",
    }.items():
        page.fill(f"main [name$={name}]", typed)
    page.select_option("[name=form]", "bundled")
    page.get_by_role("button", name="Create the project").click()


def set_up_first_farm(page):
    page.locator("main a[href*='WM-08']").first.click()
    page.fill("main [name=name]", FARMS[0])
    for condition in page.locator("[name=conditions]").all():
        condition.check()
    for choice in (
        '[name="option:baseline"][value=electricity]',
        '[name="items:N_p"][value=sow]',
        '[name="items:N_p"][value=fattening]',
        '[name="option:herd_average"][value=period_days]',
        '[name="source:EC_PJ"]',
    ):
        if not page.is_checked(choice):
            with page.expect_response(re.compile("/activities/new/")):
                page.check(choice)
            expect(page.locator(".htmx-request, .htmx-settling")).to_have_count(0)
    page.get_by_role("button", name="Save and continue").click()
    page.locator('[name^="value:EF_Grid_CM|"]:visible').first.fill("0.5")
    page.locator('[name^="note:EF_Grid_CM|"]').fill("As in the PDD")
    page.get_by_role("button", name="Save and add more sites like it").click()


def add_the_others(page):
    page.fill("[name=table]", "\n".join(FARMS[1:]))
    page.check("[type=checkbox][name=confirmed]")
    page.get_by_role("button", name="Save and import their readings").click()


def import_workbook(page):
    page.fill("[name=end]", "30/09/2025")
    page.set_input_files("[type=file]", TEN_FARMS)
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("#workspace")).to_be_visible()
    assert answer_questions(page) <= 5
    page.get_by_role("button", name="Use for all the sites").click()


def test_ten_farms_take_at_most_eight_screens(visit, developer, monkeypatch):
    monkeypatch.setattr(bulk_parts, "PREVIEW_SECONDS", 0)  # so that the progress bar is used
    monkeypatch.setattr(bulk_accepting, "IMPORT_SECONDS", 0)
    page, visited = visit(developer), []
    page.on("framenavigated", lambda frame: visited.append(urlsplit(frame.url).path))
    page.get_by_role("link", name="New project").first.click()
    create_project(page)
    set_up_first_farm(page)
    add_the_others(page)
    import_workbook(page)

    expect(page.locator(".parts tbody tr")).to_have_count(10)
    with_gaps = page.locator(".parts tbody tr:has(.missing)")
    expect(with_gaps.locator("th")).to_have_text(["ฟาร์ม 1"])
    expect(with_gaps).to_contain_text("Missing in Sep 2025: Head count on days in the pens: Sow")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.locator("main > .alert-success")).to_contain_text("Sites: 10", timeout=30_000)

    screens = [path for path, _visits in groupby(visited)]
    assert len(screens) <= 8, screens
    project = Project.objects.get(title_th="กลุ่มฟาร์มสุกรสมมติ")
    period, farms = project.periods.get(), list(project.activities.all())
    assert [farm.name for farm in farms] == FARMS
    for farm in farms:
        assert farm.is_eligible
        assert in_the_portal(farm) == in_the_sheet(TEN_FARMS, farm.name, period)
    assert ("N_p", "sow", "2025-09") not in in_the_portal(farms[0])
