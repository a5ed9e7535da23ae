"""A body answers its invitation, names its team and keeps its profile."""

from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from tests.factories import make_user, organisation_of
from tests.verification import steps
from tgo_portal.accounts.models import Membership, Role
from tgo_portal.deletion.contents import contents_of_project
from tgo_portal.verification import integrity
from tgo_portal.verification.actions import engagements, reviews, teams
from tgo_portal.verification.actions.guards import lock_as_verifier
from tgo_portal.verification.models import BodyProfile, Declaration, Engagement, Team

QUEUE = "/verification/"
NO_REVIEWER = "has no verifier outside the team"


@pytest.fixture
def colleague(verifier):
    return make_user(Role.VERIFIER, organisation_of(verifier))


@pytest.fixture
def invitation(project, verifier):
    return steps.invite(project, verifier)


def acceptance(lead, **fields):
    form = {"action": "accept", "lead": lead.pk, "materiality": "5", "is_impartial": "on"}
    return form | fields


def test_a_body_sees_what_was_submitted_only_once_it_accepts(
    filled_period, invitation, developer, verifier, colleague, at_desk
):
    submission, page = steps.submit(filled_period), invitation.get_absolute_url()
    assert steps.told(verifier) == [
        f"Test project · {developer} · Invited {invitation} to verify the project"
    ]
    text = at_desk.get(page).text
    assert "Test owner" in text
    assert "27,125" not in text + at_desk.get(QUEUE).text
    timeline = reverse("verification:timeline", args=[invitation.project_id])
    for address in (submission.get_absolute_url(), timeline):
        assert at_desk.get(address).status_code == 404
    with pytest.raises(PermissionDenied):
        reviews.start_review(submission=submission, user=verifier)

    answer = acceptance(verifier, members=[colleague.pk], materiality="2.5", note="A cousin")
    for wrong in ({"is_impartial": ""}, {"materiality": "101"}, {"lead": developer.pk}):
        assert "A cousin" in at_desk.post(page, answer | wrong).text
    assert Engagement.objects.get().awaits_answer
    at_desk.post(page, answer)
    accepted = Engagement.objects.get()
    assert (accepted.materiality, accepted.team.user_ids) == (2.5, [verifier.pk, colleague.pk])
    assert "27,125" in at_desk.get(QUEUE).text
    assert "answered or taken back" in at_desk.post(page, answer).text
    assert "Too busy" in at_desk.post(page, {"action": "decline", "reason": "Too busy"}).text
    at_desk.force_login(developer)
    text = at_desk.get(reverse("verification:engagements", args=[accepted.project_id])).text
    assert "A cousin" in text
    assert list(integrity.faults()) == []


def test_a_body_declines_with_a_reason(invitation, project, developer, at_desk):
    page = invitation.get_absolute_url()
    at_desk.post(page, {"action": "decline", "reason": " "})
    assert project.engagements.get().awaits_answer
    at_desk.post(page, {"action": "decline", "reason": "We wrote its PDD"})
    assert not project.engagements.current().exists()
    assert "has answered this project's invitation" in contents_of_project(project).obstacle
    at_desk.force_login(developer)
    tab = reverse("verification:engagements", args=[project.pk])
    assert "We wrote its PDD" in at_desk.get(tab).text


def test_an_invitation_that_was_taken_back_cannot_be_accepted(invitation, developer, verifier):
    with pytest.raises(PermissionDenied):
        engagements.accept(engagement=invitation, lead=verifier, user=developer)
    engagements.end_engagement(engagement=Engagement.objects.get(), user=developer)
    with pytest.raises(ValidationError, match="taken back"):
        engagements.accept(engagement=invitation, lead=verifier, user=verifier)


def test_only_a_declared_member_of_the_team_works(
    submitted, engagement, verifier, colleague, client
):
    def start():
        reviews.start_review(submission=submitted, user=colleague)

    client.force_login(colleague)
    assert "Start the review" not in client.get(submitted.get_absolute_url()).text
    assert engagement.outsiders() == [colleague]
    change = {"engagement": engagement, "lead": colleague}
    with pytest.raises(PermissionDenied):
        teams.name_team(**change, reason="My turn", user=colleague)
    with pytest.raises(ValidationError, match="required"):
        teams.name_team(**change, user=verifier)
    teams.name_team(**change, reason="On leave", user=verifier)
    assert "Declare impartiality" in client.get(QUEUE).text
    with pytest.raises(PermissionDenied):
        start()
    client.post(engagement.get_absolute_url(), {"action": "declare", "is_impartial": "on"})
    start()
    with pytest.raises(PermissionDenied):
        steps.find(submitted, verifier)
    assert engagement.outsiders() == []  # the first lead has been on the team
    assert [team.lead for team in Team.objects.all()] == [verifier, colleague]
    assert list(integrity.faults()) == []


def test_one_who_was_named_by_mistake_can_still_review(project, verifier, colleague):
    engagement = steps.engage(project, verifier, members=[colleague])
    assert engagement.outsiders() == []
    teams.name_team(engagement=engagement, lead=verifier, reason="A slip", user=verifier)
    assert engagement.outsiders() == [colleague]


def test_a_team_holds_no_member_of_the_developer(engagement, verifier, colleague):
    organisation = engagement.project.organisation
    Membership.objects.create(user=colleague, organisation=organisation, role=Role.CLERK)
    with pytest.raises(ValidationError, match="not one of the body's verifiers"):
        teams.name_team(engagement=engagement, lead=colleague, reason="Near", user=verifier)


def test_anyone_names_the_team_once_its_lead_has_left(engagement, verifier, colleague):
    verifier.memberships.all().delete()
    teams.name_team(engagement=engagement, lead=colleague, reason="Left", user=colleague)
    assert engagement.team.lead == colleague


def test_an_engagement_with_no_answer_carries_on(project, verifier, colleague):
    older = project.engagements.create(body=organisation_of(verifier), is_accepted=True)
    assert lock_as_verifier(project, colleague) == older
    assert not Declaration.objects.exists()
    teams.name_team(engagement=older, lead=verifier, user=colleague)
    assert not older.may_work(colleague)


def test_a_body_is_offered_the_threshold_that_it_last_agreed(project, developer, verifier, at_desk):
    first = steps.engage(project, verifier, materiality=Decimal("1.25"))
    engagements.end_engagement(engagement=first, user=developer)
    assert 'value="1.25"' in at_desk.get(steps.invite(project, verifier).get_absolute_url()).text


def test_only_an_owner_changes_the_profile(invitation, verifier, client):
    body, page = invitation.body, reverse("verification:body", args=[invitation.body_id])
    verifier.memberships.update(is_owner=False)
    client.force_login(verifier)
    assert BodyProfile.of(body).requires_review
    assert NO_REVIEWER in client.get(invitation.get_absolute_url()).text
    assert client.post(page, {}).status_code == 403
    owner = make_user(Role.VERIFIER, body, is_owner=True)
    assert NO_REVIEWER not in client.get(invitation.get_absolute_url()).text
    engagements.accept(engagement=invitation, lead=verifier, members=[owner], user=verifier)
    assert NO_REVIEWER in client.get(invitation.get_absolute_url()).text

    client.force_login(owner)
    client.post(page, {"accreditation_number": "VB-77"})
    assert not BodyProfile.of(body).requires_review
    assert NO_REVIEWER not in client.get(invitation.get_absolute_url()).text
    assert "VB-77" in client.get(reverse("organisations:detail", args=[body.pk])).text
