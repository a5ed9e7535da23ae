from decimal import Decimal

import pytest
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.factories import fill, make_activity
from tests.grid.pages import close, figures_in, make_wastewater, queries_of, year
from tgo_portal.grid import views
from tgo_portal.grid.actions.edits import save_edits
from tgo_portal.monitoring.models import Reading
from tgo_portal.projects.actions.activities import save_activity
from tgo_portal.projects.models import Activity

JANUARY, FEBRUARY, MARCH = (f"EG_PJ||2024-0{month}" for month in (1, 2, 3))
PLAIN = {"remark": "", "about": "", "derived": ""}


def stored():
    return {"|".join(reading.cell): reading.value for reading in Reading.objects.all()}


def test_a_save_answers_with_the_cell_its_total_and_the_new_figures(save, filled_period):
    answer = save({"EC_PJ||2024-01": {"text": "๑๒ MWh", "seen": "8000"}}).json()
    assert answer["cells"] == {"EC_PJ||2024-01": {"value": "12000", "text": "12,000"} | PLAIN}
    assert answer["totals"]["EC_PJ||2024"] == "100,000"
    # PE = 100 MWh × 0.4682, and BE is the fixture's.
    assert figures_in(answer["figures"]) == {
        "BE@2024": "27,170.51",
        "PE@2024": "46.82",
        "LE@2024": "0.00",
        "ER@2024": "27,123.69",
        "credits@2024": "27,123",
    }


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        (FEBRUARY, "1,5", "“1,5” is not a number."),
        (FEBRUARY, "-3", "-3 is negative."),
        (FEBRUARY, "3 kg", "The unit kg cannot be converted to kWh."),
        (FEBRUARY, "2024-02", "“-02” is not a known unit."),
        ("EG_PJ||2025-01", "3", "This is outside the monitoring period."),
        ("EG_PJ|a|b|2024-02", "3", "The activity has no such source."),
    ],
)
def test_a_bad_cell_is_named_and_the_good_ones_are_saved(save, key, text, cause):
    refused = save({JANUARY: "1", key: text, MARCH: "0"}).json()["refused"]
    assert list(refused) == [key]
    assert refused[key]["message"].startswith(cause)
    assert stored() == {JANUARY: 1, MARCH: 0}


def test_a_conflict_says_who_saved_what(save, period, activity, developer):
    fill(period, activity, "EG_PJ", [200])
    edits = {
        JANUARY: "100",
        FEBRUARY: {"text": "5", "seen": "4"},
        MARCH: "7",
        "EC_PJ||2024-01": "x",
    }
    answer = save(edits).json()
    assert answer["refused"][JANUARY]["state"] == "conflict"
    assert f"{developer.name} saved 200 kWh here" in answer["refused"][JANUARY]["message"]
    assert "Someone cleared" in answer["refused"][FEBRUARY]["message"]
    assert answer["cells"][JANUARY]["value"] == "200"
    assert stored() == {JANUARY: 200, MARCH: 7}


def test_a_form_sent_in_place_of_json_is_refused(post):
    assert post("save", edits="[]").status_code == 400


def test_a_save_sent_twice_is_no_conflict(save):
    save({JANUARY: "1"})
    assert save({JANUARY: "1"}).json()["refused"] == {}


def test_an_emptied_cell_has_no_reading(save):
    save({JANUARY: "1"})
    answer = save({JANUARY: {"text": " ", "seen": "1"}}).json()
    assert (stored(), answer["totals"]["EG_PJ||2024"]) == ({}, "—")


def test_litres_do_not_become_kilograms(save, get, project, developer):
    fuelled = make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")])
    first, second = "FC_PJ|diesel|2024-01", "FC_PJ|diesel|2024-02"
    save({first: {"text": "120", "unit": "L"}}, activity=fuelled)
    fuelled.fuel_units = {"diesel": "kg"}
    save_activity(activity=fuelled, user=developer)

    from_an_old_page = save({second: {"text": "90", "unit": "L"}}, activity=fuelled).json()
    assert "L cannot be converted to kg" in from_an_old_page["refused"][second]["message"]
    state = get("state", activity=fuelled).json()
    assert state["cells"][first]["text"] == "120 L"
    assert "saved in L, but the column is now in kg" in state["cells"][first]["remark"]
    assert state["totals"]["FC_PJ|diesel|2024"] == "—"

    again = save({first: {"text": "120", "seen": "120", "unit": "kg"}}, activity=fuelled).json()
    assert again["cells"][first] == {"value": "120", "text": "120"} | PLAIN


