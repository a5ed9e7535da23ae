from datetime import date

import pytest
from django.urls import reverse

from tests.factories import fill, make_activity
from tests.grid.pages import close, make_biomass, year
from tests.verification import steps
from tgo_portal.dashboard.overviews import project_overviews
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.models import Project
from tgo_portal.verification.actions import findings


@pytest.fixture
def due(project):
    def due(*today):
        (overview,) = project_overviews([Project.objects.get(pk=project.pk)])
        return overview.steps_on(date(*today))

    return due


def actions(items):
    return [item.action for item in items]


def test_a_new_project_is_led_through_its_set_up(due, project):
    assert actions(due(2020, 1, 1)) == ["Add an activity"]
    make_activity(project, conditions=[])
    assert actions(due(2020, 1, 1)) == ["Finish the set-up", "Open a period"]


def test_a_month_is_due_once_it_has_ended(due, period, activity):
    for parameter in ("EG_PJ", "EC_PJ"):
        fill(period, activity, parameter, [1, 1])
    assert due(2024, 3, 31) == []
    (item,) = due(2024, 5, 1)
    assert item.text == "Readings are missing for Mar 2024, Apr 2024."
    assert item.url == reverse("grid:period", args=[period.pk]) + "?lacking=2024-03"
    assert due(2024, 12, 1)[0].text == "Readings are missing for 9 months, starting with Mar 2024."


def test_a_yearly_amount_is_due_once_its_year_has_ended(due, project):
    make_biomass(project)
    year(project, 2024, 2025)
    assert due(2024, 12, 31) == []
    assert [item.text for item in due(2025, 1, 1)] == ["Readings are missing for 2024."]


def test_a_full_period_is_ready_only_when_it_is_over_and_has_a_verifier(
    due, filled_period, verifier
):
    assert due(2024, 12, 31) == []
    assert actions(due(2025, 1, 1)) == ["Engage a body", "Open a period"]
    steps.engage(filled_period.project, verifier)
    assert actions(due(2025, 1, 1)) == ["Check and submit", "Open a period"]
    year(filled_period.project, 2023)
    assert actions(due(2025, 1, 1)) == ["Enter readings", "Go through the checks", "Open a period"]


def test_a_missing_fixed_value_is_due_at_once(due, project, period):
    make_activity(project, sources=["V_CH4_biogas"])  # with no type of flare
    assert actions(due(2024, 1, 1)) == ["See what is needed"]


def test_a_submitted_period_waits_until_it_is_returned(due, filled_period):
    close(filled_period)
    assert due(2024, 12, 31) == []
    filled_period.status = Status.RETURNED
    filled_period.save()
    assert actions(due(2025, 1, 1)) == ["See the findings", "Open a period"]


def test_a_finding_is_due_while_the_verifier_has_the_last_word(
    due, filled_period, developer, verifier
):
    steps.engage(filled_period.project, verifier)
    submission = steps.in_review(filled_period, verifier)
    question, fault = (steps.find(submission, verifier, kind) for kind in ("CL", "CAR"))
    (both,) = due(2024, 12, 31)
    assert both.text == "The verifier awaits your reply to CL-1, CAR-1."
    assert both.url == reverse("verification:period", args=[filled_period.pk])
    findings.close_finding(finding=fault, text="Our mistake", user=verifier)
    findings.reply(finding=question, text="It was the overhaul", user=developer)
    assert due(2024, 12, 31) == []
    findings.reply(finding=question, text="On which days?", user=verifier)
    assert [item.url for item in due(2024, 12, 31)] == [question.get_absolute_url()]
    steps.send_back(submission, verifier)
    assert actions(due(2024, 12, 31)) == ["See the findings"]


def test_only_a_forward_action_is_due_after_the_opinion(due, filled_period, verifier):
    steps.engage(filled_period.project, verifier)
    submission = steps.in_review(filled_period, verifier)
    for kind in ("CAR", "FAR"):
        steps.find(submission, verifier, kind)
    steps.opine(submission, verifier, positive=False)
    assert [item.text for item in due(2024, 12, 31)] == ["The verifier awaits your reply to FAR-1."]


def test_no_period_is_asked_for_after_the_crediting_period(due, project, activity):
    close(year(project, 2027))
    assert due(2029, 1, 1) == []
