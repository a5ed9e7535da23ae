"""Files being previewed, accepted imports, and saved layouts."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from tgo_portal.evidence.models import Evidence, LayoutDescription
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, SeriesRecord

from .reader import Layout


class Draft(models.Model):
    """A file that is being previewed.

    Once it is accepted or discarded its content is gone, and its page says what became of it.
    """

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted"
        DISCARDED = "discarded"

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    size = models.PositiveIntegerField()
    decisions = models.JSONField(default=dict)  # reader.Decisions
    uses_saved_layout = models.BooleanField(default=True)
    # What the user has said about the logs that the file feeds.
    complete_until = models.DateField(null=True)  # None takes the date that is proposed
    corrects_rows = models.BooleanField(null=True)  # None until the user has answered
    voids_rows = models.BooleanField(null=True)
    # Release 1.0.0 kept its decisions in these two, which are still read.
    mappings = models.JSONField(default=dict)  # header → [parameter, item, unit]
    answers = models.JSONField(default=dict)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    progress = models.PositiveSmallIntegerField(default=0)  # percent of the latest reading of it

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("imports:preview", args=[self.pk])

    @property
    def is_by_clerk(self) -> bool:
        return self.activity.project.has_clerk(self.user)


class Import(models.Model):
    """An accepted file, with what it takes to undo it."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="imports")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="imports")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="+")
    count = models.PositiveIntegerField()  # of readings
    replaced = models.JSONField()  # a list of changes.ReplacedReading
    sheets = models.JSONField(default=list)  # the names of those that were read
    row_count = models.PositiveIntegerField(default=0)
    log_changes = models.JSONField(default=list)  # a list of changes.LogChange
    description = models.OneToOneField(
        LayoutDescription, models.SET_NULL, null=True, related_name="+"
    )
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class SavedLayout(models.Model):
    """A layout that a user confirmed. The organisation's other activities are offered it too."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="saved_layouts")
    headers_digest = models.CharField(max_length=64)  # a newer layout of the same headers wins
    file_name = models.CharField(max_length=255)
    layout = models.JSONField()  # reader.Layout
    saved_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["activity", "headers_digest"], name="one_saved_layout")
        ]

    def __str__(self) -> str:
        return self.file_name

    @cached_property
    def parsed(self) -> Layout:
        return Layout.from_json(self.layout)

    @property
    def sheet_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(table.sheet for table in self.parsed.tables))


class HeaderMapping(SeriesRecord):
    """What a header was said to mean in release 1.0.0. With no parameter, it is left out."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="header_mappings")
    header = models.TextField()
    parameter = models.CharField(max_length=60, blank=True)
    item = models.CharField(max_length=80, blank=True)
    unit = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["header"]
        constraints = [models.UniqueConstraint(fields=["activity", "header"], name="one_mapping")]

    def __str__(self) -> str:
        return self.header
