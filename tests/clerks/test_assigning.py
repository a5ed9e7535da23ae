"""Inviting a clerk, and changing or ending what they may reach."""

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test import Client
from django.urls import reverse

from tests import factories
from tests.api.calling import Caller, reading, refusal, token_of
from tests.clerks.working import enter, month_url, photo
from tgo_portal.accounts.models import Role, User
from tgo_portal.api.actions import create_token
from tgo_portal.clerks.actions.assignments import assign_sites, invite_clerk
from tgo_portal.deletion.actions import delete_draft_project
from tgo_portal.deletion.contents import contents_of_project
from tgo_portal.organisations.actions.members import remove_member, set_owner
from tgo_portal.projects.actions.activities import delete_activity

pytestmark = pytest.mark.django_db


def status_at(client, site):
    return client.get(reverse("clerks:site", args=[site.pk])).status_code


def test_an_owner_invites_a_newcomer_who_lands_on_their_sites(signed_in, site, other_site):
    invite = reverse("clerks:invite", args=[site.project.organisation_id])
    link = signed_in.post(invite, {"email": "new@example.org", "sites": [site.pk]}).context["link"]
    again = signed_in.get(invite, {"email": "new@example.org"}).context["form"]
    assert again.by_project() == [(site.project, [(site, True), (other_site, False)])]

    newcomer, password = Client(), factories.PASSWORD
    page = newcomer.post(
        link, {"name": "Noi", "password": password, "again": password}, follow=True
    )
    assert [row[0].activity for row in page.context["rows"]] == [site]
    membership = User.objects.get(email="new@example.org").memberships.get()
    assert (membership.role, membership.is_owner) == (Role.CLERK, False)


def test_only_an_owner_who_develops_invites_and_only_to_their_own_sites(site, developer, verifier):
    terms = {"email": "new@example.org", "organisation": site.project.organisation}
    colleague = factories.make_user(organisation=site.project.organisation)
    with pytest.raises(PermissionDenied):
        invite_clerk(**terms, sites=[site], user=colleague)
    body = factories.organisation_of(verifier)
    with pytest.raises(PermissionDenied):
        invite_clerk(email="new@example.org", organisation=body, sites=[site], user=verifier)
    foreign = factories.make_activity(factories.make_project(factories.make_user()))
    for sites in ([], [site, foreign]):
        with pytest.raises(ValidationError, match="at least one"):
            invite_clerk(**terms, sites=sites, user=developer)
    assert not site.project.organisation.invitations.exists()


def test_a_change_of_sites_holds_at_once_for_pages_and_tokens(
    as_clerk, clerk, developer, site, other_site, period
):
    caller, route = Caller(token_of(clerk)), f"periods/{period.pk}/activities/{site.pk}/readings"
    assert caller.send(route, reading()).status_code == 200
    owner, membership = Client(), clerk.memberships.get()
    owner.force_login(developer)
    url = reverse("clerks:assign", args=[membership.organisation_id, membership.pk])
    owner.post(url, {"sites": [other_site.pk]})
    assert (status_at(as_clerk, site), status_at(as_clerk, other_site)) == (404, 200)
    assert caller.get(route).status_code == 404

    remove_member(membership=membership, user=developer)
    assert (status_at(as_clerk, other_site), caller.get("projects").status_code) == (404, 401)
    assert site.readings.get().saved_by == clerk
    with pytest.raises(ValidationError, match="no longer a member"):
        assign_sites(membership=membership, sites=[site], user=developer)


def test_a_clerk_cannot_be_made_an_owner(clerk, developer):
    with pytest.raises(ValidationError, match="cannot be an owner"):
        set_owner(membership=clerk.memberships.get(), is_owner=True, user=developer)


def test_a_removed_site_leaves_its_clerk_with_none(as_clerk, site, developer):
    delete_activity(activity=site, user=developer)
    assert "You have no site" in as_clerk.get("/", follow=True).text


def test_a_developer_elsewhere_is_only_a_clerk_here(client, site, other_site, period):
    user = factories.make_user(is_owner=True)
    own = factories.make_activity(factories.make_project(user))
    client.force_login(factories.make_clerk(site, user=user))
    home = client.get("/").text
    assert reverse("clerks:home") in home
    assert own.project.get_absolute_url() in home
    assert site.project.get_absolute_url() not in home
    assert client.get(month_url(site, period, "2024-01")).status_code == 200
    assert client.get(reverse("grid:activity", args=[period.pk, site.pk])).status_code == 404
    assert status_at(client, other_site) == 404
    for membership, reached in zip(user.memberships.order_by("pk"), [own, site], strict=True):
        caller = Caller(create_token(membership=membership, name="Meter"))
        [project] = caller.get("projects").json()["items"]
        assert [activity["id"] for activity in project["activities"]] == [reached.pk]


def test_two_step_sign_in_is_required_of_clerks_only_if_they_are_listed(
    as_clerk, clerk, site, settings
):
    caller = Caller(token_of(clerk))
    settings.TWO_FACTOR_ROLES = {"developer"}
    assert status_at(as_clerk, site) == 200
    settings.TWO_FACTOR_ROLES = {"clerk"}
    assert as_clerk.get(reverse("clerks:home")).url == reverse("mfa_activate_totp")
    assert refusal(caller.get("projects")) == (403, "two_factor_required")


def test_a_project_is_deleted_with_its_clerks_photos_and_invited_sites(
    as_clerk, site, period, project, developer
):
    enter(as_clerk, month_url(site, period, "2024-01"), EG_PJ="1", photos=[photo()])
    invite_clerk(
        organisation=project.organisation, email="a@example.org", sites=[site], user=developer
    )
    delete_draft_project(project=project, seen=contents_of_project(project).digest, user=developer)
    connection.check_constraints()
    assert "You have no site" in as_clerk.get("/", follow=True).text
