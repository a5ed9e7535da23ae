"""The share of donated food that is left uneaten is surveyed every year."""

from datetime import date
from random import Random

import pytest
from django.urls import reverse

from tests import factories
from tests.checks import years
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import lines
from tgo_portal.checks.service import run_checks
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue

PLANT = years.PLANTS["food donation"]
FOR_ALL_YEARS = SetupValue("R_FWC", value="5.6")


@pytest.fixture
def food_bank(project):
    return years.set_up(project, PLANT)


@pytest.fixture
def period(project, food_bank):
    period = factories.make_period(project, date(2024, 7, 1), date(2025, 6, 30))
    years.run(period, food_bank, PLANT, Random(1))
    return period


def store(activity, *surveys):
    others = [value for value in PLANT.values if value.parameter != "R_FWC"]
    user = factories.developer_of(activity.project)
    save_fixed_values(activity=activity, values=[*others, *surveys], user=user)


def found(period):
    warnings = (w for w in run_checks(period).warnings if w.code in ("no_survey", "no_sample_size"))
    return {w.code: [cell.slot for cell in w.places] for w in warnings}


def form_of(client, activity):
    return client.get(reverse("projects:values", args=[activity.pk])).context["form"]


def save(client, activity, answers):
    shown = {field.name: field.value() or "" for field in form_of(client, activity)}
    sources = {name: "Report" for name in shown if name.startswith("note:")}
    return client.post(reverse("projects:values", args=[activity.pk]), shown | sources | answers)


def test_a_value_for_all_years_still_calculates_but_warns(period, food_bank):
    store(food_bank, FOR_ALL_YEARS)
    assert run_checks(period).errors == ()
    assert found(period) == {"no_survey": ["2024", "2025"]}
    store(food_bank, FOR_ALL_YEARS, SetupValue("R_FWC", slot="2024", value="6"))
    assert found(period) == {"no_survey": ["2025"], "no_sample_size": ["2024"]}


def test_all_years_are_offered_only_to_an_activity_that_has_such_a_value(signed_in, food_bank):
    assert "value:R_FWC||" not in form_of(signed_in, food_bank).fields
    store(food_bank, FOR_ALL_YEARS)
    save(signed_in, food_bank, {})
    assert food_bank.fixed_values.get(parameter="R_FWC").value == "5.6"


def test_a_years_result_and_sample_size_reach_the_trace(signed_in, period, food_bank):
    save(signed_in, food_bank, {"value:R_FWC||2025": "7.5", "sample:R_FWC||2025": "120"})
    step = run_checks(period).dossier.activities[0].result.steps["R_FWC[]=2025"]
    assert (str(step.value), step.source.en) == ("7.5", "Report · Sample size: 120")
    assert found(period) == {}
    entries = Entry.objects.filter(code="fixed_value.changed")
    assert ("64", "120") in [(c.old, c.new) for line in lines(entries) for c in line.changes]


@pytest.mark.parametrize(
    ("answers", "field"),
    [
        ({"sample:R_FWC||2027": "40"}, "value:R_FWC||2027"),
        ({"sample:R_FWC||2025": "0"}, "sample:R_FWC||2025"),
        ({"sample:R_FWC||2025": "12.5"}, "sample:R_FWC||2025"),
        ({"sample:R_FWC||2025": "9" * 30}, "sample:R_FWC||2025"),
    ],
)
def test_a_sample_size_is_a_count_that_goes_with_a_result(signed_in, food_bank, answers, field):
    assert list(save(signed_in, food_bank, answers).context["form"].errors) == [field]


def test_each_years_survey_needs_its_own_report(period, food_bank):
    this_year = SetupValue("R_FWC", slot="2024", value="5.6", sample_size=60)
    store(food_bank, this_year, SetupValue("R_FWC", slot="2025", value="8", sample_size=45))
    [warning] = run_checks(period).warnings
    assert warning.code == "choice_without_evidence"
    assert [(cell.parameter, cell.slot) for cell in warning.places] == [("R_FWC", "2025")]
