"""Monitoring periods, their readings, and the notes and estimates on those."""

import re
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.monitoring_rules import ESTIMATION_METHODS
from methodologies.engine.period import Period
from methodologies.engine.trace import Estimate
from tgo_portal.core.addresses import address_of
from tgo_portal.core.models import ExactDecimalField
from tgo_portal.projects.models import (
    Activity,
    ActivityQuerySet,
    CreditingPeriod,
    Project,
    SeriesRecord,
)


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    IN_REVIEW = "in_review", _("In review")
    RETURNED = "returned", _("Returned")
    VERIFIED = "verified", _("Verified")
    REJECTED = "rejected", _("Rejected")
    CERTIFIED = "certified", _("Certified")


OPEN = (Status.DRAFT, Status.RETURNED)
CLAIMING = (Status.SUBMITTED, Status.IN_REVIEW, Status.VERIFIED, Status.CERTIFIED)
DECIDED = (Status.VERIFIED, Status.REJECTED, Status.CERTIFIED)


class MonitoringPeriod(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="periods")
    crediting_period = models.ForeignKey(
        CreditingPeriod, models.PROTECT, related_name="monitoring_periods"
    )
    start = models.DateField(_("First day"))
    end = models.DateField(_("Last day"))
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)
    operation = models.TextField(_("How the project ran"), blank=True)
    changes = models.TextField(_("What changed from the PDD"), blank=True)

    class Meta:
        ordering = ["start"]

    def __str__(self) -> str:
        return f"{self.start} – {self.end}"

    def get_absolute_url(self) -> str:
        return address_of("calculation:results", self.pk)

    @property
    def is_open(self) -> bool:
        """Whether the period can be changed. If not, its figures are its latest snapshot's."""
        return self.status in OPEN

    @property
    def span(self) -> Period:
        return Period(self.start, self.end)

    @property
    def activities(self) -> ActivityQuerySet:
        """The project's activities that have at least one day in this period."""
        return self.project.activities.all().running_in(self.span)

    def site_names(self) -> dict[int, str]:
        """Return those activities' names by their ids, which is far quicker than loading them."""
        return dict(self.activities.values_list("pk", "name"))


class ExternalPeriodQuerySet(models.QuerySet["ExternalPeriod"]):
    def current(self) -> "ExternalPeriodQuerySet":
        return self.filter(removed_at=None)

    def overlapping(self, period: "MonitoringPeriod | ExternalPeriod") -> "ExternalPeriodQuerySet":
        """Keep those that share a day with a period of the same project.

        An organisation's projects with one registration number count as the same project.
        """
        project = period.project
        same = models.Q(project=project)
        if re.search("[1-9๑-๙]", project.registration):  # “Pending” is no number
            same |= models.Q(
                project__organisation=project.organisation_id,
                project__registration__iexact=project.registration,
            )
        return self.filter(same, start__lte=period.end, end__gte=period.start)


class ExternalPeriod(models.Model):
    """Days that were certified before the project used this portal, as its developer records them.

    A removed or corrected record is kept, so that a later claim for its days can be pointed out.
    """

    project = models.ForeignKey(Project, models.PROTECT, related_name="external_periods")
    crediting_period = models.ForeignKey(
        CreditingPeriod, models.PROTECT, related_name="external_periods"
    )
    start = models.DateField(_("First day"))
    end = models.DateField(_("Last day"))
    tonnes = models.PositiveBigIntegerField(_("Credits issued (tCO₂e)"))
    reference = models.CharField(_("TGO's reference"), max_length=200)
    file_name = models.CharField(_("Certificate"), max_length=200, blank=True)
    sha256 = models.CharField("SHA-256", max_length=64, blank=True)
    removed_at = models.DateTimeField(null=True, editable=False)
    removal_reason = models.TextField(blank=True, editable=False)

    objects = ExternalPeriodQuerySet.as_manager()

    class Meta:
        ordering = ["start", "id"]

    def __str__(self) -> str:
        return f"{self.start} – {self.end}"

    @property
    def span(self) -> Period:
        return Period(self.start, self.end)

    @property
    def credits(self) -> Decimal:
        return Decimal(self.tonnes)


class DerivedFrom(models.TextChoices):
    """What gave a reading that nobody typed."""

    ROWS = "rows"  # of a log
    NO_ROWS = "no_rows"  # a complete log has none for the month, so it is 0
    CALENDAR = "calendar"  # a herd that is in the pens every day


FROM_A_LOG = (DerivedFrom.ROWS, DerivedFrom.NO_ROWS)


class Reading(SeriesRecord):
    period = models.ForeignKey(MonitoringPeriod, models.PROTECT, related_name="readings")
    activity = models.ForeignKey(Activity, models.PROTECT, related_name="readings")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    slot = models.CharField(max_length=7)
    value = ExactDecimalField()
    unit = models.CharField(max_length=30)  # the series' unit at the time
    entered = models.CharField(max_length=200, blank=True)  # as typed, if in another unit
    source = models.TextField(blank=True)  # the file, sheet and cell, if it was imported
    derived_from = models.CharField(
        max_length=10, choices=DerivedFrom, blank=True, default="", db_default=""
    )
    # Whether every row behind a derived reading has evidence, or its whole log has.
    log_has_evidence = models.BooleanField(default=False, db_default=False)
    # None if the portal derived it while nobody was editing, as when a period is returned.
    saved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    saved_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "period", "parameter", "item", "slot"], name="one_reading"
            )
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}] {self.slot}"

    @cached_property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)


class Note(SeriesRecord):
    """A remark on one cell, which may be empty. The verifier sees it."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="notes")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="notes")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    slot = models.CharField(max_length=7)
    text = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "period", "parameter", "item", "slot"], name="one_note"
            )
        ]

    def __str__(self) -> str:
        return self.text


class EstimatedGap(SeriesRecord):
    """The days of one cell's month that were estimated, and not measured."""

    DETAILS: ClassVar = ("method", "days", "note", "small_users")

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="estimated_gaps")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="estimated_gaps")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    slot = models.CharField(max_length=7)
    method = models.CharField(max_length=30)
    days = models.PositiveSmallIntegerField()
    note = models.TextField(blank=True)
    small_users = models.BooleanField(default=False)

    class Meta:
        ordering = ["parameter", "item", "slot"]
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "period", "parameter", "item", "slot"], name="one_estimated_gap"
            )
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}] {self.slot}"

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)

    @property
    def details(self) -> dict[str, Any]:
        """The keys that describe it in a case's `estimates`."""
        return {name: getattr(self, name) for name in self.DETAILS}

    @property
    def estimate(self) -> Estimate:
        return Estimate(label=ESTIMATION_METHODS[self.method], **self.details)


class Practice(models.Model):
    """The source and the method that a project really uses for a monitored parameter.

    It holds from its period until a later one has another. With no activity, it is for every site
    of the methodology.
    """

    LONGEST: ClassVar = 1000

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="practices")
    code = models.CharField(max_length=40)
    activity = models.ForeignKey(Activity, models.CASCADE, null=True, related_name="+")
    parameter = models.CharField(max_length=60)
    source = models.TextField(_("Source"), blank=True)
    method = models.TextField(_("Method"), blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["period", "activity", "parameter"], name="one_practice_of_a_site"
            ),
            models.UniqueConstraint(
                fields=["period", "code", "parameter"],
                condition=models.Q(activity=None),
                name="one_shared_practice",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.parameter}"
