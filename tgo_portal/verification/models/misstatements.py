"""The errors that a verification body has found, and its findings that are not yet sent."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.core.models import ExactDecimalField
from tgo_portal.verification.figures import StepAddress

from .records import Finding
from .signed import WorkingPaper


class Misstatement(WorkingPaper):
    """A figure that differs from its evidence, or an error that is stated in tonnes.

    A later row with the same period and number amends or withdraws it.
    """

    sealed = (
        *("submission_id", "engagement_id", "found_in_id", "number", "is_withdrawn"),
        *("activity_id", "key", "column", "about_en", "about_th", "submitted", "value", "unit"),
        *("effect", "year", "remaining", "note"),
    )

    found_in = models.ForeignKey("Submission", models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()  # by body and period
    is_withdrawn = models.BooleanField(default=False)
    about_en = models.TextField()
    about_th = models.TextField()
    effect = ExactDecimalField()  # the change in the ER of `found_in` if this alone is put right
    note = models.TextField(blank=True)

    # About a figure: a step of the trace, or one column of a log's row.
    activity_id = models.PositiveBigIntegerField(null=True)
    key = models.TextField(blank=True)
    column = models.TextField(blank=True)
    submitted = ExactDecimalField(null=True)  # type: ignore[misc]
    # As it was found, in the same unit.
    value = ExactDecimalField(null=True)  # type: ignore[misc]
    unit = models.TextField(blank=True)

    # Stated in tonnes: only the verifier can say how much of the effect a later version still has.
    year = models.PositiveSmallIntegerField(null=True)
    remaining = ExactDecimalField(null=True)  # type: ignore[misc]

    @property
    def name(self) -> str:
        return f"M-{self.number}"

    @property
    def is_stated(self) -> bool:
        return self.activity_id is None

    @property
    def address(self) -> StepAddress:
        return StepAddress(self.activity_id or 0, self.key)

    @property
    def about(self) -> Text:
        return Text(self.about_en, self.about_th)

    def is_subject_of(self, finding: "Finding | DraftFinding", *also_at: StepAddress) -> bool:
        """Whether a CAR is on its figure, or for stated tonnes begins with its words."""
        if finding.kind != Finding.Kind.CAR:
            return False
        if self.is_stated:
            return finding.text.startswith(self.about_en)
        return (finding.activity_id, finding.key) in {self.address, *also_at}

    @property
    def submitted_amount(self) -> str:
        return formats.amount(formats.measured(self.submitted), self.unit)

    @property
    def found_amount(self) -> str:
        return formats.amount(formats.measured(self.value), self.unit)

    @property
    def words(self) -> str:
        """What was found and what it does to ER, without the body's private note."""
        found = formats.say(self.about)
        if not self.is_stated:
            found = _("The report has %(submitted)s, but %(found)s was found.")
            found %= {"submitted": self.submitted_amount, "found": self.found_amount}
        effect = _("ER would change by %(change)s tCO₂e.") % {"change": formats.signed(self.effect)}
        return f"{found} {effect}"


class DraftFinding(models.Model):
    """A finding that only its body sees. It has no number, and is deleted when it is sent."""

    submission = models.ForeignKey("Submission", models.PROTECT, related_name="+")
    engagement = models.ForeignKey("Engagement", models.PROTECT, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)  # of its last edit
    kind = models.CharField(max_length=3, choices=Finding.Kind)
    activity_id = models.PositiveBigIntegerField(null=True)
    key = models.TextField(blank=True)
    about_en = models.TextField()
    about_th = models.TextField()
    text = models.TextField()
    due_on = models.DateField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"draft {self.kind} {self.pk}"

    def get_absolute_url(self) -> str:
        query = {"draft": self.pk}
        return reverse("verification:new_finding", args=[self.submission_id], query=query)

    @property
    def about(self) -> Text:
        return Text(self.about_en, self.about_th)
