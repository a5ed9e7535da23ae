"""Messages to users."""

from django.conf import settings
from django.db import models

from methodologies.engine.text import Text


class Notification(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notifications")
    at = models.DateTimeField(auto_now_add=True)
    message_en = models.TextField()
    message_th = models.TextField()
    url = models.CharField(max_length=200)
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["user"], condition=models.Q(is_read=False), name="unread_by_user")
        ]

    def __str__(self) -> str:
        return self.message_en

    @property
    def message(self) -> Text:
        return Text(self.message_en, self.message_th)
