"""The index by which one project's submission is found to resemble another's."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text

from .records import Submission


class ClaimKey(models.Model):
    """Something in a submission that another project should not also have for the same days.

    These rows and their matches are an index of the frozen dossiers. `migrate` makes them for a
    submission that has none.
    """

    class Kind(models.TextChoices):
        REGISTRATION = "registration", _("The same registration number")
        PLACE = "place", _("Coordinates close by")
        METER = "meter", _("The same meter serial")
        EVIDENCE = "evidence", _("The same evidence file")
        READINGS = "readings", _("The same run of readings")

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="claim_keys")
    kind = models.CharField(max_length=20, choices=Kind)
    key = models.CharField(max_length=64, db_index=True)  # a SHA-256
    start = models.DateField()
    end = models.DateField()
    methodology = models.TextField()
    earns = models.BooleanField()  # whether it is about a series that the baseline comes from
    place = models.CharField(max_length=30, blank=True)  # latitude and longitude
    label_en = models.TextField()
    label_th = models.TextField()

    def __str__(self) -> str:
        return f"{self.kind}: {self.label_en}"

    @property
    def label(self) -> Text:
        return Text(self.label_en, self.label_th)

    @property
    def content(self) -> tuple[object, ...]:
        """All that decides whether it matches another."""
        return self.kind, self.key, self.start, self.end, self.methodology, self.earns, self.place


class ClaimMatch(models.Model):
    """A key that another project's submission also has."""

    key = models.ForeignKey(ClaimKey, models.CASCADE, related_name="+")
    other = models.ForeignKey(Submission, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["key", "other"], name="one_claim_match")]

    def __str__(self) -> str:
        return f"key {self.key_id} in submission {self.other_id}"
