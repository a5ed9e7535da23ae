"""Each race is run in both orders: the second starts while the first has yet to commit."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from decimal import Decimal
from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection, transaction

from tests.factories import fill, make_activity, make_project
from tests.verification import steps
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import engagements, reviews, submissions

pytestmark = pytest.mark.django_db(transaction=True)
either_order = pytest.mark.parametrize("order", [1, -1])


def race(first, second):
    """Whether each was accepted."""
    begun = threading.Event()

    def in_its_own_connection():
        try:
            begun.set()
            second()
        except (ValidationError, PermissionDenied):
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor() as pool:
        with transaction.atomic():
            first()
            rival = pool.submit(in_its_own_connection)
            begun.wait()
            assert not wait([rival], timeout=0.5).done, "It did not wait for the lock."
        accepted = [True, rival.result()]
    assert list(integrity.faults()) == []
    return accepted


@pytest.fixture
def submit(filled_period, engagement, developer):
    steps.explain_all(filled_period)
    copies = [MonitoringPeriod.objects.get(pk=filled_period.pk) for _ in range(2)]
    return lambda: submissions.submit(period=copies.pop(), user=developer, reason="Ready")


def test_a_double_submit_leaves_one_version(filled_period, submit):
    assert race(submit, submit) == [True, False]
    assert [snapshot.version for snapshot in filled_period.snapshots.all()] == [1]


@either_order
def test_an_edit_racing_a_submit_is_either_in_it_or_refused(filled_period, activity, submit, order):
    def edit():
        fill(filled_period, activity, "EG_PJ", [500_100])
        steps.explain_all(filled_period)

    accepted = race(*[edit, submit][::order])
    assert accepted == [True, order == 1]
    frozen = filled_period.snapshots.get().dossier.activities[0].result.steps["EG_PJ[]=2024-01"]
    stored = filled_period.readings.get(parameter="EG_PJ", slot="2024-01")
    assert frozen.value == stored.value == Decimal(500_100 if order == 1 else 500_000)


@either_order
def test_a_withdrawal_racing_the_start_of_the_review(submitted, developer, verifier, order):
    other = steps.fresh(submitted)
    both = [
        lambda: submissions.withdraw(submission=submitted, user=developer),
        lambda: reviews.start_review(submission=other, user=verifier),
    ]
    assert race(*both[::order]) == [True, False]
    assert steps.status(submitted.period) == ("draft" if order == 1 else "in_review")


@either_order
def test_a_finding_racing_the_opinion(reviewed, verifier, order):
    other = steps.fresh(reviewed)
    both = [lambda: steps.find(reviewed, verifier), lambda: steps.opine(other, verifier)]
    assert race(*both[::order]) == [True, False]
    assert (steps.status(reviewed.period) == "verified") != reviewed.findings.exists()


def test_an_opinion_racing_the_end_of_the_engagement(reviewed, engagement, developer, verifier):
    def end():
        engagements.end_engagement(engagement=engagement, user=developer)

    assert race(end, lambda: steps.opine(reviewed, verifier)) == [True, False]


def test_opinions_on_two_projects_take_different_numbers(reviewed, developer, verifier):
    activity = make_activity(make_project(developer))
    steps.engage(activity.project, verifier)
    other = steps.in_review(steps.year(activity, 2024, EG_PJ=1000, EC_PJ=10), verifier)
    assert race(*(partial(steps.opine, one, verifier) for one in (reviewed, other))) == [True, True]
    numbers = [steps.fresh(one).decision.statement["number"] for one in (reviewed, other)]
    assert numbers == ["VS-0001", "VS-0002"]
