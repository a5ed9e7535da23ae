"""The period claims 27,125 credits. Each MWh generated earns 4.5284 t."""

from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from tests.factories import make_user, organisation_of
from tests.factors.builders import release
from tests.verification import steps
from tests.verification.steps import told
from tgo_portal.accounts.models import Role
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import teams
from tgo_portal.verification.actions.engagements import set_materiality
from tgo_portal.verification.actions.findings import set_due_date
from tgo_portal.verification.actions.opinions import review_proposal
from tgo_portal.verification.actions.reviews import record_decision
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.actions.withdrawals import withdraw_opinion
from tgo_portal.verification.models import BodyProfile, Decision, Engagement


@pytest.fixture
def engagement(project, verifier):
    return steps.engage(project, verifier, review=True)


@pytest.fixture
def reviewer(verifier):
    return make_user(Role.VERIFIER, organisation_of(verifier))


def review(proposal, user, *, approves=True, comments=""):
    return review_proposal(
        submission=steps.fresh(proposal.submission),
        proposal_id=proposal.pk,
        approves=approves,
        comments=comments,
        user=user,
    )


def queue(client, user):
    client.force_login(user)
    context = client.get(reverse("verification:queue")).context
    return [name for name in ("to_review", "with_reviewer", "awaiting") if context[name]]


def test_a_proposal_is_private_until_it_is_approved(
    reviewed, verifier, reviewer, developer, client
):
    heard = told(developer)
    first = steps.propose(reviewed, verifier, remarks="A first thought")
    assert "awaits your review" in told(reviewer)[0]
    assert (queue(client, reviewer), queue(client, verifier)) == (["to_review"], ["with_reviewer"])
    with pytest.raises(ValidationError, match="required"):
        review(first, reviewer, approves=False)
    review(first, reviewer, approves=False, comments="Look at March")
    assert "Sent back" in told(verifier)[0]
    assert queue(client, verifier) == ["awaiting"]
    assertContains(
        client.get(reverse("verification:decision", args=[reviewed.pk])), "Look at March"
    )
    assert (steps.status(reviewed.period), told(developer)) == ("in_review", heard)

    second = steps.propose(reviewed, verifier, tonnes={2024: 27_000}, reduction_reasons="March")
    with pytest.raises(ValidationError, match="answered or replaced"):
        review(first, reviewer)
    review(second, reviewer)
    decision = steps.fresh(reviewed).decision
    assert (decision.credits, decision.remarks) == (27_000, "On the evidence")
    assert "for 27,000 tCO₂e, less than claimed" in told(developer)[0]
    client.force_login(developer)
    timeline = reverse("verification:timeline", args=[reviewed.project.pk])
    for url in (timeline, reviewed.get_absolute_url()):
        for private in ("A first thought", "Look at March"):
            assertNotContains(client.get(url), private)
    assert list(integrity.faults()) == []


def test_nobody_reviews_their_own_work(reviewed, engagement, verifier, reviewer, outsider):
    former = make_user(Role.VERIFIER, engagement.body)
    teams.name_team(
        engagement=engagement, lead=verifier, members=[former], reason="Help", user=verifier
    )
    teams.declare(engagement=engagement, user=former)
    teams.name_team(engagement=engagement, lead=verifier, reason="Left", user=verifier)
    proposal = steps.propose(reviewed, verifier)
    for user in (verifier, former, outsider, make_user(Role.VERIFIER)):
        with pytest.raises(PermissionDenied):
            review(proposal, user)
    with pytest.raises(PermissionDenied):
        steps.propose(reviewed, reviewer)


