"""The sites that an invitation offers a clerk, and the reminders that have been sent."""

from django.conf import settings
from django.db import models

from tgo_portal.organisations.models import Invitation
from tgo_portal.projects.models import Activity


class InvitedSite(models.Model):
    invitation = models.ForeignKey(Invitation, models.CASCADE, related_name="sites")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"{self.invitation}: {self.activity}"


class Reminder(models.Model):
    """The record that a clerk was reminded in a month, which keeps it from happening twice."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="reminders")
    month = models.CharField(max_length=7)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "month"], name="one_reminder")]

    def __str__(self) -> str:
        return f"{self.user}: {self.month}"
