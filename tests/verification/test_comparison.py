"""A submission beside the last verified period."""

from datetime import date

import pytest
from django.urls import reverse

from tests import factories
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import update_project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification.actions.engagements import end_engagement


def page(client, submission):
    return client.get(reverse("verification:comparison", args=[submission.pk]))


@pytest.fixture
def quarter(reviewed, activity, verifier):
    """90 days of 20,000 kWh, after a verified year of 6,000,000 kWh in 366 days."""
    steps.opine(reviewed, verifier)
    period = factories.make_period(activity.project, date(2025, 1, 1), date(2025, 3, 31))
    factories.fill(period, activity, "EG_PJ", 600_000)
    return period


@pytest.fixture
def changed(quarter, activity, project, developer):
    project.owner = "A buyer"
    update_project(project=project, user=developer)
    activity.sources, activity.site = [["EG_PJ", ""]], "North cell"
    save_activity(activity=activity, user=developer)
    values = [SetupValue("EFF_EG", value="0.3", note="Test")]
    save_fixed_values(activity=activity, values=values, user=developer)
    return steps.submit(quarter)


def test_details_setup_sources_and_fixed_values_are_compared(changed, at_desk):
    context = page(at_desk, changed).context
    (activity,) = context["activities"]
    assert context["comparison"].details == [("Project owner", "Test owner", "A buyer")]
    assert ("Site", "", "North cell") in activity.set_up
    assert activity.sources == [("Electricity used, EC_PJ", "Declared present", "")]
    assert ("Efficiency of the generator", "0.4 (Default)", "0.3") in activity.fixed_values


def test_levels_are_per_day(changed, at_desk):
    response = page(at_desk, changed)
    used, generated = response.context["activities"][0].levels
    assert (round(generated.old.value), generated.new.value) == (16_393, 20_000)
    assert (round(generated.percent), generated.is_marked) == (22, True)
    assert (round(used.old.value), used.new, used.is_marked) == (262, None, True)
    assert "20,000 kWh/day" in response.text


def test_an_unchanged_project_shows_no_difference(quarter, activity, at_desk):
    factories.fill(quarter, activity, "EC_PJ", 8_000)
    context = page(at_desk, steps.submit(quarter)).context
    (one,) = context["activities"]
    assert [*context["comparison"].details, *one.set_up, *one.sources, *one.fixed_values] == []


def test_a_rejected_period_is_not_compared_with(reviewed, activity, verifier, at_desk):
    steps.opine(reviewed, verifier, positive=False)
    later = steps.submit(steps.year(activity, 2025, EG_PJ=1, EC_PJ=1))
    assert "No earlier period of this project has been verified." in page(at_desk, later).text


def test_a_new_body_compares_but_sees_no_later_draft(changed, engagement, developer, at_desk):
    end_engagement(engagement=engagement, user=developer)
    successor = factories.make_user(Role.VERIFIER)
    steps.engage(changed.project, successor)
    changed.project.owner = "A later buyer"
    update_project(project=changed.project, user=developer)
    assert page(at_desk, changed).status_code == 404
    at_desk.force_login(successor)
    text = page(at_desk, changed).text
    assert "A buyer" in text
    assert "A later buyer" not in text
