"""The background task that emails a notification. Stored queues name it by this path."""

from django.conf import settings
from django.core.mail import send_mail
from django.utils.text import Truncator
from django_tasks import task

from .models import Notification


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
