"""A large project's submission while it is being prepared in the background."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.reports.models import PATIENCE


class SubmissionRequest(models.Model):
    """A developer's wish to submit a period as it stood. It is deleted when that is done."""

    class Failure(models.TextChoices):
        CHANGED = (
            "changed",
            _("The project changed meanwhile, and the change is kept. Check it and submit again."),
        )
        REFUSED = "refused", _("It could no longer be submitted. See what is needed first.")
        INTERRUPTED = "interrupted", _("The work was interrupted. Your data is safe: submit again.")
        ERROR = (
            "error",
            _("Your data is safe. Submit again, and tell the site's operator if it fails again."),
        )

    period = models.OneToOneField(MonitoringPeriod, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    reason = models.TextField(blank=True)
    stamp = models.CharField(max_length=64)  # of the period when the developer asked
    has_started = models.BooleanField(default=False)
    percent = models.PositiveSmallIntegerField(default=0)
    heard_at = models.DateTimeField(default=timezone.now)
    failure = models.CharField(max_length=20, choices=Failure, blank=True)

    def __str__(self) -> str:
        return f"{self.period} {self.failure or self.percent}"

    @property
    def is_overdue(self) -> bool:
        return timezone.now() - self.heard_at >= PATIENCE

    @property
    def is_under_way(self) -> bool:
        """Whether it is waiting for a worker, or has one that is still heard from."""
        return not self.failure and not (self.has_started and self.is_overdue)

    @property
    def why_it_failed(self) -> str:
        return str(self.Failure(self.failure or self.Failure.INTERRUPTED).label)
