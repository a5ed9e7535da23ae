"""A change to an activity's set-up never drops, moves or reinterprets anything unasked."""

import re

import pytest
from django.urls import reverse

from tests.factories import fill, make_activity, make_period
from tgo_portal.calculation.service import dossier_for
from tgo_portal.evidence.models import Meter
from tgo_portal.projects.forms.removed_series import SET_ASIDE
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue

METERS = {"source:EG_PJ": "on", "source:EC_PJ": "on", "names:EC_PJ": "mill\ngrid"}
OWN_NCV = SetupValue("NCV", "lpg", value="48.9", note="Invoice")


@pytest.fixture
def change(signed_in):
    def change(activity, answers):
        url = reverse("projects:sources", args=[activity.pk])
        return signed_in.post(url, {"name": activity.name} | answers)

    return change


@pytest.fixture
def metered(project):
    own = SetupValue("EF_EC_PJ", "mill", value="0.25", note="The mill's letter")
    sources = ["EG_PJ", ("EC_PJ", "mill"), ("EC_PJ", "grid")]
    activity, period = make_activity(project, sources=sources, values=[own]), make_period(project)
    fill(period, activity, "EC_PJ", 1000, "mill")
    fill(period, activity, "EC_PJ", 0, "grid")
    return activity


def project_emissions(activity):
    return dossier_for(activity.project.periods.get()).totals.total["PE"]


def removal_choices(response):
    form = response.context["form"]
    return {
        question.name: [key for key, _ in question.field.choices]
        for question in form.removal_questions
    }


def test_unticking_a_source_with_readings_is_asked_about(change, metered):
    assert "12 readings" in change(metered, {"source:EG_PJ": "on"}).text
    assert project_emissions(metered) == 3
    agreed = {"removed:EC_PJ|mill": SET_ASIDE, "removed:EC_PJ|grid": SET_ASIDE}
    change(metered, {"source:EG_PJ": "on"} | agreed)
    assert project_emissions(metered) == 0
    assert metered.readings.count() == 24


def test_a_renamed_item_takes_its_readings_values_and_meter_along(change, metered, signed_in):
    meter = Meter.objects.create(activity=metered, parameter="EC_PJ", item="mill", name="M1")
    change(metered, METERS | {"names:EC_PJ": "sugar\ngrid", "removed:EC_PJ|mill": "sugar"})
    assert set(metered.readings.values_list("item", flat=True)) == {"sugar", "grid"}
    assert project_emissions(metered) == 3  # 12 MWh at its own 0.25, not at the grid's factor
    assert Meter.objects.get(pk=meter.pk).item == "sugar"
    timeline = signed_in.get(f"/projects/{metered.project_id}/timeline/")
    assert re.search(r"renamed a source.*?\(EC_PJ\).*?mill.*?sugar", timeline.text, re.DOTALL)


def test_two_items_cannot_become_one(change, metered):
    both = {"names:EC_PJ": "all", "removed:EC_PJ|mill": "all", "removed:EC_PJ|grid": "all"}
    assert "cannot take the same new name" in change(metered, METERS | both).text
    assert not metered.readings.filter(item="all").exists()


def test_a_name_that_holds_readings_is_not_written_over(change, metered):
    change(metered, METERS | {"names:EC_PJ": "grid", "removed:EC_PJ|mill": SET_ASIDE})
    asked = removal_choices(change(metered, METERS | {"names:EC_PJ": "mill"}))
    assert asked == {"removed:EC_PJ|grid": [SET_ASIDE]}


def test_a_submitted_activity_keeps_its_names(change, metered):
    Activity.objects.update(settled=True)
    asked = removal_choices(change(metered, METERS | {"names:EC_PJ": "sugar\ngrid"}))
    assert asked == {"removed:EC_PJ|mill": [SET_ASIDE]}


def test_one_fuel_is_not_another_renamed(change, project):
    activity = make_activity(project, sources=["EG_PJ", ("FC_PJ", "diesel")])
    fill(make_period(project), activity, "FC_PJ", 5, "diesel")
    asked = removal_choices(change(activity, {"source:EG_PJ": "on", "items:FC_PJ": "gasoline"}))
    assert asked == {"removed:FC_PJ|diesel": [SET_ASIDE]}


def test_a_route_is_renamed_in_its_own_block_only(change, project):
    activity = make_activity(
        project,
        "T-VER-P-TOOL-02-02",
        sources=[("BT.FR", "north"), ("BRT.FR", "north"), ("BR", "husk")],
        values=[SetupValue("BT.D", "north", value="10"), SetupValue("BRT.D", "north", value="20")],
        options={"scale": "small"},
        blocks=["BT", "BRT", "residues"],
    )
    answers = {f"block:{key}": "on" for key in activity.blocks} | {"option:scale": "small"}
    answers |= {"names:BT.FR": "a", "names:BRT.FR": "b"}
    change(activity, answers | {"removed:BT.FR|north": "a", "removed:BRT.FR|north": "b"})
    stored = set(activity.fixed_values.values_list("parameter", "item", "value"))
    assert stored == {("BT.D", "a", "10"), ("BRT.D", "b", "20")}


def test_an_option_that_stops_reading_a_series_is_asked_about(change, project):
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    farm = make_activity(project, "T-VER-METH-WM-08", sources=[("N_p", "sow")], options=options)
    fill(make_period(project), farm, "MS_BL", 1)
    answers = {"items:N_p": "sow", "option:herd_average": "period_days"}
    asked = removal_choices(change(farm, answers | {"option:baseline": "electricity"}))
    assert asked == {"removed:MS_BL|": [SET_ASIDE]}


def test_a_source_that_is_ticked_again_has_its_names(change, metered):
    change(metered, {"source:EG_PJ": "on", "source:EC_PJ": "on"})
    assert ["EC_PJ", "mill"] in Activity.objects.get().sources


def test_an_own_ncv_keeps_its_unit_through_a_spell_unticked(change, project):
    sources, units = ["EG_PJ", ("FC_PJ", "lpg")], {"lpg": "kg"}
    activity = make_activity(project, sources=sources, fuel_units=units, values=[OWN_NCV])
    assert change(activity, {"source:EG_PJ": "on"}).status_code == 302
    again = {"source:EG_PJ": "on", "items:FC_PJ": "lpg"}
    assert "own NCV of LPG" in change(activity, again | {"unit:lpg": "L"}).text
    assert change(activity, again).status_code == 302
    assert Activity.objects.get().fuel_units == units


def test_a_value_that_a_choice_brings_back_is_not_emptied(signed_in, project):
    activity = make_activity(
        project,
        "T-VER-P-TOOL-02-02",
        sources=[("BR", "husk")],
        values=[
            SetupValue("scenario", "husk", value="B1"),
            SetupValue("surplus_shown", "husk", value="true"),
            SetupValue("NCV_BR", "husk", value="14.5"),
        ],
        options={"scale": "small"},
        blocks=["residues"],
    )
    url, answers = reverse("projects:values", args=[activity.pk]), {"value:scenario|husk|": "B4"}
    assert 'value="14.5"' not in signed_in.get(url).text
    assert 'value="14.5"' in signed_in.post(url, answers, headers={"HX-Request": "true"}).text
