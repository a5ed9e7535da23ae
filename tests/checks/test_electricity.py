"""A site's gas and its electricity: the offer, and the warnings that compare the two."""

from datetime import date

import pytest
from django.urls import reverse

from tests import factories
from tgo_portal.checks.cache.periods import cached_problems
from tgo_portal.editions.actions.days import set_days
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Meter
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings

CODE = "T-VER-S-METH-01-01"


@pytest.fixture
def quarter(project):
    return factories.make_period(project, date(2024, 1, 1), date(2024, 3, 31))


def supply(project, **fields):
    return factories.make_activity(project, CODE, sources=["EG_Consumer", "EC_PJ"], **fields)


def warnings(period, code):
    return [one for one in cached_problems(period).warnings if one.code == code]


def test_a_generator_is_offered_the_methodology_until_it_has_it(activity, signed_in):
    overview = activity.project.get_absolute_url()
    url = reverse("projects:add_activity", args=[activity.project_id, CODE])
    assert f"{url}?generator={activity.pk}" in signed_in.get(overview).text
    page = signed_in.get(url, {"generator": activity.pk})
    assert "is reconstructed" in page.text
    initial = page.context["form"].initial
    signed_in.post(
        url, {"name": initial["name"], "site": initial["site"], "source:EG_Consumer": "on"}
    )
    assert activity.project.activities.last().name == f"Electricity from {activity.name}"
    assert "Add its electricity" not in signed_in.get(overview).text


def test_a_change_at_the_generator_alone_brings_and_clears_the_warning(activity, quarter):
    power = supply(activity.project)
    factories.fill(quarter, power, "EG_Consumer", [90_000, 100_000, 80_000])
    factories.fill(quarter, activity, "EG_PJ", [100_000, 100_000])
    assert warnings(quarter, "more_than_generated") == []
    factories.fill(quarter, activity, "EG_PJ", [100_000, 60_000])
    (warning,) = warnings(quarter, "more_than_generated")
    assert "In Feb 2024 it is 100,000 kWh against 60,000 kWh" in warning.message.en
    assert float(warning.tonnes) == pytest.approx(40 * 0.4682, abs=0.01)
    factories.fill(quarter, activity, "EG_PJ", 100_000)
    assert warnings(quarter, "more_than_generated") == []


def test_each_site_is_compared_with_its_own_generator(project, quarter):
    for name, made in (("North", 50_000), ("South", 500_000)):
        factories.fill(quarter, factories.make_activity(project, name=name), "EG_PJ", made)
        factories.fill(quarter, supply(project, site=name), "EG_Consumer", 70_000)
    (warning,) = warnings(quarter, "more_than_generated")
    assert "than North generated" in warning.message.en


def test_one_meter_in_both_activities_is_found_by_its_figures_or_its_serial(
    activity, quarter, developer
):
    power = supply(activity.project)
    factories.fill(quarter, activity, "EC_PJ", [810, 790, 805])
    factories.fill(quarter, power, "EC_PJ", [810, 790, 300])
    assert "in Jan 2024 – Feb 2024" in warnings(quarter, "subtracted_twice")[0].message.en
    factories.fill(quarter, power, "EC_PJ", [810, 310, 300])
    assert warnings(quarter, "subtracted_twice") == []
    for owner, serial in ((activity, "pea 55-01"), (power, "PEA5501")):
        meter = Meter(activity=owner, parameter="EC_PJ", name="Mains", serial=serial)
        save_meter(meter=meter, user=developer)
    assert "The meter PEA5501" in warnings(quarter, "subtracted_twice")[0].message.en


def test_entered_figures_for_the_same_days_are_questioned(activity, quarter, developer):
    entered = factories.make_activity(activity.project, "ENTERED", sources=[], companion=CODE)
    cell = entered.setup.requirements.readings[0].cell("2024")
    save_readings(
        period=quarter, activity=entered, changes=[ReadingChange(cell, 90)], user=developer
    )
    power = supply(activity.project)
    assert len(warnings(quarter, "electricity_credited_twice")) == 1
    set_days(activity=entered, first_day=None, last_day=date(2024, 1, 31), user=developer)
    set_days(activity=power, first_day=date(2024, 2, 1), last_day=None, user=developer)
    assert warnings(quarter, "electricity_credited_twice") == []


def test_a_bundle_is_offered_it_for_one_site_at_a_time(activity, signed_in):
    factories.make_activity(activity.project)
    assert signed_in.get(activity.project.get_absolute_url()).text.count("Add its electricity") == 1
