"""Renderings in progress, and the files kept for submitted versions, and form templates."""

from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Organisation
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core.models import AppendOnly
from tgo_portal.core.stores.errors import Cause
from tgo_portal.monitoring.models import MonitoringPeriod

from .documents import DocumentKind

# A worker that has been silent for this long is taken for dead.
PATIENCE = timedelta(seconds=45)


class RenderingState(models.TextChoices):
    WAITING = "waiting"
    WORKING = "working"
    READY = "ready"
    FAILED = "failed"


class RenderingManager(models.Manager["Rendering"]):
    def get_queryset(self) -> models.QuerySet["Rendering"]:
        return super().get_queryset().defer("draft", "draft_report", "draft_workbook")


class Rendering(models.Model):
    """The making of one dossier's report and workbook, in one language."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, null=True, related_name="+")
    language = models.CharField(max_length=2)
    fingerprint = models.CharField(max_length=64)
    stamp = models.CharField(max_length=64, blank=True, default="", db_default="")  # of a draft
    state = models.CharField(max_length=10, choices=RenderingState, default=RenderingState.WAITING)
    store_failure = models.CharField(max_length=20, blank=True, default="", db_default="")
    attempts = models.PositiveSmallIntegerField(default=0)
    pages = models.PositiveIntegerField(default=0)  # laid out so far
    heard_at = models.DateTimeField(default=timezone.now)
    # A draft is soon replaced, so it stays out of the store of files, where nothing is deleted.
    draft = models.TextField(blank=True)
    draft_report = models.BinaryField(default=b"")
    draft_workbook = models.BinaryField(default=b"")

    objects = RenderingManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["snapshot", "language"], name="one_rendering"),
            models.UniqueConstraint(
                fields=["period", "language"], condition=models.Q(snapshot=None), name="one_draft"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.fingerprint[:16]} {self.language} {self.state}"

    @property
    def is_under_way(self) -> bool:
        return self.state in (RenderingState.WAITING, RenderingState.WORKING)

    @property
    def is_overdue(self) -> bool:
        return self.is_under_way and timezone.now() - self.heard_at >= PATIENCE

    @property
    def failure_cause(self) -> str:
        """Say why it failed, if the store of files was the cause."""
        return Cause[self.store_failure].message if self.store_failure else ""

    def dossier(self) -> Dossier:
        if self.snapshot:
            return self.snapshot.dossier
        return Dossier.load(self.draft.encode(), lazily=True)


class KeptFile(AppendOnly):
    """A submitted version's report or workbook, as it was first rendered."""

    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="files")
    language = models.CharField(max_length=2)
    kind = models.CharField(max_length=4, choices=DocumentKind)
    sha256 = models.CharField(max_length=64)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["snapshot", "language", "kind"], name="one_kept_file")
        ]

    def __str__(self) -> str:
        return self.sha256


class TemplateKind(models.TextChoices):
    REPORT = "report", _("Monitoring report")
    PDD = "pdd", _("Project design document (PDD)")


class FormTemplateManager(models.Manager["FormTemplate"]):
    def get_queryset(self) -> models.QuerySet["FormTemplate"]:
        return super().get_queryset().defer("content")


class FormTemplate(models.Model):
    """A Word file with placeholders. One without an organisation is for the whole site."""

    LONGEST_NAME = 80

    organisation = models.ForeignKey(Organisation, models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=10, choices=TemplateKind)
    name = models.CharField(max_length=LONGEST_NAME)
    # It can be replaced, so it stays out of the store of files, where nothing is deleted.
    content = models.BinaryField()
    uploaded_at = models.DateTimeField(auto_now=True)

    objects = FormTemplateManager()

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["organisation", "kind", "name"], name="one_form_template"
            ),
            models.UniqueConstraint(
                fields=["kind", "name"],
                condition=models.Q(organisation=None),
                name="one_site_form_template",
            ),
        ]

    def __str__(self) -> str:
        return self.name