def test_a_mean_leaves_out_the_months_with_no_flow(save, project, period):
    pond = make_wastewater(project)
    fill(period, pond, "COD_inf", [1000, 2000, 6000])
    flows = {f"Q_ww||2024-0{month}": text for month, text in enumerate(["5", "5", "0"], 1)}
    totals = save(flows, activity=pond).json()["totals"]
    assert (totals["Q_ww||2024"], totals["COD_inf||2024"]) == ("10", "1,500")


def test_a_herds_mean_is_the_calculated_one_and_follows_its_days(save, project, period):
    herd = [("N_p", "sow"), ("N_da", "sow")]
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    farm = make_activity(project, "T-VER-METH-WM-08", sources=herd, options=options)
    fill(period, farm, "N_p", [3660, 732], "sow")
    totals = save({"N_da|sow|2024-01": "30", "N_da|sow|2024-02": "10"}, activity=farm).json()[
        "totals"
    ]
    assert totals["N_p|sow|2024"] == "320"  # (3,660 × 30 + 732 × 10) / 366


def test_the_deficit_brought_forward_stays_in_the_credits(save, get, project, activity):
    earlier = year(project, 2023)
    fill(earlier, activity, "EC_PJ", 2000)  # 24 MWh × 0.4682 = 11.2 t, so 12 are owed
    assert 'data-deficit="12"' in get("activity").text
    # 10 MWh generated avoids 45.28 t.
    figures = figures_in(save({JANUARY: "10000"}, deficit="12").json()["figures"])
    assert (figures["credits@2024"], figures["credits@total"]) == ("45", "33")


def test_a_closed_period_refuses(save, filled_period):
    close(filled_period)
    response = save({JANUARY: {"text": "1", "seen": "500000"}})
    assert response.status_code == 409
    assert stored()[JANUARY] == 500_000


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        '{"edits": [{"cell": "EG_PJ||2024-13", "text": "1", "seen": null}]}',
        '{"edits": [{"cell": "EG_PJ|\\u0000|2024-01", "text": "", "seen": null}]}',
        '{"edits": [{"cell": "EG_PJ||2024-01", "text": "1", "seen": "NaN"}]}',
        '{"edits": [{"cell": "EG_PJ||2024-01", "text": "1"}]}',
        '{"edits": [], "deficit": "1e999999"}',
    ],
)
def test_a_malformed_request_is_refused(signed_in, period, activity, body):
    url = reverse("grid:save", args=[period.pk, activity.pk])
    response = signed_in.post(url, body, content_type="application/json")
    assert (response.status_code, stored()) == (400, {})


@settings(
    derandomize=True,
    max_examples=40,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.text() | st.from_regex(r"[0-9๐-๙.,e]{1,20} ?(MWh|GJ|%|/|\x00)?", fullmatch=True))
def test_any_text_is_saved_or_refused(save, text):
    Reading.objects.all().delete()
    answer = save({JANUARY: text}).json()
    value = answer["cells"][JANUARY]["value"]
    assert stored() == ({JANUARY: Decimal(value)} if value else {})
    assert bool(value) != (JANUARY in answer["refused"] or not text.strip())


def test_queries_do_not_grow_with_months_activities_or_periods(save, get, project, activity):
    def count(period):
        get("activity", period=period)
        edits = {f"EG_PJ||{month}": "5" for month in period.span.months}
        saving = queries_of(lambda: save(edits, period=period, deficit="0"))
        get("activity", period=period)
        return saving, queries_of(lambda: get("activity", period=period))

    year(project, 2021)
    small = count(year(project, 2022))
    for _ in range(3):
        make_activity(project)
    year(project, 2023)
    assert count(year(project, 2025, 2027)) == small


def test_a_save_counts_a_change_that_a_colleague_has_just_made_to_the_set_up(
    save, get, developer, filled_period, monkeypatch
):
    def save_after_the_colleague(**arguments):
        theirs = Activity.objects.get()
        theirs.sources = [["EG_PJ", ""]]
        save_activity(activity=theirs, user=developer)
        return save_edits(**arguments)

    monkeypatch.setattr(views, "save_edits", save_after_the_colleague)
    answer = save({JANUARY: {"text": "5", "seen": "500000"}}).json()
    assert figures_in(answer["figures"])["PE@2024"] == "0.00"
    assert figures_in(get("activity").text)["PE@2024"] == "0.00"


def test_a_meters_name_stays_text_in_its_cells(get, project):
    metered = make_activity(project, sources=[("EG_PJ", '"><b>{0}&')])
    assert (
        'data-cell="EG_PJ|&quot;&gt;&lt;b&gt;{0}&amp;|2024-01"'
        in get("activity", activity=metered).text
    )
