"""The sources and methods that a developer words, on the Report tab."""

from datetime import date

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from tests import factories
from tests.verification import steps
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import PracticeRecord
from tgo_portal.deletion.actions import delete_draft_period
from tgo_portal.deletion.contents import contents_of_period


@pytest.fixture
def state(signed_in, activity):
    def post(period, source, method="", site=""):
        data = {"code": activity.code, "site": site, "EG_PJ-source": source, "EG_PJ-method": method}
        return signed_in.post(reverse("reports:practices", args=[period.pk]), data)

    return post


def stated(period):
    practices = (record.practice("EG_PJ") for record in live_dossier(period).activities)
    return [(practice.source, practice.method) for practice in practices]


def test_words_are_for_all_sites_unless_one_has_its_own(state, filled_period, project, signed_in):
    other = factories.make_activity(project)
    factories.fill(filled_period, other, "EG_PJ", 1000)
    state(filled_period, "PEA's statement", "Read monthly")
    state(filled_period, "Engine's counter", site=other.pk)
    assert stated(filled_period) == [
        ("PEA's statement", "Read monthly"),
        ("Engine's counter", "Read monthly"),
    ]
    page = signed_in.get(reverse("reports:period", args=[filled_period.pk]), {"site": other.pk})
    assertContains(page, 'placeholder="Read monthly"')


def test_words_are_frozen_with_a_submission_and_carried_forward(
    state, filled_period, activity, verifier
):
    state(filled_period, "Invoices")
    steps.engage(activity.project, verifier)
    submission = steps.submit(filled_period)
    assertContains(state(filled_period, "Other words"), "has been submitted")
    following = factories.make_period(activity.project, date(2025, 1, 1), date(2025, 12, 31))
    factories.fill(following, activity, "EG_PJ", 1000)
    assert stated(following) == [("Invoices", "")]
    state(following, "")
    assert stated(following) == [("", "")]
    [frozen] = steps.fresh(submission).dossier.activities
    assert frozen.practices == (PracticeRecord("EG_PJ", "Invoices"),)


@pytest.mark.parametrize("reworded", ["", "Meter book"])
def test_a_later_period_keeps_its_words_when_the_first_is_deleted(
    state, filled_period, activity, developer, reworded
):
    state(filled_period, "Invoices")
    following = factories.make_period(activity.project, date(2025, 1, 1), date(2025, 12, 31))
    factories.fill(following, activity, "EG_PJ", 1000)
    if reworded:
        state(following, reworded)
    seen = contents_of_period(filled_period).digest
    delete_draft_period(period=filled_period, seen=seen, user=developer)
    assert stated(following) == [(reworded or "Invoices", "")]


def test_with_nothing_said_the_dossier_is_as_it_was(state, filled_period):
    assertContains(state(filled_period, "x" * 1001), "at most 1000 characters")
    assert b"practices" not in live_dossier(filled_period).content
