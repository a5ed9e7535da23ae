from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test import Client
from django.urls import reverse

from tests.factories import make_user, organisation_of
from tgo_portal.accounts.models import Membership
from tgo_portal.organisations.actions import members
from tgo_portal.projects.models import Project


@pytest.fixture
def colleague(developer):
    return make_user(organisation=organisation_of(developer))


def route(name, user):
    membership = user.memberships.get()
    return reverse(f"organisations:{name}", args=[membership.organisation_id, membership.pk])


def test_a_removed_member_loses_access_at_once(signed_in, developer, colleague, project):
    page = reverse("organisations:detail", args=[project.organisation_id])
    theirs = Client()
    theirs.force_login(colleague)
    assert theirs.get(page).status_code == 200
    after = signed_in.post(route("remove", colleague), follow=True)
    assert f"Removed {colleague} ({colleague.email})" in after.text
    assert theirs.get(page).status_code == 404
    assert not Project.objects.developed_by(colleague).exists()


@pytest.mark.parametrize("action", ["remove", "set_owner"])
def test_the_last_owner_stays(signed_in, developer, colleague, action):
    page = signed_in.post(route(action, developer), {"is_owner": "no"}, follow=True)
    assert "needs an owner" in page.text
    assert developer.memberships.get().is_owner


def test_an_owner_hands_over_and_leaves(signed_in, developer, colleague):
    signed_in.post(route("set_owner", colleague), {"is_owner": "yes"})
    page = signed_in.post(route("remove", developer), follow=True)
    assert "You belong to no organisation" in page.text
    assert Membership.objects.get(is_owner=True).user == colleague


@pytest.mark.parametrize("action", ["remove", "set_owner"])
def test_nobody_else_changes_a_member(client, developer, colleague, admin, outsider, action):
    third = make_user(organisation=organisation_of(developer))
    for user, status in ((colleague, 403), (admin, 403), (outsider, 404)):
        client.force_login(user)
        assert client.post(route(action, third), {"is_owner": "yes"}).status_code == status
    assert not third.memberships.get().is_owner


def test_only_an_admin_lists_every_organisation(client, developer, admin):
    client.force_login(admin)
    assert organisation_of(developer).name in client.get(reverse("organisations:index")).text
    client.force_login(developer)
    page = client.get(reverse("organisations:index"), follow=True)
    assert organisation_of(developer).name in page.text
    assert organisation_of(admin).name not in page.text


@pytest.mark.django_db(transaction=True)
def test_two_owners_leaving_together_leave_one(developer):
    other = make_user(organisation=organisation_of(developer), is_owner=True)
    together = Barrier(2)

    def leave(user):
        membership = user.memberships.select_related("organisation").get()
        together.wait()
        with suppress(ValidationError):
            members.remove_member(membership=membership, user=user)
        connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(leave, [developer, other]))
    assert Membership.objects.filter(is_owner=True).count() == 1
