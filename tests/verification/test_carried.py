import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests.factories import fill, make_activity
from tests.verification import steps
from tests.verification.steps import told
from tgo_portal.monitoring.actions.readings import BadCells
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification import brought_forward

DISTANCE = SetupValue("distance", value="10")


@pytest.fixture
def feed(project, engagement):
    options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
    values = [DISTANCE, SetupValue("W_before", slot="2021", value="50")]
    return make_activity(
        project, "T-VER-S-METH-09-07", sources=["W"], options=options, values=values
    )


def open_with(feed, tonnes, user):
    values = [DISTANCE, SetupValue("W_before", slot="2021", value=tonnes)]
    save_fixed_values(activity=feed, values=values, user=user)


def test_opinions_are_given_in_order(activity, engagement, verifier):
    first, second = (
        steps.in_review(steps.year(activity, y, EG_PJ=1000, EC_PJ=10), verifier)
        for y in (2022, 2023)
    )
    for positive in (True, False):
        with pytest.raises(ValidationError, match="31 Dec 2022 must have its opinion first"):
            steps.opine(second, verifier, positive=positive)
    steps.opine(first, verifier)
    assert steps.opine(second, verifier).outcome == "verified"


def test_a_correction_that_changes_the_deficit_blocks_the_next_period(
    activity, engagement, developer, verifier
):
    first = steps.in_review(steps.year(activity, 2022, EG_PJ=0, EC_PJ=2000), verifier)
    second = steps.in_review(steps.year(activity, 2023, EG_PJ=1000, EC_PJ=0), verifier)
    steps.send_back(first, verifier)
    fill(first.period, activity, "EC_PJ", 4000)
    assert brought_forward.drifts(second) == []  # nothing is firm, or shown, until it is submitted
    steps.opine(steps.in_review(first.period, verifier), verifier)

    # 24 and 48 MWh at 0.4682 are 11.2 and 22.5 tonnes, and a year's ER is rounded down.
    assert [(drift.was, drift.now) for drift in brought_forward.drifts(second)] == [(12, 23)]
    for user in (developer, verifier):
        assert sum("is no longer as in version 1" in words for words in told(user)) == 1
    for positive in (True, False):
        with pytest.raises(ValidationError, match="deficit brought forward is no longer 12"):
            steps.opine(second, verifier, positive=positive)
    steps.send_back(second, verifier)
    corrected = steps.in_review(second.period, verifier)
    steps.opine(corrected, verifier)
    assert corrected.credits == 54 - 23  # 12 MWh at 4.528 tonnes each


def test_a_changed_opening_balance_is_told_to_both_and_blocks(feed, developer, verifier):
    submission = steps.in_review(steps.year(feed, 2022, W=10), verifier)
    open_with(feed, "80", developer)
    open_with(feed, "90", developer)
    for user in (developer, verifier):
        assert sum("is no longer as in version 1" in words for words in told(user)) == 1
    with pytest.raises(ValidationError, match=r"\(W_before\) 2021, is no longer 50 t"):
        steps.opine(submission, verifier)
    open_with(feed, "50.0", developer)
    assert "again as in version 1" in told(verifier)[0]
    assert steps.opine(submission, verifier).outcome == "verified"


def test_changing_the_opening_balance_does_not_escape_a_rejection(feed, developer, verifier):
    submission = steps.in_review(steps.year(feed, 2022, W=10), verifier)
    open_with(feed, "80", developer)
    assert steps.opine(submission, verifier, positive=False).outcome == "rejected"


def test_only_the_developer_sees_the_new_balance(feed, developer, verifier, client):
    submission = steps.in_review(steps.year(feed, 2022, W=10), verifier)
    steps.opine(submission, verifier)
    open_with(feed, "4321.5", developer)
    client.force_login(developer)
    own = client.get(reverse("verification:period", args=[submission.period_id])).text
    client.force_login(verifier)
    theirs = client.get(submission.get_absolute_url()).text
    assert "It is now 4,321.5" in own
    assert "The opinion stands on the submitted figures" in theirs
    assert "321.5" not in theirs


def test_waste_that_a_later_version_counts_waits_for_its_return(feed, verifier):
    first, second = (steps.in_review(steps.year(feed, y, W=10), verifier) for y in (2022, 2023))
    steps.send_back(first, verifier)
    with pytest.raises(BadCells, match="counts the decay"):
        fill(first.period, feed, "W", 11)
    steps.send_back(second, verifier)
    fill(first.period, feed, "W", 11)
    with pytest.raises(ValidationError, match="must be submitted first"):
        steps.submit(second.period)


def test_the_verifier_is_warned_of_waste_from_a_rejected_period(feed, verifier, at_desk):
    steps.opine(steps.in_review(steps.year(feed, 2022, W=10), verifier), verifier, positive=False)
    second = steps.submit(steps.year(feed, 2023, W=10))
    page = at_desk.get(reverse("verification:inputs", args=[second.pk]))
    assert "31 Dec 2022 was rejected" in page.text