def test_work_done_before_a_team_was_named_counts(filled_period, verifier, reviewer):
    body, project = organisation_of(verifier), filled_period.project
    engagement = Engagement.objects.create(project=project, body=body, is_accepted=True)
    BodyProfile.objects.create(body=body, requires_review=True)
    submission = steps.in_review(filled_period, verifier)
    steps.find(submission, reviewer, "FAR")
    with pytest.raises(ValidationError, match="team must be named"):
        steps.propose(submission, verifier)
    teams.name_team(engagement=engagement, lead=verifier, user=verifier)
    teams.declare(engagement=engagement, user=verifier)
    with pytest.raises(ValidationError, match="no verifier outside this work"):
        steps.propose(submission, verifier)


def test_what_is_approved_is_what_was_proposed(
    reviewed, activity, verifier, reviewer, admin, client
):
    march, project = steps.cell(activity), reviewed.project
    changes = {
        "the findings": lambda: steps.find(reviewed, verifier, "FAR"),
        "the misstatements": lambda: steps.misstate(reviewed, verifier, march, 499_000),
        "what was checked": lambda: tick(submission=reviewed, addresses=[march], user=verifier),
        "the materiality threshold": lambda: set_materiality(
            project=project, materiality=Decimal(2), user=verifier
        ),
        "the factor library": lambda: release(admin, "grid", "0.44", 2024),
    }
    client.force_login(reviewer)
    for part, change in changes.items():
        proposal = steps.propose(reviewed, verifier)
        change()
        with pytest.raises(ValidationError, match="must propose again"):
            review(proposal, reviewer)
        page = client.get(reverse("verification:decision", args=[reviewed.pk]))
        assertContains(page, f"because of a change in: {part}.")
        assertNotContains(page, "Approve and give")
    review(steps.propose(reviewed, verifier, positive=False), reviewer)
    assert steps.status(reviewed.period) == "rejected"


def test_switching_review_off_does_not_get_round_a_reviewer(reviewed, verifier, reviewer):
    review(steps.propose(reviewed, verifier), reviewer, approves=False, comments="Look at March")
    BodyProfile.objects.update(requires_review=False)
    again = steps.propose(reviewed, verifier)
    assert steps.status(reviewed.period) == "in_review"
    review(again, reviewer)
    assert steps.status(reviewed.period) == "verified"


def test_the_reviewer_of_a_withdrawn_opinion_reviews_the_next(reviewed, verifier, reviewer):
    review(steps.propose(reviewed, verifier), reviewer)
    withdraw_opinion(decision=steps.fresh(reviewed).decision, reason="Forged", user=verifier)
    again = steps.in_review(reviewed.period, verifier)
    review(steps.propose(again, verifier), reviewer)
    assert steps.status(again.period) == "verified"


def test_an_opinion_from_before_there_were_proposals_is_work(filled_period, verifier, reviewer):
    body, project = organisation_of(verifier), filled_period.project
    engagement = Engagement.objects.create(project=project, body=body, is_accepted=True)
    first = steps.in_review(filled_period, verifier)
    record_decision(decision := Decision(submission=first, outcome="verified"), reviewer)
    withdraw_opinion(decision=decision, reason="Forged", user=verifier)
    teams.name_team(engagement=engagement, lead=verifier, user=verifier)
    teams.declare(engagement=engagement, user=verifier)
    with pytest.raises(ValidationError, match="no verifier outside this work"):
        steps.propose(steps.in_review(filled_period, verifier), verifier)


def test_a_late_disclosure_or_due_date_needs_a_new_proposal(
    reviewed, engagement, verifier, reviewer
):
    """The report prints both, so the team has not proposed it with them."""
    member, finding = (
        make_user(Role.VERIFIER, engagement.body),
        steps.find(reviewed, verifier, "FAR"),
    )
    teams.name_team(
        engagement=engagement, lead=verifier, members=[member], reason="Help", user=verifier
    )
    for change in (
        lambda: teams.declare(engagement=engagement, note="I advised them once", user=member),
        lambda: set_due_date(finding=finding, due_on=timezone.localdate(), user=verifier),
    ):
        proposal = steps.propose(reviewed, verifier)
        change()
        with pytest.raises(ValidationError, match="must propose again"):
            review(proposal, reviewer)
