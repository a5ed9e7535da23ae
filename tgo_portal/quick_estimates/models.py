"""A saved quick estimate."""

from django.db import models
from django.urls import reverse

from methodologies import catalogue
from methodologies.engine.methodology import Methodology
from tgo_portal.accounts.models import Organisation
from tgo_portal.core.models import ExactDecimalField


class QuickEstimate(models.Model):
    """The answers as they were typed. Opening them calculates again, with today's factors."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="quick_estimates")
    name = models.CharField(max_length=200)
    location = models.CharField(max_length=500, blank=True)
    code = models.CharField(max_length=40)
    version = models.CharField(max_length=10, blank=True)
    answers = models.JSONField(default=dict)  # by the name of the form's field
    # The yearly average when it was saved, or None if something was missing.
    yearly_er = ExactDecimalField(null=True)  # type: ignore[misc]
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-saved_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("quick_estimates:saved", args=[self.pk])

    @property
    def methodology(self) -> Methodology:
        return catalogue.find(self.code, self.version)
