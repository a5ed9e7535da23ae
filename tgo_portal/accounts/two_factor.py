"""Two-step sign-in, where the site requires it of a role."""

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from .models import User

_WAY_THERE = {"mfa_activate_totp", "account_reauthenticate", "account_logout", "set_language"}


def is_on(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists())


def is_owed(request: HttpRequest) -> bool:
    """Whether the site requires it of this user, who has not set it up."""
    roles, user = settings.TWO_FACTOR_ROLES, request.user
    return bool(roles and isinstance(user, User) and user.roles & roles and not is_on(user))


class RequireTwoFactor(MiddlewareMixin):
    """Middleware that sends a user who must have two-step sign-in, and has not, to set it up."""

    def process_view(self, request: HttpRequest, *_: object) -> HttpResponse | None:
        route = request.resolver_match.view_name if request.resolver_match else ""
        if route in _WAY_THERE or not is_owed(request):
            return None
        if request.headers.get("HX-Request"):
            return HttpResponseClientRedirect(reverse("mfa_activate_totp"))
        return redirect("mfa_activate_totp")
