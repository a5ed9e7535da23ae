import pytest
from django.urls import reverse

from methodologies import catalogue
from tests.factories import LANDFILL_GAS, fill, make_activity
from tgo_portal.calculation.service import dossier_for
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue

BIOMASS = "T-VER-P-TOOL-02-02"
REDRAW = {"HX-Request": "true"}
LIFETIME = {"landfill": "semi_aerobic", "landfill_model": "lifetime"}


@pytest.fixture
def add(signed_in, project):
    def add(answers, code=LANDFILL_GAS, headers=None):
        url = reverse("projects:add_activity", args=[project.pk, code])
        return signed_in.post(url, {"name": "Site"} | answers, headers=headers)

    return add


@pytest.fixture
def save(signed_in, activity):
    def save(answers):
        url = reverse("projects:values", args=[activity.pk])
        empty = dict.fromkeys(signed_in.get(url).context["form"].fields, "")
        return signed_in.post(url, empty | answers)

    return save


def fields(response):
    return set(response.context["form"].fields)


def test_the_flare_is_asked_about_only_when_there_is_one(add):
    assert "option:flare" not in fields(add({"source:EG_PJ": "on"}, headers=REDRAW))
    assert "option:flare" in fields(add({"source:V_CH4": "on"}, headers=REDRAW))
    assert not Activity.objects.exists()
    assert "option:flare" in add({"source:V_CH4": "on"}).context["form"].errors


def test_an_activity_needs_a_use_for_its_methane(add):
    assert "At least one use of the methane" in add({"source:EC_PJ": "on"}).text


def test_biomass_opens_block_by_block(add):
    closed = fields(add({"option:scale": "small"}, BIOMASS, REDRAW))
    opened = fields(add({"option:scale": "small", "block:BP.comp": "on"}, BIOMASS, REDRAW))
    assert "source:BP.comp.Q" in opened - closed
    assert all("BP.comp" in name for name in opened - closed)


def test_items_are_added_by_name(add):
    meters = {"source:EG_PJ": "on", "names:EG_PJ": " engine  1 \r\nเครื่อง 2\r\nengine 1"}
    add(meters | {"items:FC_PJ": ["lpg"], "names:FC_PJ": "ดีเซล", "unit:lpg": "kg"})
    activity = Activity.objects.get()
    assert activity.sources == [
        ["EG_PJ", "engine 1"],
        ["EG_PJ", "เครื่อง 2"],
        ["FC_PJ", "lpg"],
        ["FC_PJ", "diesel"],
    ]
    assert activity.fuel_units == {"diesel": "L", "lpg": "kg"}


def test_an_items_name_stays_text(add, signed_in):
    page = add(
        {"source:EG_PJ": "on", "items:FC_PJ": [], "names:FC_PJ": '"><i>{{ 7 }}'}, headers=REDRAW
    )
    assert "<i>" not in page.text
    add({"source:EG_PJ": "on", "names:FC_PJ": '"><i>{{ 7 }}'})
    page = signed_in.get(reverse("projects:values", args=[Activity.objects.get().pk]))
    assert "&lt;i&gt;{{ 7 }}" in page.text
    assert "<i>" not in page.text


