"""The posts that have acted, and those that wait for their user to sign in again."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Receipt(models.Model):
    """A post that changed something. It is written in the same transaction as the change."""

    key = models.CharField(max_length=64, unique=True)  # of the user, the form and all it sent
    form_id = models.CharField(max_length=32, db_index=True)
    digests = models.JSONField(default=dict)  # of each field's values, never the values
    location = models.TextField(blank=True)  # where it led; empty until its view has returned
    at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.key


class KeptForm(models.Model):
    """What a user typed and sent while signed out."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    form_id = models.CharField(max_length=32)
    page = models.TextField()
    content = models.JSONField()  # a `keeping.Content`
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.page
