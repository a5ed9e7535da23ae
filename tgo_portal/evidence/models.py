"""A project's files, what they support, and its meters and calibrations."""

from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.meter_errors import takes_meter_error
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.core.models import ExactDecimalField
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, Project, SeriesRecord

from .file_types import EvidenceKind, is_spreadsheet
from .labels import meter_name, series_label
from .lapses import lapses

ELECTRICITY_UNITS = ("kWh", "MWh")


class Evidence(models.Model):
    """One of a project's files. It is never deleted, because a submission may name it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="evidence")
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveIntegerField()
    description = models.CharField(max_length=300, blank=True)
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)
    removed = models.BooleanField(default=False)  # no longer listed or offered
    kind = models.CharField(
        max_length=20, choices=EvidenceKind, blank=True, default="", db_default=""
    )
    # Where a clerk uploaded it. Any other file may be about other sites too, so no clerk sees it.
    site = models.ForeignKey(Activity, models.SET_NULL, null=True, related_name="clerk_files")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["project", "sha256", "name"], name="one_evidence")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("evidence:file", args=[self.pk])

    @property
    def is_transcription(self) -> bool:
        return self.kind == EvidenceKind.TRANSCRIPTION

    @property
    def is_spreadsheet(self) -> bool:
        return is_spreadsheet(self.name)


class ProjectDocument(models.Model):
    """One of the documents with which a project was registered."""

    class Kind(models.TextChoices):
        PDD = "pdd", _("Registered PDD")
        MONITORING_PLAN = "monitoring_plan", _("Monitoring plan")
        VALIDATION_REPORT = "validation_report", _("Validation report")

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="documents")
    kind = models.CharField(max_length=20, choices=Kind)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["evidence", "kind"], name="one_document")]

    def __str__(self) -> str:
        return f"{self.kind}: {self.evidence}"


class Attachment(SeriesRecord):
    """The link from a file to one cell or, with no period, to one choice in the set-up."""

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="attachments")
    activity = models.ForeignKey(Activity, models.PROTECT, related_name="attachments")
    period = models.ForeignKey(
        MonitoringPeriod, models.PROTECT, null=True, related_name="attachments"
    )
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    slot = models.CharField(max_length=7, blank=True)
    # What the cell or the choice held when the file was attached, or last confirmed.
    figure = models.TextField(blank=True, default="", db_default="")

    class Meta:
        ordering = ["evidence_id", "parameter", "item", "slot"]
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "period", "parameter", "item", "slot", "evidence"],
                name="one_cell_attachment",
            ),
            models.UniqueConstraint(
                fields=["activity", "parameter", "item", "slot", "evidence"],
                condition=models.Q(period=None),
                name="one_value_attachment",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}] {self.slot}"

    @property
    def cell(self) -> Cell:
        return Cell(self.parameter, self.item, self.slot)

    def covers(self, figure: str) -> bool:
        return still_covers(self.figure, figure, on_reading=self.period_id is not None)


def still_covers(given_for: str, figure: str, *, on_reading: bool) -> bool:
    """Whether a file stands for this figure. One on an empty cell takes the first one given."""
    return given_for == figure or (on_reading and not given_for)


class LayoutDescription(models.Model):
    """How an imported file was read for an activity, in sentences for the verifier."""

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="layout_descriptions")
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="+")
    sentences = models.JSONField()  # each in English and in Thai

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.evidence)

    @property
    def texts(self) -> list[Text]:
        return [Text(*sentence) for sentence in self.sentences]


def has_named_items(series: Series) -> bool:
    """Whether one instrument may measure all of a parameter's items, as a weighbridge does."""
    return series.parameter.per is not None and series.parameter.per.named


class Meter(SeriesRecord):
    """An instrument that measures a series: a kWh meter, a flow meter, a weighbridge."""

    activity = models.ForeignKey(Activity, models.PROTECT, related_name="meters")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    name = models.CharField(_("Name of the meter"), max_length=200)
    serial = models.CharField(_("Serial number"), max_length=100, blank=True)
    capacity_kw = ExactDecimalField(_("Rated capacity (kW)"), null=True, blank=True)  # type: ignore[misc]
    installed_on = models.DateField(_("In service from"), null=True, blank=True)
    removed_on = models.DateField(_("In service until"), null=True, blank=True)
    maximum_error = ExactDecimalField(_("Maximum error (%)"), null=True, blank=True)  # type: ignore[misc]
    utility = models.BooleanField(
        _("It is the utility's billing meter"), default=False, db_default=False
    )

    class Meta:
        ordering = ["activity_id", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def series(self) -> Text:
        return series_label(self.activity.methodology, self.parameter, self.item)

    @property
    def full_name(self) -> str:
        return meter_name(self.name, self.serial)

    @property
    def measured_series(self) -> list[Series]:
        """Its series if that is declared or, if it names no item of a kind, each of the items."""
        return [
            series
            for series in self.activity.setup.requirements.readings
            if series.parameter.name == self.parameter
            and (series.item == self.item or (not self.item and has_named_items(series)))
        ]

    def lapses_in(self, span: Period) -> "dict[Period, Calibration | None]":
        return lapses(self, self.calibrations.all(), self.activity.days_in(span))

    def error_applies_in(self, span: Period) -> bool:
        """Whether it has lapsed days in the span, and a series that an error can be applied to."""
        adjustable = any(takes_meter_error(series.parameter) for series in self.measured_series)
        return adjustable and bool(self.lapses_in(span))

    @property
    def retired(self) -> bool:
        ends = (self.removed_on, self.activity.last_day)
        return any(end and end < timezone.localdate() for end in ends)

    @property
    def valid_until(self) -> date | None:
        return max((c.valid_until for c in self.calibrations.all()), default=None)

    @property
    def lapsed(self) -> bool:
        return self.valid_until is not None and self.valid_until < timezone.localdate()


class Calibration(models.Model):
    meter = models.ForeignKey(Meter, models.CASCADE, related_name="calibrations")
    calibrated_on = models.DateField(_("Calibrated on"))
    valid_until = models.DateField(_("Valid until"))
    error_found = ExactDecimalField(_("Error found (%)"), null=True, blank=True)  # type: ignore[misc]
    certificate = models.ForeignKey(
        Evidence, models.PROTECT, null=True, blank=True, related_name="calibrations"
    )

    class Meta:
        ordering = ["calibrated_on", "id"]

    def __str__(self) -> str:
        return f"{self.calibrated_on} – {self.valid_until}"


class AppliedMeterError(models.Model):
    """A developer's decision to apply a meter's error for its lapsed days in one period."""

    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    meter = models.ForeignKey(Meter, models.CASCADE, related_name="applied_errors")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["period", "meter"], name="one_applied_meter_error")
        ]

    def __str__(self) -> str:
        return f"{self.meter}: {self.period}"