def test_only_the_values_that_the_sources_need_are_asked(signed_in, activity):
    names = fields(signed_in.get(reverse("projects:values", args=[activity.pk])))
    assert "value:EFF_EG||" in names
    assert not {"value:EFF_HG||", "value:FE||", "value:GWP_CH4||", "value:EF_EC_PJ||"} & names


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"value:EFF_EG||": "0.42"}, "Give the reason"),
        ({"value:EFF_EG||2024": "0.42"}, "Give the reason"),
        ({"value:EFF_EG||": "42", "note:EFF_EG||": "Tested"}, "cannot be above 1"),
        ({"value:EFF_EG||": "0", "note:EFF_EG||": "Tested"}, "divisor and cannot be 0"),
        ({"value:NCV_CH4||": "36 kg", "note:NCV_CH4||": "Tested"}, "cannot be converted"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(save, activity, answers, message):
    assert message in save(answers).text
    assert not activity.fixed_values.exists()


def test_an_override_reaches_the_trace_with_its_reason(save, filled_period):
    save({"value:EFF_EG||": "42 %", "note:EFF_EG||": "Maker's test", "value:OX||": "0.10"})
    steps = dossier_for(filled_period).activities[0].result.steps.values()
    [own] = [step for step in steps if step.origin == "project"]
    assert (own.name, str(own.value), own.reason) == ("EFF_EG", "0.42", "Maker's test")


def test_a_value_outlives_a_set_up_that_does_not_need_it(signed_in, project):
    kept = SetupValue("EFF_HG", value="0.8", note="Tested")
    activity = make_activity(project, values=[kept])
    signed_in.post(reverse("projects:values", args=[activity.pk]), {"value:OX||": ""})
    assert [stored.as_value() for stored in activity.fixed_values.all()] == [kept]


def test_a_carbon_footprint_factor_draws_a_warning(signed_in, project):
    activity = make_activity(project, sources=["EG_PJ", ("EC_PJ", "estate")])
    answers = {"value:EF_EC_PJ|estate|": "0.4999", "note:EF_EC_PJ|estate|": "A list"}
    page = signed_in.post(reverse("projects:values", args=[activity.pk]), answers, follow=True)
    assert "carbon-footprint grid factors" in page.text


def test_the_landfill_form_is_settled_by_a_submission(signed_in, project):
    options = {"landfill": "semi_aerobic", "landfill_model": "decay"}
    activity = make_activity(project, "T-VER-S-METH-09-07", sources=["W"], options=options)
    Activity.objects.update(settled=True)
    answers = {
        "name": "Site",
        "option:landfill": "semi_aerobic",
        "option:landfill_model": "lifetime",
    }
    page = signed_in.post(reverse("projects:sources", args=[activity.pk]), answers)
    assert "cannot change once a period has been submitted" in page.text
    assert Activity.objects.get().options == options


def test_an_activity_with_readings_cannot_be_removed(signed_in, period, activity):
    fill(period, activity, "EG_PJ", [1])
    page = signed_in.post(reverse("projects:remove_activity", args=[activity.pk]), follow=True)
    assert "has readings or evidence" in page.text
    assert Activity.objects.exists()


@pytest.mark.parametrize("methodology", catalogue.editions(), ids=lambda m: m.code)
def test_the_reference_page_has_every_equation_and_parameter(signed_in, methodology):
    page = signed_in.get(reverse("projects:methodology", args=[methodology.code])).text
    names = [*methodology.equations, *methodology.parameters]
    assert [name for name in names if f'id="{name}"' not in page] == []


def test_a_block_with_one_source_needs_one_tick(add):
    add({"option:scale": "small", "block:fertiliser": "on"}, BIOMASS)
    assert Activity.objects.get().sources == [["A_FTM", ""]]


def test_the_page_opens_at_the_first_mistake(save):
    form = save({"value:NCV_CH4||": "much"}).context["form"]
    assert [field.name for field in form if "autofocus" in str(field)] == ["value:NCV_CH4||"]


@pytest.mark.parametrize(("distance", "needed"), [("200", False), ("201", True)])
def test_a_value_is_called_for_only_where_it_counts(signed_in, project, distance, needed):
    options = LIFETIME | {"transport": "fuel"}
    activity = make_activity(
        project, "T-VER-S-METH-09-09", sources=["FSC", ("FC_PJ", "diesel")], options=options
    )
    url = reverse("projects:values", args=[activity.pk])
    page = signed_in.post(url, {"value:DD_LE||": distance}, follow=True)
    missing_values = {group.parameter.name for group in page.context["form"].missing_values}
    assert missing_values == {"R_FWC", "DD_BL", "EF_tkm_BL"} | ({"EF_tkm_LE"} if needed else set())


def test_a_far_source_sends_the_user_back_for_the_haulage_fuel(signed_in, project, period):
    activity = make_activity(project, "T-VER-S-METH-09-07", sources=["W"], options=LIFETIME)
    url = reverse("projects:values", args=[activity.pk])
    assert "is set up" in signed_in.post(url, {"value:distance||": "200"}, follow=True).text
    page = signed_in.post(url, {"value:distance||": "250"}, follow=True)
    assert "call for “Fuel used to haul the food waste”" in page.text
    assert "items:FC_TR" in fields(page)
    assert "Fuel used to haul the food waste:" in signed_in.get(period.get_absolute_url()).text


def test_a_similar_activity_starts_with_the_choices_and_values(signed_in, project):
    model = make_activity(
        project,
        sources=[("EG_PJ", "engine"), "V_CH4"],
        options={"flare": "open"},
        values=[SetupValue("OX", value="0", note="No cover")],
    )
    url = reverse("projects:add_similar", args=[model.pk])
    form = signed_in.get(url).context["form"]
    shown = {field.name: field.value() for field in form if field.value()}
    assert not {"name", "conditions"} & shown.keys()
    signed_in.post(url, shown | {"name": "Next"})
    added = project.activities.get(name="Next")
    assert (added.sources, added.options) == (model.sources, model.options)
    assert added.setup.values == (SetupValue("OX", value="0", note="No cover"),)


@pytest.mark.django_db
def test_a_flare_is_asked_for_its_own_kind_only_once_it_is_named(project):
    def asked(*sources):
        activity = make_activity(project, sources=sources, options={"flare": "open"})
        return [series.key for series in activity.setup.requirements.values]

    assert "flare_kind" not in dict(asked("V_CH4"))
    kinds = [key.item for key in asked(("V_CH4", "a"), ("V_CH4", "b")) if key[0] == "flare_kind"]
    assert kinds == ["a", "b"]
