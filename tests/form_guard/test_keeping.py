"""What is sent while signed out is kept for its own user, within limits."""

import json
from datetime import timedelta

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests import factories
from tests.form_guard.tabs import Tab, said
from tgo_portal.form_guard.models import KeptForm

WORDS = "The flare was down"


@pytest.fixture
def expired(signed_in, report):
    tab = Tab(signed_in, report, "operation")
    del signed_in.cookies["sessionid"]
    return tab


def sign_in(client, user, url=None):
    credentials = {"login": user.email, "password": factories.PASSWORD}
    return client.post(url or reverse("account_login"), credentials, follow=True)


def test_it_comes_back_after_two_step_sign_in_and_goes_once_sent(expired, developer, period):
    TOTP.activate(developer, generate_totp_secret())
    code = RecoveryCodes.activate(developer).get_unused_codes()[0]
    client, refused = expired.client, expired.send({"operation": WORDS})
    assert "What you typed is kept" in said(client, refused)
    assert WORDS not in sign_in(client, developer, refused["Location"]).text
    page = client.post(reverse("mfa_authenticate"), {"code": code}, follow=True)
    assert page.redirect_chain[-1][0] == expired.url
    assert "data-restore" in page.text
    assert WORDS in page.text
    period.refresh_from_db()
    assert period.operation == ""
    expired.send()
    assert not KeptForm.objects.exists()


def test_another_user_of_the_browser_neither_sees_it_nor_sends_it(expired, developer, period):
    other = factories.make_user(organisation=factories.organisation_of(developer))
    client, refused = expired.client, expired.send({"operation": WORDS})
    assert WORDS not in sign_in(client, other, refused["Location"]).text
    assert "opened by another user" in said(client, expired.send())
    client.post(reverse("form_guard:discard"), {"kept": KeptForm.objects.get().form_id})
    period.refresh_from_db()
    assert period.operation == ""
    assert WORDS in sign_in(Client(), developer).text


@pytest.mark.parametrize("is_signed_in", [True, False])
def test_a_lost_csrf_cookie_loses_nothing(developer, report, period, is_signed_in):
    client = Client(enforce_csrf_checks=True)
    client.force_login(developer)
    tab = Tab(client, report, "operation")
    del client.cookies["csrftoken"]
    if not is_signed_in:
        del client.cookies["sessionid"]
    assert tab.send({"operation": WORDS})["Location"].endswith(report)
    assert KeptForm.objects.get().content["values"] == {"operation": [WORDS]}
    period.refresh_from_db()
    assert period.operation == ""


def test_no_secret_is_kept(expired, signed_in, developer):
    expired.send({"operation": WORDS, "password": "hunter2", "csrfmiddlewaretoken": "hunter2"})
    assert "hunter2" not in json.dumps(KeptForm.objects.get().content)
    signed_in.force_login(developer)
    for route in ("account_change_password", "mfa_reauthenticate"):
        assert "_origin" not in signed_in.get(reverse(route)).text


def test_nothing_is_kept_for_a_post_that_names_its_user_falsely(expired):
    expired.send({"operation": WORDS, "_origin": expired.values["_origin"][0][:-2]})
    assert not KeptForm.objects.exists()


def test_too_much_is_refused_with_what_to_do(expired):
    assert "over 1 MB" in said(expired.client, expired.send({"operation": "x" * 1_000_001}))
    assert not KeptForm.objects.exists()


def test_the_newest_ten_are_kept_for_three_days(expired, developer):
    for number in range(11):
        expired.send({"operation": f"Text {number}.", "_form": f"form{number}"})
    KeptForm.objects.filter(form_id="form1").update(at=timezone.now() - timedelta(hours=73))
    page = sign_in(expired.client, developer).text
    assert [number for number in range(11) if f"Text {number}." in page] == list(range(2, 11))
    expired.client.post(reverse("form_guard:discard"), {"kept": "form2"})
    assert "Text 2." not in expired.client.get("/").text
