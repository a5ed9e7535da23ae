"""The background task that emails a notification. Stored queues name it by this path."""

from django.conf import settings
from django.core.mail import send_mail
from django.utils.text import Truncator
from django_tasks import task

from .models import Notification


@task
def email(notification_id: int) -> None:
    """Email it in the user's language, or in both if they have not chosen one."""
    notification = Notification.objects.select_related("user").filter(pk=notification_id).first()
    if notification is None:  # its reader has left since
        return
    link = settings.SITE_URL + notification.url if settings.SITE_URL else ""
    languages = [notification.user.language] if notification.user.language else ["th", "en"]
    messages = [notification.message(language) for language in languages]
    one_line = " ".join(messages[0].split())
    send_mail(
        subject="[TGO Portal] " + Truncator(one_line).chars(150),
        message="\n\n".join([*messages, link]).strip(),
        from_email=None,
        recipient_list=[notification.user.email],
    )
