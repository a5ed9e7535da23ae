"""The numbers of a body's statements, and the signed copies that it uploads."""

from django.db import models

from tgo_portal.accounts.models import Organisation

from .signed import Signed, WorkingPaper


class StatementNumber(WorkingPaper):
    """A line in a body's list of statements, which runs through all its projects without a gap."""

    sealed = ("submission_id", "engagement_id", "body_id", "number")

    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()

    class Meta(WorkingPaper.Meta):
        constraints = [
            models.UniqueConstraint(fields=["body", "number"], name="one_statement_number")
        ]

    @property
    def name(self) -> str:
        return f"VS-{self.number:04}"


class SignedCopy(Signed):
    """The statement as the body signed it outside the portal. A later copy replaces an earlier."""

    sealed = ("submission_id", "file_name", "sha256")

    submission = models.ForeignKey("Submission", models.PROTECT, related_name="signed_copies")
    file_name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
