"""A body's visits to a project's sites."""

from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from .signed import WorkingPaper


class VisitPhoto(NamedTuple):
    """A stored JPEG."""

    sha256: str
    caption: str
    width: int
    height: int


class SiteVisit(WorkingPaper):
    """The record of one visit. A correction or a removal is a later row that replaces it."""

    class Mode(models.TextChoices):
        ON_SITE = "on_site", _("On site")
        REMOTE = "remote", _("Remote")

    sealed = (
        "submission_id",
        "engagement_id",
        "replaces_id",
        "removal_reason",
        "start",
        "end",
        "mode",
        "sites",
        "visitors",
        "people_met",
        "observations",
        "stored_photos",
    )

    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    removal_reason = models.TextField(blank=True)  # with one, the row takes the visit off the list
    start = models.DateField()
    end = models.DateField()
    mode = models.CharField(max_length=10, choices=Mode)
    sites = models.JSONField()  # each as [activity id, name]
    visitors = models.TextField()
    people_met = models.TextField(blank=True)
    observations = models.TextField()
    stored_photos = models.JSONField(default=list)  # each a `VisitPhoto` as a list

    @property
    def site_names(self) -> list[str]:
        return [name for _pk, name in self.sites]

    @property
    def photos(self) -> list[VisitPhoto]:
        return [VisitPhoto(*photo) for photo in self.stored_photos]
