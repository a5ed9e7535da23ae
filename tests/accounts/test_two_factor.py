import base64
import hmac
import time
from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse

from tests.accounts.test_signing_in import sign_in
from tests.factories import PASSWORD
from tgo_portal.accounts import two_factor


def code_for(secret):
    """RFC 6238, as a phone works it out."""
    step = int(time.time() // 30).to_bytes(8, "big")
    digest = hmac.digest(base64.b32decode(secret), step, "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4], 'big') & 0x7FFFFFFF) % 10**6:06}"


def turn_on(client):
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    secret = client.get(reverse("mfa_activate_totp")).context["form"].secret
    page = client.post(reverse("mfa_activate_totp"), {"code": code_for(secret)}, follow=True)
    return secret, page.context["unused_codes"]


def gets_in(client, user, code):
    client.logout()
    assert sign_in(client, user).url == reverse("mfa_authenticate")
    client.post(reverse("mfa_authenticate"), {"code": code})
    return client.get(reverse("account_profile")).status_code == 200


def test_the_password_is_no_longer_enough(client, developer):
    sign_in(client, developer)
    secret, recovery_codes = turn_on(client)
    assert not gets_in(client, developer, "wrong")
    assert gets_in(client, developer, code_for(secret))
    assert gets_in(client, developer, recovery_codes[0])
    assert not gets_in(client, developer, recovery_codes[0])


@pytest.mark.parametrize("role", ["admin", "verifier"])
def test_a_site_can_require_it_of_a_role(client, settings, developer, role, request):
    settings.TWO_FACTOR_ROLES = {"admin", "verifier"}
    inbox, set_up = reverse("notifications:inbox"), reverse("mfa_activate_totp")
    sign_in(client, developer)
    assert client.get(inbox).status_code == 200
    client.logout()
    sign_in(client, request.getfixturevalue(role))
    assert client.get(inbox).url == set_up
    assert client.get(inbox, headers={"HX-Request": "true"})["HX-Redirect"] == set_up
    assert "โปรดตั้งค่าก่อนใช้งานต่อ" in client.get(inbox, follow=True).text
    turn_on(client)
    assert client.get(inbox).status_code == 200
    client.post(reverse("mfa_deactivate_totp"))
    assert client.get(inbox).url == set_up


def test_the_operator_turns_it_off_only_when_asked(client, developer):
    sign_in(client, developer)
    turn_on(client)
    call_command("recover_account", developer.email, stdout=StringIO())
    assert two_factor.is_on(developer)
    call_command("recover_account", developer.email, "--lost-phone", stdout=StringIO())
    assert not two_factor.is_on(developer)
