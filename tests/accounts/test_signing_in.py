import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils.html import strip_tags

from tests.factories import PASSWORD

LOGIN = "/accounts/login/"
NEW = {"password1": "a new long password", "password2": "a new long password"}


def sign_in(client, user, password=PASSWORD, **request):
    return client.post(LOGIN, {"login": user.email, "password": password}, **request)


def reset(client, text):
    page = client.get(re.search(r"http\S+", text)[0], follow=True)
    return client.post(page.request["PATH_INFO"], NEW)


def test_an_address_is_the_same_in_capitals(client, developer):
    answer = client.post(LOGIN, {"login": developer.email.upper(), "password": PASSWORD})
    assert answer.url == "/"


def test_guessing_is_stopped_whatever_the_host_or_the_client(client, developer):
    for n in range(5):
        sign_in(
            client, developer, "a guess", HTTP_HOST=f"localhost:{n}", REMOTE_ADDR=f"127.0.0.{n}"
        )
    assert "Too many failed attempts" in sign_in(client, developer).text


@pytest.mark.parametrize(("proxies", "status"), [(1, 302), (0, 200)])
def test_a_forwarded_address_counts_only_behind_a_proxy(
    client, developer, settings, proxies, status
):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = proxies
    for n in range(10):
        forwarded = {"X-Forwarded-For": f"127.0.1.{n}, 127.0.0.2"}
        client.post(LOGIN, {"login": f"{n}@example.org", "password": "x"}, headers=forwarded)
    assert sign_in(client, developer, headers={"X-Forwarded-For": "127.0.0.2"}).status_code == 200
    other = sign_in(client, developer, headers={"X-Forwarded-For": "127.0.0.3"})
    assert other.status_code == status


def test_a_reset_by_email_works_once_and_ends_a_lock_out(client, developer, settings, mailoutbox):
    settings.EMAIL_ENABLED, settings.SITE_URL = True, "http://localhost"
    for _ in range(5):
        sign_in(client, developer, "a guess")
    answers = [
        client.post(reverse("account_reset_password"), {"email": email}).url
        for email in (developer.email, "nobody@example.org")
    ]
    assert answers[0] == answers[1]
    [email] = mailoutbox
    assert "http://localhost/accounts/password/reset/key/" in email.body
    assert "ลิงก์นี้ใช้ได้ครั้งเดียว" in email.body
    assert reset(client, email.body).status_code == 302
    assert reset(client, email.body).context["token_fail"]
    assert sign_in(client, developer, NEW["password1"]).status_code == 302


def test_without_email_the_operator_gives_a_link(client, developer):
    assert "sends no email" in client.get(reverse("account_reset_password")).text
    call_command("recover_account", developer.email, stdout=(printed := StringIO()))
    reset(client, printed.getvalue())
    assert sign_in(client, developer, NEW["password1"]).status_code == 302
    with pytest.raises(CommandError, match="No user"):
        call_command("recover_account", "nobody@example.org")


def test_changing_the_password_signs_out_other_devices(signed_in, developer):
    elsewhere = Client()
    elsewhere.force_login(developer)
    changed = signed_in.post(reverse("account_change_password"), {"oldpassword": PASSWORD, **NEW})
    assert signed_in.get(changed.url).status_code == 200
    assert elsewhere.get(changed.url).url.startswith(LOGIN)


def test_a_name_can_be_corrected(signed_in, developer):
    signed_in.post(reverse("account_profile"), {"name": "ชื่อใหม่"})
    developer.refresh_from_db()
    assert developer.name == "ชื่อใหม่"


@pytest.mark.parametrize("path", ["signup/", "email/", "password/set/", "login/code/confirm/"])
def test_the_rest_of_allauth_is_absent(signed_in, path):
    assert signed_in.get(f"/accounts/{path}").status_code == 404


@pytest.mark.parametrize(
    ("route", "typed"),
    [
        ("account_login", {"login": "nobody@example.org", "password": "x"}),
        ("account_login", {"login": "x"}),
        ("account_reset_password", {"email": "x"}),
        ("account_change_password", {"oldpassword": "x", "password1": "123", "password2": "4"}),
        ("account_change_password", {"oldpassword": "x", **NEW, "password2": "4"}),
        ("account_reauthenticate", {"password": "x"}),
        ("mfa_activate_totp", {"code": "x"}),
    ],
)
def test_forms_and_their_complaints_are_wholly_thai(developer, settings, route, typed):
    settings.EMAIL_ENABLED, client = True, Client()
    if route != "account_login":
        sign_in(client, developer)
        client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    client.get(reverse(route))
    page = client.post(reverse(route), typed)
    assert page.context["form"].errors
    words = strip_tags(page.text.partition("<main")[2].partition(">")[2])
    assert re.findall(r"[A-Za-z][a-z]+", words) == []
