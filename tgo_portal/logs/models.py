"""Logs, their rows and evidence, and what each log gives for each month."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from methodologies import logs
from methodologies.engine.cells import SeriesKey, Slot
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from methodologies.logs.common import COMPLETE, COMPLETE_UNTIL
from tgo_portal.evidence.labels import series_label
from tgo_portal.evidence.models import Evidence
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity, SeriesRecord


class Log(SeriesRecord):
    """One series' rows under one method. It counts while the set-up names that method."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="logs")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    method = models.CharField(max_length=20)
    # Both as a case file writes them. Completeness is not among the settings: it has its own field.
    units = models.JSONField(default=dict)
    settings = models.JSONField(default=dict)
    complete_until = models.DateField(null=True)
    row_count = models.PositiveIntegerField(default=0)  # with those that are voided

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "parameter", "item", "method"], name="one_log"
            )
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}] {self.method}"

    def get_absolute_url(self) -> str:
        return reverse("logs:log", args=[self.pk])

    @property
    def key(self) -> SeriesKey:
        return SeriesKey(self.parameter, self.item)

    @property
    def series(self) -> Series:
        return Series(self.activity.methodology.parameters[self.parameter], self.item)

    @property
    def label(self) -> Text:
        return series_label(self.activity.methodology, self.parameter, self.item)

    @property
    def definition(self) -> logs.LogMethod:
        return logs.METHODS[self.method]

    @property
    def is_in_use(self) -> bool:
        return self.activity.setup.log_methods.get(self.key) == self.method

    @property
    def adds_rows(self) -> bool:
        """Whether a month is simply its rows added up."""
        return COMPLETE in self.definition.settings

    @property
    def needs_completeness(self) -> bool:
        """Whether only a person can say that no row is missing, as with tickets or batches."""
        return COMPLETE_UNTIL in self.definition.settings

    @property
    def fed_series(self) -> list[SeriesKey]:
        """The series that it gives readings for. A herd's log also gives its days in the pens."""
        return [SeriesKey(parameter.name, self.item) for parameter in self.setup.feeds]

    @property
    def reading_units(self) -> list[str]:
        """The unit of the readings that it gives for each of those series."""
        return [self.setup.unit, *(parameter.unit for parameter in self.setup.feeds[1:])]

    @cached_property
    def setup(self) -> logs.LogSetup:
        """The engine's view of the log, taken as complete. `incomplete_days` applies the date."""
        complete = {COMPLETE.key: True} if self.adds_rows else {}
        return logs.read_setup(
            self.series.parameter,
            self.method,
            item=self.item,
            units=self.units,
            settings=self.settings | complete,
        )

    def unit_of(self, column: logs.LogColumn) -> str:
        stated: str = self.units.get(column.unit_of or column.key, "")
        return stated or column.unit_for(self.series.parameter)

    def incomplete_days(self, days: Period) -> Period | None:
        """Return those of these days for which the log is not yet declared complete."""
        if not self.needs_completeness:
            return None
        first = self.complete_until + timedelta(days=1) if self.complete_until else days.start
        return Period(max(first, days.start), days.end) if first <= days.end else None


class LogRow(models.Model):
    """A ticket, a dial reading, a bill, a sample or a batch. It is voided, never deleted."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="rows", db_index=False)
    day = models.DateField()
    time = models.CharField(max_length=8, blank=True)
    end = models.DateField()  # the last day of a bill or a batch; otherwise the same as `day`
    numbers = models.JSONField()  # by column, as text, in the log's units
    ref = models.CharField(max_length=200, blank=True)
    note = models.TextField(blank=True)
    source = models.TextField(blank=True)  # the file and cell, or the API token, that gave it
    source_file = models.ForeignKey(
        Evidence, models.PROTECT, null=True, related_name="imported_rows"
    )
    voided = models.BooleanField(default=False)
    revision = models.PositiveIntegerField(default=0)  # goes up with each change
    added_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", db_index=False
    )
    added_at = models.DateTimeField()

    class Meta:
        indexes = [
            models.Index(fields=["log", "day", "time"], name="rows_by_day"),
            models.Index(fields=["log", "ref"], condition=~models.Q(ref=""), name="rows_by_ref"),
        ]

    def __str__(self) -> str:
        return f"{self.day} {self.ref}".strip()

    def get_absolute_url(self) -> str:
        return reverse("logs:row", args=[self.pk])

    @property
    def parsed(self) -> logs.ParsedRow:
        numbers = read_numbers(self.log.definition, self.numbers)
        return logs.ParsedRow(
            self.day, self.time, self.end, numbers, self.ref, self.note, str(self.pk)
        )


class LogAttachment(models.Model):
    """The link from a file to one row or, with no row, to a whole log."""

    evidence = models.ForeignKey(Evidence, models.PROTECT, related_name="log_attachments")
    log = models.ForeignKey(Log, models.PROTECT, related_name="attachments")
    row = models.ForeignKey(LogRow, models.PROTECT, null=True, related_name="attachments")
    # The row's dates and numbers before it was corrected. While set, the file does not cover it.
    given_for = models.JSONField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["row", "evidence"], name="one_row_attachment"),
            models.UniqueConstraint(
                fields=["log", "evidence"], condition=models.Q(row=None), name="one_log_attachment"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.evidence_id} on {self.log_id}"


class LogMonth(models.Model):
    """What a log's rows come to in one month of a period, kept so that pages need not read them.

    It follows the rows even after the period is submitted. The period's readings do not.
    """

    log = models.ForeignKey(Log, models.CASCADE, related_name="months")
    period = models.ForeignKey(MonitoringPeriod, models.CASCADE, related_name="+")
    slot = models.CharField(max_length=7)
    values = models.JSONField()  # by parameter, as text; empty if the rows do not give the month
    filled = models.BooleanField()  # the values are 0 only for want of rows
    uncovered = models.JSONField()  # ranges of days, each as its first and last
    fault = models.JSONField(null=True)  # a Text, if the rows contradict each other
    row_count = models.PositiveIntegerField()
    rows_without_evidence = models.PositiveIntegerField()
    rows_with_outdated_evidence = models.PositiveIntegerField(default=0, db_default=0)
    # The ids of the imported files that are the only evidence of a row that ends in the month.
    source_files = models.JSONField(default=list)

    class Meta:
        ordering = ["slot"]
        constraints = [
            models.UniqueConstraint(fields=["log", "period", "slot"], name="one_log_month")
        ]

    def __str__(self) -> str:
        return f"{self.log_id} {self.slot}"

    @property
    def days(self) -> Period:
        """The month's days that are its activity's, inside its period."""
        month, period = Slot(self.slot), self.log.activity.days_in(self.period.span)
        return Period(max(month.first_day, period.start), min(month.last_day, period.end))

    @property
    def figures(self) -> dict[str, Decimal]:
        """What the rows come to so far, by parameter."""
        return {name: Decimal(value) for name, value in self.values.items()}

    @property
    def readings(self) -> dict[str, Decimal]:
        """The figures, once the log is complete for the whole month."""
        return {} if self.log.incomplete_days(self.days) else self.figures

    @property
    def uncovered_days(self) -> list[Period]:
        return [Period(*map(date.fromisoformat, ends)) for ends in self.uncovered]


def read_numbers(method: logs.LogMethod, stored: Mapping[str, str]) -> dict[str, Decimal]:
    """Read a stored row's numbers in the method's order, which PostgreSQL's JSON does not keep."""
    return {c.key: Decimal(stored[c.key]) for c in method.number_columns if c.key in stored}
