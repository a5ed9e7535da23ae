"""1,000 kWh generated earns 4.528 t. 10,000 kWh used costs 4.857 t in 2022, 4.682 t later."""

import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.engine.cells import Cell
from tests.factories import developer_of, fill, make_activity, make_project
from tests.grid.pages import close, make_biomass, year
from tests.verification import steps
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.models import Status
from tgo_portal.verification.actions.submissions import certify
from tgo_portal.verification.credits import PeriodCredits, Stage

PAGE = reverse("dashboard:credits")


def enter(period, activity, *readings):
    changes = [ReadingChange(Cell(name, "", month), Decimal(kwh)) for name, month, kwh in readings]
    user = developer_of(period.project)
    save_readings(period=period, activity=activity, changes=changes, user=user)


def by_year(client):
    years = client.get(PAGE).context["portfolio"].by_year
    return {number: list(added.stages.values()) for number, added in years.items()}


def sheets(client):
    content = b"".join(client.get(reverse("dashboard:credits_workbook")).streaming_content)
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets


def rows(sheet):
    return [list(row) for row in sheet.iter_rows(min_row=5, values_only=True) if any(row)]


@pytest.fixture
def with_deficits(project, activity):
    """2023 owes 47 t. Then 2024 earns 45, 2025 owes 5 and 2026 earns 90, which leaves 83."""
    first, second = year(project, 2023), year(project, 2024, 2026)
    enter(first, activity, ("EC_PJ", "2023-01", 100_000))
    close(first, Status.VERIFIED)
    readings = [("EG_PJ", "2024-01", 10_000), ("EC_PJ", "2025-01", 10_000)]
    enter(second, activity, *readings, ("EG_PJ", "2026-01", 20_000))


def test_a_deficit_is_taken_from_the_oldest_years(signed_in, with_deficits):
    assert by_year(signed_in) == {
        **{number: [0, 0, 0, 0] for number in (2023, 2024, 2025)},
        2026: [83, 0, 0, 0],
    }


def test_the_workbook_reconciles_each_year_with_its_er(signed_in, with_deficits, project):
    steps.certified_elsewhere(project, 2022, tonnes=500)
    projects, years, periods = sheets(signed_in)
    assert [row[5:12] for row in rows(periods)] == [
        [2022, "Certified", 500, 0, 0, 0, 500],
        [2023, "Verified", -47, 47, 0, 0, 0],
        [2024, "Unsubmitted", 45, -45, 0, 0, 0],
        [2025, "Unsubmitted", -5, 5, 0, 0, 0],
        [2026, "Unsubmitted", 90, -7, 0, 0, 83],
        [None, None, 583, 0, 0, 0, 583],
    ]
    assert "recorded by the developer" in rows(periods)[0][-1]
    assert rows(projects)[-1][3:9] == rows(years)[-1][1:7] == [83, 0, 0, 500, 583, 500]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(st.integers(-99, 99), min_size=1, max_size=7), st.integers(0, 200), st.integers(0, 99)
)
def test_the_years_always_add_up_to_the_period(tonnes, deficit, withheld):
    claimed = max(sum(tonnes) - deficit, 0)
    issued = max(claimed - withheld, 0)
    earned = dict(enumerate(map(Decimal, tonnes), 2021))
    years = PeriodCredits(None, Stage.CERTIFIED, earned, Decimal(claimed), Decimal(issued)).years
    assert sum(part.credits for part in years) == issued
    for part in years:
        assert 0 <= part.credits <= max(part.earned, 0)
        assert part.earned + part.deficit - part.not_issued == part.credits


def test_a_period_counts_once_whatever_its_versions_and_certificates(
    signed_in, filled_period, verifier, developer
):
    steps.engage(filled_period.project, verifier)
    steps.send_back(steps.in_review(filled_period, verifier), verifier)
    assert by_year(signed_in) == {2024: [27_125, 0, 0, 0]}
    filled_period.refresh_from_db()
    submission = steps.in_review(filled_period, verifier)
    assert by_year(signed_in) == {2024: [0, 27_125, 0, 0]}
    steps.opine(submission, verifier)
    assert by_year(signed_in) == {2024: [0, 0, 27_125, 0]}
    facts = {"reference": "TGO-1", "certified_on": date(2025, 3, 1), "user": developer}
    for tonnes in (2_700, 27_000):
        certify(submission=submission, tonnes=tonnes, **facts)
    assert by_year(signed_in) == {2024: [0, 0, 0, 27_000]}
    assert rows(sheets(signed_in)[2])[0][7:13] == [27_125, 0, 0, -125, 27_000, "TGO-1"]
    assert "27,000 issued" in signed_in.get(filled_period.project.get_absolute_url()).text


def test_credits_certified_elsewhere_are_shared_by_days(signed_in, project):
    """31 days of 2021 and 59 of 2022."""
    steps.certified_elsewhere(project, date(2021, 12, 1), date(2022, 2, 28), tonnes=100)
    assert by_year(signed_in) == {2021: [0, 0, 0, 34], 2022: [0, 0, 0, 66]}
    assert "as recorded by the developer: 100 tCO₂e" in signed_in.get(PAGE).text
    ((_project, added),) = signed_in.get(PAGE, {"year": 2021}).context["page"]
    assert added.total == 34


def test_what_is_unknown_is_marked_and_a_statement_or_a_rival_counts_nothing(
    signed_in, developer, outsider, filled_period
):
    unknown = make_project(developer, start=date(2019, 1, 1), end=date(2025, 12, 31))
    fill(year(unknown, 2019), make_activity(unknown), "EC_PJ", 10)  # with no grid factor on file
    statement, rival = make_project(developer), make_project(outsider)
    make_biomass(statement)
    year(statement, 2023)
    steps.certified_elsewhere(rival, 2022)
    assert by_year(signed_in) == {2019: [0, 0, 0, 0], 2024: [27_125, 0, 0, 0]}
    assert "cannot be calculated yet" in signed_in.get(PAGE).text


@pytest.mark.parametrize("title", ["=1+1", "@SUM(A1)", "https://example.org", "007", "<r>x</r>"])
def test_a_title_stays_text_in_the_workbook(signed_in, developer, title):
    make_project(developer, title_en=title, registration=title)
    for cell in sheets(signed_in)[0][5][:2]:
        assert (cell.value.strip(), cell.data_type, cell.hyperlink) == (title, "s", None)
