"""A report's narratives, people and pictures, while they can still be changed."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project


class ReportText(models.Model):
    """What a period's report says besides the period's own `operation` and `changes`.

    Those two are narratives if the period has this row. Without it they are plain text, as
    release 1.0.0 stored them.
    """

    period = models.OneToOneField(MonitoringPeriod, models.CASCADE, related_name="+")
    description = models.TextField(_("Project description"), blank=True)
    monitoring = models.TextField(_("How monitoring is organised"), blank=True)
    other = models.TextField(_("Other information"), blank=True)
    # Each is a list of the fields of `records.Person`.
    team = models.JSONField(_("Monitoring team"), default=list, blank=True)
    signatories = models.JSONField(_("Signatures"), default=list, blank=True)
    # The names that `queries.on_offer` gave when this was last saved. They are not offered again.
    reviewed = models.JSONField(default=list, blank=True)

    def __str__(self) -> str:
        return f"The text of period {self.period_id}"


class PictureKind(models.TextChoices):
    LOGO = "logo", _("Logo")
    DIAGRAM = "diagram", _("Diagram")
    PHOTO = "photo", _("Photo")


MOST_PICTURES = {PictureKind.LOGO: 1, PictureKind.DIAGRAM: 6, PictureKind.PHOTO: 24}
STABLE_KINDS = (PictureKind.LOGO, PictureKind.DIAGRAM)  # a photo shows one period


class Picture(models.Model):
    """A stored JPEG or PNG in a period's report. With no period, it is in the project's design."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=10, choices=PictureKind)
    position = models.PositiveSmallIntegerField(default=0)
    caption = models.CharField(_("Caption"), max_length=300, blank=True)
    sha256 = models.CharField(max_length=64)
    extension = models.CharField(max_length=3)
    width = models.PositiveSmallIntegerField()  # in pixels
    height = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.sha256[:16]}"
