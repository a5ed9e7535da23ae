"""Every change to an account that allauth does not make itself."""

from allauth.mfa.models import Authenticator

from .models import User


def rename_user(*, user: User, name: str) -> None:
    user.name = name
    user.save(update_fields=["name"])


def turn_off_two_factor(*, user: User) -> None:
    Authenticator.objects.filter(user=user).delete()
