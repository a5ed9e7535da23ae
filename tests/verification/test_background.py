"""Submitting a large project in the background: whatever happens meanwhile, nothing is lost."""

from datetime import date

import pytest
from django.db import connection
from django.urls import reverse
from django_tasks_db.models import DBTaskResult

from tests import factories
from tests.reports.worker import pass_time, work
from tests.verification import steps
from tests.verification.bundles import add_sites, fill_site
from tgo_portal.checks.cache import period_stamp
from tgo_portal.factors.models import Factor
from tgo_portal.reports import tasks as report_tasks
from tgo_portal.reports.models import PATIENCE
from tgo_portal.verification import integrity, tasks
from tgo_portal.verification.actions import engagements, requests, submissions
from tgo_portal.verification.models import SubmissionRequest
from tgo_portal.verification.preparation import prepare
from tgo_portal.verification.views import period as period_views

pytestmark = pytest.mark.django_db


@pytest.fixture
def period(project):
    return factories.make_period(project, end=date(2024, 2, 29))


@pytest.fixture(autouse=True)
def site(period, engagement, monkeypatch):
    """One site stands for many, and no report is rendered."""
    monkeypatch.setattr(period_views, "MOST_SITES_AT_ONCE", 0)
    monkeypatch.setattr(report_tasks, "start", lambda rendering: None)
    (site,) = add_sites(period, 1)
    steps.explain_all(period)
    return site


@pytest.fixture
def url(period):
    return reverse("verification:period", args=[period.pk])


def press(client, url, **data):
    return client.post(url, {"reason": "All farms are in"} | data, follow=True).text


def after_preparing(monkeypatch, meanwhile):
    def prepare_then(*args):
        prepared = prepare(*args)
        meanwhile()
        return prepared

    monkeypatch.setattr(tasks, "prepare", prepare_then)


def test_it_waits_with_a_progress_bar_and_is_then_submitted(signed_in, url, period, developer):
    assert "Waiting to start" in press(signed_in, url, seen=period_stamp(period))
    assert "<progress" in signed_in.get(url).text
    assert "<progress" in signed_in.get(f"{url}?progress").text
    assert steps.status(period) == "draft"
    work()
    assert signed_in.get(f"{url}?progress").headers["HX-Refresh"] == "true"
    assert (steps.status(period), period.submissions.get().reason) == (
        "submitted",
        "All farms are in",
    )
    assert any("Submitted." in words for words in steps.told(developer))
    assert list(integrity.faults()) == []


def test_pressing_twice_submits_once(signed_in, url, period):
    press(signed_in, url)
    press(signed_in, url, reason="Again")
    tasks.submit_in_background.enqueue(SubmissionRequest.objects.get().pk)
    work()
    assert "has been submitted" in press(signed_in, url)
    assert [one.reason for one in period.submissions.all()] == ["All farms are in"]


def test_a_page_from_before_an_edit_is_refused(signed_in, url, period, site):
    seen = period_stamp(period)
    fill_site(period, site, 1500)
    assert "has changed since you opened" in press(signed_in, url, seen=seen)
    assert not SubmissionRequest.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_no_lock_is_held_while_it_is_prepared(signed_in, url, period, monkeypatch):
    locked = []
    after_preparing(monkeypatch, lambda: locked.append(connection.in_atomic_block))
    press(signed_in, url)
    tasks.submit_in_background.call(SubmissionRequest.objects.get().pk)
    assert (locked, steps.status(period)) == ([False], "submitted")


def test_an_edit_made_meanwhile_is_kept(signed_in, url, period, site, developer, monkeypatch):
    with monkeypatch.context() as patch:
        after_preparing(patch, lambda: fill_site(period, site, 1500))
        press(signed_in, url)
        work()
    assert (steps.status(period), period.snapshots.count()) == ("draft", 0)
    assert any("It was not submitted" in words for words in steps.told(developer))
    steps.explain_all(period)
    page = signed_in.get(url).text
    assert "The project changed meanwhile" in page
    assert "All farms are in</textarea>" in page
    press(signed_in, url)
    work()
    frozen = period.submissions.get().dossier.activities[0].result
    assert frozen.steps["EG_PJ[]=2024-01"].value == 1500


@pytest.mark.parametrize("change", ["name", "factor", "engagement", "membership"])
def test_any_other_change_stops_it(
    signed_in, url, period, engagement, developer, monkeypatch, change
):
    organisation = period.project.organisation
    changes = {
        "name": lambda: type(organisation).objects.filter(pk=organisation.pk).update(name="New"),
        "factor": lambda: Factor.objects.create(
            series="grid", value=1, status=Factor.Status.PUBLISHED
        ),
        "engagement": lambda: engagements.end_engagement(engagement=engagement, user=developer),
        "membership": lambda: developer.memberships.all().delete(),
    }
    after_preparing(monkeypatch, changes[change])
    press(signed_in, url)
    work()
    assert SubmissionRequest.objects.get().failure in ("changed", "refused")
    assert not period.snapshots.exists()


def test_a_submission_made_meanwhile_stands_alone(signed_in, url, period, developer, monkeypatch):
    after_preparing(monkeypatch, lambda: submissions.submit(period=period, user=developer))
    press(signed_in, url)
    work()
    assert [one.reason for one in period.submissions.all()] == [""]
    assert not any("not submitted" in words for words in steps.told(developer))


def test_a_failure_is_told_and_can_be_retried(signed_in, url, period, monkeypatch):
    with monkeypatch.context() as patch:
        after_preparing(patch, lambda: 1 / 0)
        press(signed_in, url)
        work()
    assert "if it fails again" in signed_in.get(url).text
    press(signed_in, url)
    work()
    assert steps.status(period) == "submitted"


def test_a_silent_worker_is_told_of_and_cannot_finish_later(signed_in, url, period, developer):
    press(signed_in, url)
    DBTaskResult.objects.ready().get().claim("killed")
    claimed = requests.claim_request(SubmissionRequest.objects.get().pk)
    prepared = prepare(claimed.period)
    assert "0%" in signed_in.get(url).text
    pass_time(PATIENCE)
    assert "The work was interrupted" in signed_in.get(url).text
    work()
    assert any("The work was interrupted" in words for words in steps.told(developer))
    press(signed_in, url, reason="Second try")
    assert requests.complete_request(claimed, prepared) is None
    work()
    assert period.submissions.get().reason == "Second try"
