"""Files being previewed, accepted imports, and saved layouts."""

from datetime import timedelta
from functools import cached_property
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.urls import reverse

from methodologies.engine.period import Period
from tgo_portal.core.series_names import series_words
from tgo_portal.evidence.models import Evidence, LayoutDescription
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project, SeriesRecord

if TYPE_CHECKING:
    from .reader import Layout

DRAFT_LIFETIME = timedelta(days=1)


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
    # If it is one site's part of a file for many, which then holds the content.
    part = models.OneToOneField("BulkPart", models.CASCADE, null=True, related_name="draft")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("imports:preview", args=[self.pk])

    @property
    def span(self) -> Period:
        """The activity's days in the period, which are those that the file is read for."""
        return self.activity.days_in(self.period.span)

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


class BulkImport(models.Model):
    """One file for many sites, from its upload until a day later."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    site_columns = models.JSONField(default=dict)  # bulk.splitting.SiteColumns
    note_parts = models.JSONField(default=list)  # positions of sheets that may speak of any site
    shared_layouts = models.JSONField(default=dict)  # a SharedLayout for each methodology's code
    reason = models.CharField(max_length=500, blank=True)  # for changing rows that were submitted
    outcome = models.CharField(max_length=10, choices=Draft.Outcome, blank=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("bulk:summary", args=[self.pk])

    @property
    def is_importing(self) -> bool:
        """Whether some of the parts that the user accepted still wait to be imported."""
        return self.parts.exclude(accepted_digest="").exists()


class BulkPart(models.Model):
    """A sheet of a bulk import, or its rows with one name. With an activity, it has a draft."""

    bulk = models.ForeignKey(BulkImport, models.CASCADE, related_name="parts")
    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=200, blank=True)
    sheet_names = models.JSONField()
    row_numbers = models.CharField(max_length=100, blank=True)  # the first few, if it has no name
    activity = models.ForeignKey(Activity, models.SET_NULL, null=True, related_name="+")
    suggestion = models.ForeignKey(Activity, models.SET_NULL, null=True, related_name="+")
    is_chosen_by_user = models.BooleanField(default=False)  # its activity, or that it has none
    is_confirmed = models.BooleanField(default=False)  # on its own import page
    is_left_out = models.BooleanField(default=False)
    shared_layout = models.JSONField(null=True)  # bulk.shared_layout.SharedLayout
    preview = models.JSONField(default=dict)  # bulk.previews.PartPreview
    accepted_digest = models.CharField(max_length=64, blank=True)  # while it waits to be imported
    refusal = models.TextField(blank=True)  # why it was accepted and yet not imported
    needs_reason = models.BooleanField(default=False)  # the refusal was for lack of one
    done = models.ForeignKey(Import, models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["bulk", "activity"], name="one_site_part")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_read(self) -> bool:
        return self.activity_id is not None and not self.is_left_out

    @property
    def site_names(self) -> tuple[str, ...]:
        """What its site is called, in the file and in the portal."""
        return self.name, self.draft.activity.name, self.draft.activity.site

    @property
    def is_rows(self) -> bool:
        """Whether it is some of a sheet's rows, picked by the column that names the sites."""
        return self.sheet_names[0] in self.bulk.site_columns

    @property
    def has_unnamed_rows(self) -> bool:
        return self.is_rows and not (self.name or self.is_chosen_by_user)


class SiteAlias(models.Model):
    """The site that a name in a file was said to mean. With no activity, it means none."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="site_aliases")
    key = models.CharField(max_length=200)  # bulk.matching.name_key
    activity = models.ForeignKey(Activity, models.CASCADE, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_site_alias")]

    def __str__(self) -> str:
        return self.key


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
    def parsed(self) -> "Layout":
        from .reader import Layout  # noqa: PLC0415 (the reader is slow to load)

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

    @property
    def series_label(self) -> str:
        return series_words(self.parameter, self.item)
