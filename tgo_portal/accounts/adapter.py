"""How allauth behaves here."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from . import mail
from .actions import remember_language
from .models import User

_WAIT = _("Too many failed attempts. Wait five minutes, then try again.")
_WRONG_CODE = _("That code is wrong, or has been used or has expired.")
_WRONG_PASSWORD = _("That is not your password.")


def reset_link(key: str, request: HttpRequest | None = None) -> str:
    user, _, token = key.partition("-")
    return mail.link(reverse("account_reset_password_from_key", args=[user, token]), request)


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("The email address or the password is wrong."),
        "enter_current_password": _WRONG_PASSWORD,
        "incorrect_password": _WRONG_PASSWORD,
        "incorrect_code": _WRONG_CODE,
        "too_many_login_attempts": _WAIT,
        "rate_limited": _WAIT,
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def login(self, request: HttpRequest, user: User) -> None:
        super().login(request, user)
        remember_language(user=user, language=request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account_profile")

    def get_reset_password_from_key_url(self, key: str) -> str:
        return reset_link(key, self.request)

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        mail.send("accounts/reset_email.txt", user.email, link=context["password_reset_url"])

    def set_password(self, user: User, password: str) -> None:
        """Set the password, and lift any lock-out earned by guessing at the old one."""
        super().set_password(user, password)
        self._delete_login_attempts_cached_email(self.request, email=user.email)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """Count attempts by email alone. allauth's own key would start afresh for each host."""
        return str(credentials.get("email", "")).lower()


class MFAAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": _WRONG_CODE,
        "cannot_generate_recovery_codes": _("Turn on two-step sign-in first."),
    }
