import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured


@pytest.fixture
def settings_with(monkeypatch):
    def load(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return runpy.run_module("tgo_portal.settings")

    return load


pytestmark = pytest.mark.filterwarnings("ignore:'tgo_portal.settings' found in sys.modules")


def test_spaces_in_a_list_are_not_part_of_its_names(settings_with):
    found = settings_with(
        ALLOWED_HOSTS=" a.example, b.example ,", TWO_FACTOR_ROLES="admin, clerk, "
    )
    assert found["ALLOWED_HOSTS"][-2:] == ["a.example", "b.example"]
    assert found["TWO_FACTOR_ROLES"] == {"admin", "clerk"}


@pytest.mark.parametrize(
    ("url", "port", "encryption"),
    [
        ("smtps://mail.example:465", 465, "SSL"),
        ("smtps://mail.example", 465, "SSL"),
        ("smtps://mail.example:587", 587, "TLS"),
        ("smtp+ssl://mail.example", 465, "SSL"),
        ("smtp+ssl://mail.example:2465", 2465, "SSL"),
        ("smtp+tls://mail.example", 587, "TLS"),
        ("smtp+tls://mail.example:25", 25, "TLS"),
        ("smtp+tls://mail.example:465", 465, "SSL"),
        ("smtp://mail.example", 25, None),
        ("smtp://mail.example:1025", 1025, None),
    ],
)
def test_the_mail_port_and_its_encryption_agree(settings_with, url, port, encryption):
    found = settings_with(EMAIL_URL=url)
    used = [kind for kind in ("SSL", "TLS") if found.get(f"EMAIL_USE_{kind}")]
    assert (found["EMAIL_PORT"], used) == (port, [encryption] if encryption else [])


@pytest.mark.parametrize("url", ["mail.example", "smtp://", "smtp://me:secret/word@mail.example"])
def test_a_bad_mail_address_is_named_without_its_password(settings_with, url):
    with pytest.raises(ImproperlyConfigured, match="EMAIL_URL must be like") as refusal:
        settings_with(EMAIL_URL=url)
    assert "secret" not in str(refusal.value)
