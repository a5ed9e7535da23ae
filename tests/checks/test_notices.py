"""The calculation's notices that need an explanation are warnings."""

from datetime import date
from random import Random

import pytest
from django.urls import reverse

from tests import factories
from tests.checks import years
from tests.checks.test_explanations import explain_all
from tgo_portal.checks.service import run_checks
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue

SWINE = years.PLANTS["swine"]
SALE_WEIGHT = SetupValue("W_i", "fattening", value="110", note="Weighed at sale")


@pytest.fixture
def farm(project, period):
    activity = years.set_up(project, SWINE)
    years.run(period, activity, SWINE, Random(1))
    return activity


def store(farm, *values):
    user = factories.developer_of(farm.project)
    save_fixed_values(activity=farm, values=[*SWINE.values, *values], user=user)
    years.support(None, farm)


def refill(period, farm, parameter, values):
    factories.fill(period, farm, parameter, values)
    years.support(period, farm)


def reduction(period):
    return run_checks(period).dossier.totals.total["ER"]


def test_an_unusual_value_blocks_until_explained_and_links_to_its_field(signed_in, period, farm):
    usual = reduction(period)
    store(farm, SALE_WEIGHT)
    [warning] = run_checks(period).unexplained
    assert (warning.code, warning.tonnes) == ("unusual_value", round(reduction(period) - usual, 2))
    url, row = warning.url.split("#")
    page = signed_in.get(url).text
    assert "110" in page.split(f'id="{row}"')[1].split('class="to-explain"')[1][:200]
    explain_all(period, "A heavy breed")
    assert run_checks(period).ready
    store(farm, SALE_WEIGHT._replace(value="130"))
    assert run_checks(period).unexplained[0].lapsed == "A heavy breed"


def test_a_notice_about_a_year_links_to_the_grid_and_shows_there(signed_in, period, farm):
    refill(period, farm, "MS_P", "0.5")
    [warning] = run_checks(period).warnings
    assert (warning.code, len(warning.places)) == ("manure_not_treated", 12)
    assert warning.url.endswith("?cell=MS_P%7C%7C2024-01")
    page = signed_in.get(warning.url).text
    assert f"{warning.tonnes:,.0f} tCO₂e at stake" in page
    assert reverse("checks:period", args=[period.pk]) in page.split('class="to-explain"')[1]


def test_a_notice_and_an_outlier_about_one_reading_are_one_warning(period, farm):
    refill(period, farm, "MS_P", ["0.95", "0.95", "0.1"])
    [warning] = run_checks(period).warnings
    assert {part.code for part in warning.parts} == {"outlier", "manure_not_treated"}
    assert warning.tonnes == max(part.tonnes for part in warning.parts)


def test_a_notice_adds_nothing_to_a_slip_that_names_its_reading(period, project):
    plant = years.PLANTS["animal feed"]
    feed = years.set_up(project, plant)
    years.run(period, feed, plant, Random(1))
    refill(period, feed, "COD_inf", [9_300_000])
    found = run_checks(period)
    assert [s.notice.code for s in found.dossier.activities[0].result.stakes] == ["unusual_value"]
    assert [(warning.code, warning.parts) for warning in found.warnings] == [("unit_slip", ())]


def test_a_source_that_is_left_out_has_unknown_tonnes_and_comes_first(period, project):
    plant = years.PLANTS["biomass"]
    plant = plant._replace(series=plant.series | {("BR", "straw"): years.constant(0)})
    activity = years.set_up(project, plant)
    years.run(period, activity, plant, Random(1))
    factories.fill(period, activity, "BRT.FR", [2_000_000], item="mill")
    first, *others = run_checks(period).warnings
    assert (first.code, first.tonnes) == ("zero_all_year", None)
    assert others[0].tonnes > 0


def test_a_notices_explanation_is_offered_to_the_next_period(period, farm):
    refill(period, farm, "MS_P", "0.5")
    explain_all(period, "Half the manure is sold dry")
    following = factories.make_period(farm.project, date(2025, 1, 1), date(2025, 12, 31))
    years.run(following, farm, SWINE, Random(2))
    refill(following, farm, "MS_P", "0.6")
    [warning] = run_checks(following).unexplained
    assert warning.suggested == "Half the manure is sold dry"
