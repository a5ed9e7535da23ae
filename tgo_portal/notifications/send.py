"""Telling people: in the portal, and by email where that is configured."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.core.mail import send_mail
from django.utils.functional import lazy
from django.utils.text import Truncator
from django_tasks import task

from tgo_portal.accounts.models import User
from tgo_portal.core.formats import in_both_languages

from .models import Notification


def notify(users: Iterable[User], words: Callable[[], str], *, url: str) -> None:
    """`words` is called once in each language. Call inside the action's transaction."""
    message = in_both_languages(lazy(words, str)())
    made = Notification.objects.bulk_create(
        Notification(user=user, message_en=message.en, message_th=message.th, url=url)
        for user in set(users)
    )
    if settings.EMAIL_ENABLED:
        for notification in made:
            email.enqueue(notification.pk)  # a row in the same database, so it commits with them


@task
def email(notification_id: int) -> None:
    notification = Notification.objects.select_related("user").get(pk=notification_id)
    link = settings.SITE_URL + notification.url if settings.SITE_URL else ""
    one_line = " ".join(notification.message_th.split())
    send_mail(
        subject="[TGO Portal] " + Truncator(one_line).chars(150),
        message="\n\n".join([notification.message_th, notification.message_en, link]).strip(),
        from_email=None,
        recipient_list=[notification.user.email],
    )
