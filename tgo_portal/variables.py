"""Reading the environment variables that django-environ does not read as operators mean them."""

from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

_PLAIN_PORT, _TLS_PORT, _STARTTLS_PORT = 25, 465, 587
_BAD_EMAIL_URL = (
    "EMAIL_URL must be like smtps://user:password@smtp.example.org, "
    "with the user and the password percent-encoded."
)


def names_in(listed: str) -> list[str]:
    """Split a list at its commas, whatever spaces are around them."""
    return listed.replace(",", " ").split()


def email_settings(url: str) -> dict[str, Any]:
    """Return Django's email settings, with the port and the encryption that belong together."""
    try:
        settings: dict[str, Any] = environ.Env.email_url_config(url)
    except (ImproperlyConfigured, ValueError):  # whose message could quote the password
        raise ImproperlyConfigured(_BAD_EMAIL_URL) from None
    scheme = urlsplit(url).scheme
    if not scheme.startswith("smtp"):
        return settings
    if not settings["EMAIL_HOST"]:
        raise ImproperlyConfigured(_BAD_EMAIL_URL)
    if not settings["EMAIL_PORT"]:
        if scheme == "smtps" or settings.get("EMAIL_USE_SSL"):
            settings["EMAIL_PORT"] = _TLS_PORT
        else:
            settings["EMAIL_PORT"] = (
                _STARTTLS_PORT if settings.get("EMAIL_USE_TLS") else _PLAIN_PORT
            )
    if settings["EMAIL_PORT"] == _TLS_PORT:  # which speaks TLS from the first byte
        settings |= {"EMAIL_USE_SSL": True, "EMAIL_USE_TLS": False}
    return settings
