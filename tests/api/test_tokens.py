import hashlib

import pytest
from django.urls import reverse

from tests import factories
from tests.api.calling import Caller, token_of
from tgo_portal.api import actions
from tgo_portal.api.models import Token
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe


@pytest.fixture
def organisation(developer):
    return factories.organisation_of(developer)


@pytest.fixture
def page(organisation):
    return reverse("api:tokens", args=[organisation.pk])


@pytest.fixture
def colleague(organisation):
    return factories.make_user(organisation=organisation)


def revoke(client, organisation, name):
    token = Token.objects.get(name=name)
    return client.post(reverse("api:revoke", args=[organisation.pk, token.pk]))


def test_a_token_is_shown_once_and_kept_only_as_a_hash(signed_in, page):
    made = signed_in.post(page, {"name": "SCADA", "read_only": "on"})
    secret, token = made.context["secret"], Token.objects.get()
    assert secret in made.text
    assert "no-store" in made["Cache-Control"]
    assert (token.sha256, token.read_only) == (hashlib.sha256(secret.encode()).hexdigest(), True)
    kept = [signed_in.get(page).text, list(Token.objects.values()), list(Entry.objects.values())]
    assert secret not in str([*kept, dict(signed_in.session)])
    assert Caller(secret).get("projects").status_code == 200
    assert "Last used" in signed_in.get(page).text


def test_an_owner_revokes_anyones_and_it_is_logged(signed_in, organisation, colleague, developer):
    caller = Caller(token_of(colleague, name="SCADA"))
    revoke(signed_in, organisation, "SCADA")
    assert caller.get("projects").status_code == 401
    entries = Entry.objects.filter(chain=f"organisation:{organisation.pk}").order_by("number")
    token = f"the API token “SCADA” (…{caller.secret[-4:]})"
    assert [(entry.user, describe(entry)) for entry in entries] == [
        (colleague, f"Made {token}"),
        (developer, f"Revoked {token} of {colleague}"),
    ]


def test_a_member_sees_and_revokes_only_their_own(client, page, organisation, colleague, developer):
    token_of(developer, name="Theirs")
    token_of(colleague, name="Mine")
    client.force_login(colleague)
    assert [token.name for token in client.get(page).context["tokens"]] == ["Mine"]
    assert revoke(client, organisation, "Theirs").status_code == 404
    assert revoke(client, organisation, "Mine").status_code == 302
    assert Token.objects.get().name == "Theirs"


def test_the_page_is_for_members_only(client, page, organisation, developer, admin, outsider):
    token_of(developer, name="SCADA")
    for user in (admin, outsider):
        client.force_login(user)
        assert client.get(page).status_code == 404
        assert client.post(page, {"name": "Mine"}).status_code == 404
        assert revoke(client, organisation, "SCADA").status_code == 404
        assert revoke(client, factories.organisation_of(user), "SCADA").status_code == 404


def test_reloading_makes_no_second_token_and_their_number_is_limited(signed_in, page, monkeypatch):
    monkeypatch.setattr(actions, "TOKENS_A_MEMBER", 1)
    signed_in.post(page, {"name": "SCADA"})
    assert "already have a token" in signed_in.post(page, {"name": "SCADA"}).text
    assert "Revoke one first" in signed_in.post(page, {"name": "Another"}).text
    assert Token.objects.count() == 1


def test_a_name_that_no_case_could_hold_is_refused(signed_in, page):
    assert "name" in signed_in.post(page, {"name": "a\x07b"}).context["form"].errors
