"""Every change to an account that allauth does not make itself."""

from allauth.mfa.models import Authenticator
from django.conf import settings
from django.db import transaction

from .models import User


@transaction.atomic
def rename_user(*, user: User, name: str) -> None:
    User.objects.select_for_update().get(pk=user.pk)
    user.name = name
    user.save(update_fields=["name"])


def turn_off_two_factor(*, user: User) -> None:
    Authenticator.objects.filter(user=user).delete()


def remember_language(*, user: User, language: str | None) -> None:
    """Keep the language that the user has chosen, if it is one of the portal's."""
    if language in dict(settings.LANGUAGES) and language != user.language:
        user.language = str(language)
        user.save(update_fields=["language"])
