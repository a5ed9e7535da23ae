"""Submissions, findings, decisions and certificates."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import TypedDict

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from methodologies.engine.revisions import RULES_1_0
from methodologies.engine.text import Text
from methodologies.engine.totals import Totals
from tgo_portal.accounts.models import OWNER_ROLES, Role
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.models import TOTALS_JSON, Snapshot
from tgo_portal.monitoring.models import DECIDED, MonitoringPeriod, Status
from tgo_portal.projects.models import Project
from tgo_portal.verification.figures import StepAddress

from .engagements import Engagement
from .signed import Signed


class Submission(Signed):
    """Who submitted a snapshot, and why."""

    sealed = ("snapshot_id", "period_id", "start", "end", "reason")
    path_to_project = "period__project"

    snapshot = models.OneToOneField(Snapshot, models.PROTECT, related_name="submission")
    period = models.ForeignKey(MonitoringPeriod, models.PROTECT, related_name="submissions")
    # As submitted: a returned period's own dates can change.
    start = models.DateField()
    end = models.DateField()
    reason = models.TextField(blank=True)
    # The revision of the rules that calculated it, so that a list need not read the dossier.
    rules = models.PositiveSmallIntegerField(default=RULES_1_0, db_default=RULES_1_0)

    # On a copy that a body reads after its engagement has ended, when that was.
    hidden_after: datetime | None = None

    def get_absolute_url(self) -> str:
        return reverse("verification:submission", args=[self.pk])

    def hide_after(self, moment: datetime) -> None:
        """Make this copy show no decision, certificate or status from after that moment."""
        self.hidden_after = moment
        earlier = Certificate.objects.filter(at__lte=moment)
        models.prefetch_related_objects([self], models.Prefetch("certificates", earlier))
        if self.is_decided and self.decision.at > moment:
            self._state.fields_cache["decision"] = None

    @property
    def project(self) -> Project:
        return self.period.project

    @property
    def version(self) -> int:
        return self.snapshot.version

    @property
    def dossier(self) -> Dossier:
        """The whole dossier. Pages use `outline` and `excerpt`, which stay small."""
        return self.snapshot.dossier

    @property
    def outline(self) -> Dossier:
        return self.snapshot.outline

    @property
    def is_by_site(self) -> bool:
        return self.snapshot.is_by_site

    def excerpt(self, activity_ids: Iterable[int | None]) -> Dossier:
        return self.snapshot.excerpt(activity_ids)

    def excerpt_at(self, *addresses: StepAddress) -> Dossier:
        return self.excerpt(address.activity_id for address in addresses)

    def ticked(self, engagement: Engagement, site: int | None = None) -> set[StepAddress]:
        """Return what a body has ticked, at one site or at all."""
        ticks = self.ticks.filter(engagement=engagement)
        own = ticks if site is None else ticks.filter(activity_id=site)
        return set(map(StepAddress._make, own.values_list(*StepAddress._fields)))

    @cached_property
    def totals(self) -> Totals:
        return TOTALS_JSON.validate_python(self.snapshot.totals)

    @property
    def credits(self) -> Decimal:
        """The credits claimed, which are 0 for a statement of emissions."""
        claimed = self.totals.total["credits"] if self.snapshot.has_baseline else None
        return claimed or Decimal(0)

    @property
    def verified_credits(self) -> Decimal | None:
        """The credits verified, or None unless a positive opinion stands."""
        is_verified = self.state[0] in (Status.VERIFIED, Status.CERTIFIED)
        return self.decision.credits if is_verified and self.is_decided else None

    @property
    def is_decided(self) -> bool:
        return hasattr(self, "decision")

    @property
    def state(self) -> tuple[str, Promise | str]:
        """This version's status and its label. A later version's status says nothing of it."""
        if self.is_decided and self.decision.is_withdrawn:
            return "opinion_withdrawn", _("Opinion withdrawn")
        if self.hidden_after and not self.is_decided:
            return "ended", _("Engagement ended")
        if self.is_decided and (
            self.hidden_after or self.decision.outcome != Decision.Outcome.VERIFIED
        ):
            return self.decision.outcome, self.decision.get_outcome_display()
        return self.period.status, self.period.get_status_display()


class Reduction(TypedDict):
    """What an opinion verifies when that is less than was claimed, and why."""

    years: dict[str, int]  # whole tonnes, after any deficit
    reasons: str


def credits_verified(submission: Submission, reduction: Reduction | None) -> Decimal:
    return Decimal(sum(reduction["years"].values())) if reduction else submission.credits


class Decision(Signed):
    """How a version ended. Each ends once."""

    class Outcome(models.TextChoices):
        WITHDRAWN = "withdrawn", _("Withdrawn")
        RETURNED = "returned", _("Returned")
        VERIFIED = "verified", _("Verified")
        REJECTED = "rejected", _("Rejected")

    sealed = ("submission_id", "outcome", "remarks", "statement", "reduction")

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="decision")
    outcome = models.CharField(max_length=20, choices=Outcome)
    remarks = models.TextField(blank=True)
    statement = models.JSONField(null=True)  # of an opinion: see documents/facts.py
    reduction = models.JSONField(null=True)  # a Reduction, unless the whole claim was verified

    @property
    def credits(self) -> Decimal:
        """The tonnes that it verified, even if it has since been withdrawn."""
        if self.outcome != self.Outcome.VERIFIED:
            return Decimal(0)
        return credits_verified(self.submission, self.reduction)

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self, "withdrawal")


class Certificate(Signed):
    """What TGO issued, as the developer reports it. A later one corrects an earlier."""

    sealed = ("submission_id", "reference", "tonnes", "certified_on")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="certificates")
    reference = models.CharField(max_length=200)
    tonnes = models.PositiveBigIntegerField()
    certified_on = models.DateField()


class FindingQuerySet(models.QuerySet["Finding"]):
    def of_project(self, project: Project) -> "FindingQuerySet":
        return self.filter(submission__period__project=project)


class Finding(Signed):
    class Kind(models.TextChoices):
        CAR = "CAR", _("Corrective action request")
        CL = "CL", _("Clarification request")
        FAR = "FAR", _("Forward action request")

    sealed = (
        "submission_id",
        "kind",
        "number",
        "activity_id",
        "key",
        "about_en",
        "about_th",
        "text",
        "due_on",
    )

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="findings")
    kind = models.CharField(max_length=3, choices=Kind)
    number = models.PositiveIntegerField()  # by project and kind
    # A step of the submission's trace. With none, it is about the whole report.
    activity_id = models.PositiveBigIntegerField(null=True)
    key = models.TextField(blank=True)
    about_en = models.TextField()
    about_th = models.TextField()
    text = models.TextField()
    due_on = models.DateField(null=True)  # as it was raised: see `due`

    objects = FindingQuerySet.as_manager()

    def get_absolute_url(self) -> str:
        return reverse("verification:finding", args=[self.pk])

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.number}"

    @property
    def address(self) -> StepAddress:
        return StepAddress(self.activity_id or 0, self.key)

    @property
    def about(self) -> Text:
        return Text(self.about_en, self.about_th)

    @property
    def last_reply(self) -> "Reply | None":
        """The last word in the discussion, which a change of the due date is not."""
        said = (reply for reply in self.replies.all() if reply.effect != Reply.Effect.DUE_DATE)
        return max(said, key=lambda reply: reply.pk, default=None)

    @property
    def due(self) -> date | None:
        """The day by which the developer should reply, as it was last set."""
        changes = [reply for reply in self.replies.all() if reply.effect == Reply.Effect.DUE_DATE]
        return changes[-1].due_on if changes else self.due_on

    @property
    def closed_at(self) -> datetime | None:
        """When the finding was closed or withdrawn, or None if it is open."""
        last = self.last_reply
        endings = (Reply.Effect.CLOSED, Reply.Effect.WITHDRAWN)
        return last.at if last and last.effect in endings else None

    @property
    def is_withdrawn(self) -> bool:
        last = self.last_reply
        return last is not None and last.effect == Reply.Effect.WITHDRAWN

    @property
    def is_final(self) -> bool:
        """Whether the opinion has ended the discussion. It ends a CAR or a CL, but not a FAR."""
        return self.kind != self.Kind.FAR and self.submission.period.status in DECIDED

    @property
    def is_open(self) -> bool:
        return self.closed_at is None

    @property
    def is_answered(self) -> bool:
        last = self.last_reply
        return last is not None and last.role == Role.DEVELOPER

    @property
    def awaits_reply(self) -> bool:
        return self.is_open and not self.is_answered and not self.is_final

    @property
    def is_overdue(self) -> bool:
        return self.due is not None and self.due < timezone.localdate() and self.awaits_reply

    @property
    def blocks(self) -> bool:
        return self.is_open and self.kind != self.Kind.FAR


class Reply(Signed):
    class Effect(models.TextChoices):
        NONE = "replied"
        CLOSED = "closed"
        REOPENED = "reopened"
        WITHDRAWN = "withdrawn"
        DUE_DATE = "due_date"

    sealed = ("finding_id", "role", "effect", "text", "file_name", "sha256", "due_on")
    path_to_project = "finding__submission__period__project"

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="replies")
    role = models.CharField(max_length=20, choices=OWNER_ROLES)
    effect = models.CharField(max_length=10, choices=Effect, default=Effect.NONE)
    text = models.TextField()
    file_name = models.CharField(max_length=255, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    due_on = models.DateField(null=True)  # the new one, if that is its effect


class Tick(models.Model):
    """An input that a body has checked: its working paper, which nobody else sees."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="ticks")
    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="+")
    activity_id = models.PositiveBigIntegerField()
    key = models.TextField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["submission", "engagement", "activity_id", "key"], name="one_tick"
            )
        ]

    def __str__(self) -> str:
        return self.key
