"""Telling people: in the portal, and by email where that is configured."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.utils.functional import lazy

from tgo_portal.accounts.models import User
from tgo_portal.core.formats import in_both_languages

from .models import Notification
from .send import email


def notify(users: Iterable[User], words: Callable[[], str], *, url: str) -> None:
    """Notify users, inside the action's transaction. `words` is called once in each language."""
    message = in_both_languages(lazy(words, str)())
    made = Notification.objects.bulk_create(
        Notification(user=user, message_en=message.en, message_th=message.th, url=url)
        for user in set(users)
    )
    if settings.EMAIL_ENABLED:
        for notification in made:
            email.enqueue(notification.pk)  # a row in the same database, so it commits with them


def mark_read(*, user: User, notifications: Iterable[Notification]) -> None:
    shown = [notification.pk for notification in notifications]
    user.notifications.filter(pk__in=shown).update(is_read=True)


def empty_inbox(*, user: User) -> None:
    user.notifications.all().delete()
