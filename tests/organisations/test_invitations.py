import re
from datetime import timedelta
from io import StringIO

import pytest
from django.core import serializers
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from tests.factories import PASSWORD, make_user, organisation_of
from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.organisations.actions import invitations, members
from tgo_portal.organisations.models import Invitation

NEWCOMER = {"name": "ผู้ใช้ทดสอบ", "password": "a new long password", "again": "a new long password"}


def invite(owner, email="new@example.org", **terms):
    membership = owner.memberships.get()
    terms = {"organisation": membership.organisation, "role": membership.role} | terms
    return invitations.invite(email=email, user=owner, **{"is_owner": False} | terms)


def invite_page(user):
    return reverse("organisations:invite", args=[organisation_of(user).pk])


def test_a_newcomer_joins_by_the_link_once(signed_in, developer):
    link = signed_in.post(invite_page(developer), {"email": "New@Example.org"}).context["link"]
    signed_in.logout()
    assert signed_in.post(link, NEWCOMER).status_code == 302
    membership = User.objects.get(email="new@example.org").memberships.get()
    assert membership.organisation == organisation_of(developer)
    assert (membership.role, membership.is_owner) == ("developer", False)
    assert signed_in.get(reverse("account_profile")).status_code == 200
    assert signed_in.get(link).status_code == 404
    assert [describe(entry) for entry in Entry.objects.order_by("number")] == [
        "Invited new@example.org (Project developer)",
        "Joined as new@example.org (Project developer)",
    ]


def test_the_link_is_stored_nowhere(signed_in, developer):
    link = signed_in.post(invite_page(developer), {"email": "new@example.org"}).context["link"]
    stored = serializers.serialize("json", [*Invitation.objects.all(), *Entry.objects.all()])
    assert link.split("/")[-2] not in stored + str(dict(signed_in.session))


def test_it_is_emailed_in_both_languages(signed_in, developer, settings, mailoutbox):
    settings.EMAIL_ENABLED, settings.SITE_URL = True, "https://portal.example.org"
    Organisation.objects.update(name="Smith & Sons")
    page = signed_in.post(invite_page(developer), {"email": "new@example.org"})
    [email] = mailoutbox
    assert email.subject == "[TGO Portal] คุณได้รับคำเชิญ / You are invited"
    assert page.context["link"].startswith("https://portal.example.org/join/")
    assert page.context["link"] in email.body
    assert "เชิญคุณเข้าร่วม Smith & Sons" in email.body


def test_a_failed_email_still_gives_the_link(signed_in, developer, settings, monkeypatch):
    def refuse(*_):
        raise ConnectionRefusedError

    settings.EMAIL_ENABLED = True
    monkeypatch.setattr("tgo_portal.accounts.mail.send_mail", refuse)
    page = signed_in.post(invite_page(developer), {"email": "new@example.org"})
    assert "No email was sent" in page.text
    assert "/join/" in page.text


@pytest.mark.parametrize("role", [Role.ADMIN, Role.VERIFIER])
def test_an_owner_gives_only_their_own_role(signed_in, developer, role):
    make_user(role, organisation_of(developer))
    with pytest.raises(PermissionDenied):
        invite(developer, role=role)
    signed_in.post(invite_page(developer), {"email": "new@example.org", "role": role})
    assert Invitation.objects.get().role == "developer"


def test_only_an_owner_invites(client, developer, admin, outsider):
    colleague = make_user(organisation=organisation_of(developer))
    for user, status in ((colleague, 403), (admin, 403), (outsider, 404)):
        client.force_login(user)
        answer = client.post(invite_page(developer), {"email": "a@example.org", "role": "admin"})
        assert answer.status_code == status
    assert not Invitation.objects.exists()


def test_a_member_is_not_invited_twice(signed_in, developer):
    page = signed_in.post(invite_page(developer), {"email": developer.email.upper()})
    assert "already a member" in page.text


def test_links_that_no_longer_work(developer):
    replaced, _ = invite(developer, "a@example.org"), invite(developer, "a@example.org")
    withdrawn, expired = invite(developer, "b@example.org"), invite(developer, "c@example.org")
    invitations.withdraw(invitation=withdrawn.invitation, user=developer)
    Invitation.objects.filter(email="c@example.org").update(
        expires_at=timezone.now() - timedelta(seconds=1)
    )
    assert [invitations.find(one.token) for one in (replaced, withdrawn, expired)] == [None] * 3
    with pytest.raises(ValidationError):
        invitations.accept_as_newcomer(invitation=withdrawn.invitation, name="B", password=PASSWORD)
    assert not User.objects.filter(email="b@example.org").exists()


def test_a_removed_owner_cannot_come_back_by_a_link_they_kept(developer):
    other = make_user(organisation=organisation_of(developer), is_owner=True)
    kept = invite(other)
    assert invitations.find(kept.token)
    members.remove_member(membership=other.memberships.get(), user=developer)
    assert invitations.find(kept.token) is None


def test_a_link_cannot_take_over_an_account(client, developer, verifier, outsider):
    link = invite(developer, verifier.email).link()
    assert "already has an account" in client.post(link, NEWCOMER).text
    verifier.refresh_from_db()
    assert verifier.check_password(PASSWORD)
    client.force_login(outsider)
    assert "Sign out to accept" in client.get(link).text
    assert client.post(link).status_code == 403
    client.force_login(verifier)
    client.post(link)
    assert verifier.roles == {"developer", "verifier"}


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [({"again": "another one"}, "differ"), ({"password": "12345678"}, "entirely numeric")],
)
def test_a_poor_password_leaves_the_link_working(client, developer, typed, complaint):
    invited = invite(developer)
    assert complaint in str(client.post(invited.link(), NEWCOMER | typed).context["form"].errors)
    assert invitations.find(invited.token)


def test_an_admin_adds_an_organisation_and_its_first_owner(client, admin, developer):
    form = {"name": " Example  Verification ", "role": "verifier", "email": "new@example.org"}
    client.force_login(developer)
    assert client.post(reverse("organisations:new"), form).status_code == 403
    client.force_login(admin)
    link = client.post(reverse("organisations:new"), form).context["link"]
    again = client.post(reverse("organisations:new"), form | {"name": "example verification"})
    assert "already has this name" in again.text
    client.logout()
    client.post(link, NEWCOMER)
    membership = Organisation.objects.get(name="Example Verification").memberships.get()
    assert (membership.role, membership.is_owner) == ("verifier", True)


def test_the_operator_makes_the_first_admin(client, db):
    printed = StringIO()
    call_command("invite", "first@example.org", "Example office", role="admin", stdout=printed)
    client.post(re.search(r"http\S+", printed.getvalue())[0], NEWCOMER)
    membership = User.objects.get().memberships.get()
    assert (membership.role, membership.is_owner) == ("admin", True)


def test_the_operator_is_told_of_a_bad_address(db):
    with pytest.raises(CommandError, match="valid email"):
        call_command("invite", "first", "Example office", role="admin")
    assert not Organisation.objects.exists()
