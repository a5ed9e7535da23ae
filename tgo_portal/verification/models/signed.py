"""The bases of all that a person puts on the record of a verification."""

from typing import TYPE_CHECKING, ClassVar, Self, TypeVar

from django.conf import settings
from django.db import models
from django.utils import timezone

from tgo_portal.core.models import AppendOnly

if TYPE_CHECKING:
    from .engagements import Engagement

Paper = TypeVar("Paper", bound="WorkingPaper")


class Signed(AppendOnly):
    """Something that one person put on the record, and that the audit log repeats."""

    # The columns that its audit entry repeats. Stored entries are checked against them.
    sealed: ClassVar[tuple[str, ...]]
    path_to_project: ClassVar[str] = "submission__period__project"

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=254)  # as it was then
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self._meta.model_name} {self.pk}"


class WorkingPaperQuerySet(models.QuerySet[Paper]):
    def of_body(self, engagement: "Engagement") -> Self:
        """Keep the papers of this engagement's body on its project, from any of its engagements."""
        return self.filter(
            engagement__body=engagement.body_id, engagement__project=engagement.project_id
        )


class WorkingPaper(Signed):
    """A record in a body's own file on a submission, which nobody outside the body sees."""

    submission = models.ForeignKey("verification.Submission", models.PROTECT, related_name="+")
    engagement = models.ForeignKey("verification.Engagement", models.PROTECT, related_name="+")

    objects = WorkingPaperQuerySet.as_manager()

    class Meta(Signed.Meta):
        abstract = True
