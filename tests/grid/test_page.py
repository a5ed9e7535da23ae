import re
from datetime import date

import pytest
from django.urls import reverse

from tests.factories import fill, make_activity, make_period
from tests.grid.pages import close, figures_in, make_biomass, make_wastewater
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.monitoring.models import Note, Status
from tgo_portal.projects.actions.activities import save_activity

JANUARY = "EG_PJ||2024-01"


def cells_in(response):
    return dict(re.findall(r'data-cell="([^"]+)" value="([^"]*)"', response.text))


def test_the_grid_has_a_cell_for_each_month_and_series(get, period, activity):
    fill(period, activity, "EG_PJ", ["1234.50", 0])
    cells = cells_in(get("activity"))
    assert len(cells) == 24
    assert [cells[f"EG_PJ||2024-0{month}"] for month in (1, 2, 3)] == ["1,234.5", "0", ""]


def test_figures_are_provisional_until_the_last_cell_and_lead_to_their_equations(
    get, signed_in, period, activity
):
    fill(period, activity, "EG_PJ", 500_000)
    assert "Provisional" in get("activity").text
    assert "Empty cells: 12 of 24" in get("activity").text
    fill(period, activity, "EC_PJ", 0)
    page = get("activity").text
    assert "Provisional" not in page
    links = re.findall(r'href="([^"]+)" data-figure', page)
    assert links[3].endswith("?step=ER%402024")
    assert [signed_in.get(link).status_code for link in links] == [200] * 5


def test_part_months_and_each_year_are_shown(get, project):
    period = make_period(project, date(2022, 11, 21), date(2023, 2, 10))
    page = get("activity", period=period).text
    assert re.findall(r"\((\d+) days\)", page) == ["10", "10"]
    assert {"ER@2022", "ER@2023", "ER@total"} <= figures_in(page).keys()


def test_a_mean_is_called_one(get, project):
    assert get("activity", activity=make_wastewater(project)).text.count(">mean<") == 2


def test_a_statement_of_emissions_has_yearly_cells_and_no_reduction(get, save, project):
    tool = make_biomass(project)
    save({"PE_host||2024": "70"}, activity=tool)
    page = get("activity", activity=tool)
    assert cells_in(page)["PE_host||2024"] == "70"
    assert figures_in(page.text) == {
        "PE@2024": "70.00",
        "LE@2024": "0.00",
        "PE@total": "70.00",
        "LE@total": "0.00",
    }
    assert "statement of emissions" in page.text


def test_credits_are_the_whole_projects(get, project, period, activity):
    for each in (activity, make_activity(project)):
        fill(period, each, "EG_PJ", [1000])  # 4.53 t each
    figures = figures_in(get("activity").text)
    assert (figures["ER@2024"], figures["credits@2024"]) == ("4.53", "9")


@pytest.mark.parametrize(
    ("status", "why"), [(Status.IN_REVIEW, "with the verifier"), (Status.VERIFIED, "has ended")]
)
def test_a_closed_period_shows_what_was_submitted(
    get, filled_period, activity, developer, status, why
):
    close(filled_period, status)
    activity.sources = [["EG_PJ", "new meter"]]
    save_activity(activity=activity, user=developer)
    page = get("activity")
    assert why in page.text
    assert "data-open" not in page.text
    assert cells_in(page)["EC_PJ||2024-12"] == "8,000"
    assert figures_in(page.text)["credits@2024"] == "27,125"
    later = make_activity(filled_period.project)
    assert "no readings in the submission" in get("activity", activity=later).text


def test_the_tab_leads_to_the_first_activity_or_the_one_with_a_gap(signed_in, project, period):
    url = reverse("grid:period", args=[period.pk])
    assert "no activity yet" in signed_in.get(url).text
    first, second = (make_activity(project, sources=["EG_PJ"]) for _ in range(2))
    fill(period, first, "EG_PJ", [1])
    assert signed_in.get(url).url == reverse("grid:activity", args=[period.pk, first.pk])
    lacking = signed_in.get(url, {"lacking": "2024-01"})
    assert lacking.url == reverse("grid:activity", args=[period.pk, second.pk])


def test_a_note_is_kept_logged_and_shown_as_text(get, post, save):
    save({JANUARY: "5"})
    post("note", cell=JANUARY, text=" <script>late</script> ")
    assert get("state").json()["marks"]["noted"] == [JANUARY]
    assert get("cell", cell=JANUARY).json()["note"] == "<script>late</script>"
    assert "(EG_PJ) · Jan 2024" in wording.lines([Entry.objects.latest("pk")])[0].changes[0].label

    history = post("note", cell=JANUARY, text="").json()["history"]
    assert not Note.objects.exists()
    assert re.search(
        r"Note removed.*&lt;script&gt;late.*\(empty\) →\s+<b>5</b>", history, re.DOTALL
    )


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("EG_PJ||2023-01", "x"),
        ("EG_PJ||2024", "x"),
        ("W||2024-01", "x"),
        ("", "x"),
        (JANUARY, "x" * 2001),
    ],
    ids=["outside", "a year", "unknown", "no cell", "too long"],
)
def test_a_bad_note_is_refused(post, cell, text):
    assert post("note", cell=cell, text=text).status_code == 400
    assert not Note.objects.exists()


def test_a_closed_period_takes_no_note(post, filled_period):
    close(filled_period)
    assert post("note", cell=JANUARY, text="x").status_code == 409


def test_another_organisation_finds_nothing(signed_in, get, post, save, outsider):
    signed_in.force_login(outsider)
    responses = [get("activity"), get("state"), get("cell", cell=JANUARY), save({JANUARY: "1"})]
    responses += [post("note", cell=JANUARY, text="x"), post("orphaned_readings", cell=JANUARY)]
    assert [response.status_code for response in responses] == [404] * 6
