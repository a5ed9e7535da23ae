"""The rows that let a page of a large submission read one site, and not its whole dossier.

All are derived from the snapshot and the ticks. `migrate` makes them where they are missing.
"""

from django.db import models

from tgo_portal.core.models import ExactDecimalField


class SiteTally(models.Model):
    """A number of one site's inputs, and the tonnes that ride on them."""

    activity_id = models.PositiveBigIntegerField()
    readings = models.PositiveIntegerField()
    reading_tonnes = ExactDecimalField()
    fixed_values = models.PositiveIntegerField()
    fixed_value_tonnes = ExactDecimalField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"activity {self.activity_id}"

    @property
    def tally(self) -> tuple[object, ...]:
        tonnes = self.reading_tonnes, self.fixed_value_tonnes
        return self.activity_id, self.readings, self.fixed_values, *tonnes


class SiteSummary(SiteTally):
    """All the inputs of one site."""

    submission = models.ForeignKey("Submission", models.CASCADE, related_name="site_summaries")
    inputs_sha256 = models.CharField(max_length=64)
    # Both hold a flag to a line, in English. A task compares the sheets after the submission.
    flags = models.TextField(blank=True)
    sheet_flags = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["submission", "activity_id"], name="one_site_summary")
        ]

    @property
    def content(self) -> tuple[object, ...]:
        """All that follows from the dossier alone."""
        return *self.tally, self.inputs_sha256, self.flags


class SiteProgress(SiteTally):
    """The inputs of one site that a body has yet to tick. A site that it has not begun has none."""

    submission = models.ForeignKey("Submission", models.CASCADE, related_name="+")
    engagement = models.ForeignKey("Engagement", models.CASCADE, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["submission", "engagement", "activity_id"], name="one_site_progress"
            )
        ]


class CitedFile(models.Model):
    """An evidence file that a submission cites."""

    submission = models.ForeignKey("Submission", models.CASCADE, related_name="cited_files")
    evidence_id = models.PositiveBigIntegerField()
    number = models.PositiveIntegerField()  # in the report's index
    name = models.TextField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        indexes = [models.Index(fields=["submission", "evidence_id"], name="cited_file")]

    def __str__(self) -> str:
        return self.name

    @property
    def content(self) -> tuple[object, ...]:
        return self.evidence_id, self.number, self.name, self.sha256
