"""The quick estimate: its figures, what it assumes, its money, and what becomes of it."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from methodologies import CreditingYear
from tests import factories
from tgo_portal.accounts.models import Role
from tgo_portal.forecasts.building import live_forecast
from tgo_portal.forecasts.queries import quantities_of
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.quick_estimates import actions
from tgo_portal.quick_estimates.models import QuickEstimate
from tgo_portal.quick_estimates.questions import offered_methodologies
from tgo_portal.quick_estimates.returns import Finances, Returns

SWINE, FEED, DONATION = "T-VER-METH-WM-08", "T-VER-S-METH-09-07", "T-VER-S-METH-09-09"
PIGS = {"figure:N_p:fattening": "4,000"}
# WM-08 §4 and §5.3 by hand: the solids of 4,000 pigs of 60 kg in 365 days, as methane.
SOLIDS = 4000 * 60 / 50 * 0.3 * 365 * 0.45 * 25
PIGS_ER = SOLIDS * (0.000668 * 0.94 * 0.8 - 0.1 * 0.00067)


@pytest.fixture
def ask(signed_in):
    def post(code, answers):
        url = reverse("quick_estimates:new", query={"code": code})
        return signed_in.post(url, {"start": "01/01/2027"} | answers)

    return post


def first_year(response):
    return float(response.context["page"].returns.years[0].reduction)


def needs(response):
    return [need.label for need in response.context["page"].needs]


def test_a_head_count_alone_gives_the_reduction_and_says_what_was_assumed(ask):
    response = ask(SWINE, PIGS)
    assert first_year(response) == pytest.approx(PIGS_ER)
    ours, defaults = response.context["page"].assumptions.values()
    assert ("Days the biogas system ran", "365 days a year") in [line[:2] for line in ours]
    assert any("table 10.17" in line.basis and line.value == "0.8" for line in defaults)
    assert "Revenue" not in response.text
    assert first_year(ask(SWINE, PIGS | {"figure:nd:": "292"})) == pytest.approx(PIGS_ER * 0.8)


@pytest.mark.parametrize(
    ("figure", "rate"), [("3", "day"), ("3,000 kg", "day"), ("91.25", "month")]
)
def test_food_may_be_given_by_the_day_or_the_month_in_any_unit(ask, figure, rate):
    answers = {"figure:W:": figure, "rate:figure:W:": rate, "figure:distance:": "40"}
    answers |= {"option:landfill": "unmanaged_deep", "option:landfill_model": "lifetime"}
    # 0.85 × 28 × 0.9 × 0.5 × 0.5 × 0.8 × 16 / 12 is 5.71, of which the tool takes a tenth.
    assert first_year(ask(FEED, answers)) == pytest.approx(1095 * 0.571)


def test_a_factor_that_the_library_lacks_is_asked_for_and_never_made_up(ask):
    answers = PIGS | {"figure:EC_PJ:": "10000"}
    response = ask(SWINE, answers)
    assert needs(response) == ["Grid combined-margin factor"]
    assert "TGO announces it." in response.text
    given = ask(SWINE, answers | {"figure:EF_Grid_CM:": "0.5"})
    assert first_year(given) == pytest.approx(PIGS_ER - 5)


def test_a_question_appears_only_once_an_answer_raises_it(ask):
    truck = "Factor of the leftovers' truck"
    answers = {"figure:FSC:": "100", "figure:R_FWC:": "10"}
    assert truck not in needs(ask(DONATION, answers | {"figure:DD_LE:": "200"}))
    assert truck in needs(ask(DONATION, answers | {"figure:DD_LE:": "201"}))


@pytest.mark.parametrize("methodology", offered_methodologies(), ids=lambda m: m.code)
def test_every_methodology_can_be_estimated_and_gives_a_project_the_same_forecast(ask, methodology):
    answers = {}
    for _round in range(3):
        page = ask(methodology.code, answers).context["page"]
        for row in page.questions.sections["main"]:
            choices = getattr(row.field.field.widget, "choices", None)
            answers[row.field.name] = choices[-1][0] if choices else "1"
    assert page.needs == []
    assert len(answers) <= 8

    ask(methodology.code, answers | {"action": "project", "name": "Site", "location": "Nan"})
    forecast = live_forecast(CreditingPeriod.objects.get())
    yearly = [year.figures["ER"] for year in forecast.crediting_years]
    assert yearly == pytest.approx([year.reduction for year in page.returns.years])


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"figure:N_p:sow": "<b>many</b>"}, "“&lt;b&gt;many&lt;/b&gt;” is not a number"),
        ({"figure:N_p:sow": "-5"}, "is negative"),
        ({"figure:N_p:sow": "9" * 5000}, "at most 100 characters"),
        ({"figure:N_p:sow": "5 kWh"}, "kWh"),
        ({"figure:MS_P:": "90"}, "cannot be above 1"),
        ({"figure:nd:": "400"}, "at most 366 days"),
        ({"price": "free"}, "is not a number"),
        ({"start": "soon"}, "is not a date"),
    ],
)
def test_an_unreadable_answer_is_named_and_gives_no_figure(ask, answers, words):
    response = ask(SWINE, PIGS | answers | {"action": "save", "name": "Farm"})
    assert words in response.text
    assert response.context["page"].returns is None
    assert not QuickEstimate.objects.exists()


@pytest.mark.parametrize(
    ("tonnes", "investment", "cost", "year"),
    [
        (["10.9", "10.9", "10.9"], 1800, 100, 2),
        (["10.9", "10.9", "10.9"], 1801, 100, 3),
        (["10.9", "10.9", "10.9"], 2701, 100, None),
        (["10", "-5", "20"], 0, 600, 3),
    ],
)
def test_break_even_is_when_whole_tonnes_have_repaid_the_costs_for_good(
    tonnes, investment, cost, year
):
    day = date(2027, 1, 1)
    years = [CreditingYear(n, day, day, {"ER": Decimal(t)}, {}) for n, t in enumerate(tonnes, 1)]
    found = Returns.of(years, Finances(Decimal(100), Decimal(investment), Decimal(cost))).break_even
    assert (found and found.number) == year


def test_an_estimate_is_saved_listed_reopened_and_deleted(ask, signed_in, monkeypatch):
    answers = PIGS | {"price": "100", "action": "save", "name": "Hill <farm>"}
    url = ask(SWINE, answers).url
    assert "already has an estimate" in ask(SWINE, answers).text
    monkeypatch.setattr(actions, "MOST_SAVED", 1)
    assert "Delete one first" in ask(SWINE, answers | {"name": "Another"}).text
    assert "Hill &lt;farm&gt;" in signed_in.get(reverse("quick_estimates:new")).text
    assert signed_in.get(url).context["page"].returns.years[0].revenue == int(PIGS_ER) * 100
    assert not Project.objects.exists()

    signed_in.post(url, answers | {"figure:N_p:fattening": "2000", "start": "01/01/2570"})
    assert first_year(signed_in.get(url)) == pytest.approx(PIGS_ER / 2)
    signed_in.post(url + "delete/")
    assert not QuickEstimate.objects.exists()


def test_another_organisation_cannot_save_into_this_one(ask, developer):
    other = factories.organisation_of(factories.make_user(Role.DEVELOPER))
    ask(SWINE, PIGS | {"action": "save", "name": "Farm", "organisation": other.pk})
    assert QuickEstimate.objects.get().organisation == factories.organisation_of(developer)


def test_it_becomes_a_project_in_design_with_its_set_up_and_quantities(ask):
    answers = {"figure:N_p:fattening": "40,000"}
    answers |= {"figure:FC_PJ:": "10", "fuel:FC_PJ": "lpg:kg", "rate:figure:FC_PJ:": "month"}
    answers |= {"figure:EC_PJ:": "9", "action": "project", "name": "ฟาร์ม", "location": "Ratchaburi"}
    assert "Complete the estimate first" in ask(SWINE, answers).text
    answers["figure:EF_Grid_CM:"] = "0.5"
    assert "needs a location" in ask(SWINE, answers | {"location": ""}).text
    response = ask(SWINE, answers)
    assert "already has a project" in ask(SWINE, answers).text

    project = Project.objects.get()
    crediting, activity = project.crediting_periods.get(), project.activities.get()
    assert response.url == reverse("forecasts:forecast", args=[project.pk])
    assert (crediting.in_design, crediting.end) == (True, date(2033, 12, 31))
    assert project.size == "small"
    assert (activity.fuel_units, activity.is_eligible) == ({"lpg": "kg"}, False)
    assert [(v.parameter, v.value) for v in activity.setup.values] == [("EF_Grid_CM", "0.5")]
    quantities = quantities_of(crediting, [activity])[activity.pk]
    assert quantities.keys() == activity.setup.declared_series.keys()
    assert quantities["FC_PJ", "lpg"].value == 120
    assert "Assumed" in quantities["nd", ""].basis


def test_a_value_that_an_option_will_select_is_not_asked_for(ask):
    page = ask(FEED, {"figure:W:": "900"}).text
    assert 'name="option:landfill"' in page
    assert "figure:MCF:" not in page
