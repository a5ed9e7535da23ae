"""The values of the factor library, and the changes that wait for approval."""

from datetime import date
from typing import ClassVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text, same
from tgo_portal.accounts.models import User
from tgo_portal.core.models import ExactDecimalField

CHAIN = "factors"  # in the audit log; its lock is the whole library's


class FactorSeries(models.TextChoices):
    """The names that methodologies use in `Library(...)`."""

    GRID = "grid", _("Grid factor for consumption")
    GRID_CM = "grid_cm", _("Grid combined margin")
    GRID_RE = "grid_re", _("Grid factor for renewable generation")
    GWP_CH4 = "gwp_ch4", _("GWP of methane")
    GWP_N2O = "gwp_n2o", _("GWP of nitrous oxide")
    NCV = "ncv", _("Net calorific value of fuels")
    EF_CO2 = "ef_co2", _("CO₂ factor of fuels")
    TRUCK = "truck", _("Truck factors")


# These have one value for each calendar year.
YEARLY = (FactorSeries.GRID, FactorSeries.GRID_CM, FactorSeries.GRID_RE)
FUELS = (FactorSeries.NCV, FactorSeries.EF_CO2)
ITEMISED = (*FUELS, FactorSeries.TRUCK)

# What a value says. None of it can change once it is published.
CONTENT = (
    *("series", "item", "label_en", "label_th", "value", "unit", "starts", "ends"),
    *("announced_on", "source_en", "source_th", "reason"),
)


def _altered(*columns: str) -> str:
    old, new = (f"COALESCE(CAST({row}.{{0}} AS TEXT), '')" for row in ("OLD", "NEW"))
    return " OR ".join(f"{old} <> {new}".format(column) for column in columns)


class Factor(models.Model):
    """One value of one series, item and unit, for a span of days that may be open at either end."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("Draft")
        PUBLISHED = "published", _("Published")
        SUPERSEDED = "superseded", _("Superseded")

    # For core.triggers. A published value can be confirmed once and superseded once.
    REFUSES: ClassVar = {
        "DELETE": "OLD.status <> 'draft'",
        "UPDATE": f"""OLD.status <> 'draft' AND (
            {_altered("id", *CONTENT)}
            OR NEW.status NOT IN (OLD.status, 'superseded')
            OR OLD.confirmed AND ({_altered("confirmed", "checked_against", "file_sha256")})
        )""",
    }

    series = models.CharField(max_length=20, choices=FactorSeries)
    item = models.CharField(max_length=80, blank=True)  # the fuel or the truck
    label_en = models.CharField(max_length=200, blank=True)
    label_th = models.CharField(max_length=200, blank=True)
    value = ExactDecimalField()
    unit = models.CharField(max_length=30)
    entered = models.CharField(max_length=200, blank=True)  # as typed, if in another unit
    starts = models.DateField(null=True, blank=True)
    ends = models.DateField(null=True, blank=True)
    announced_on = models.DateField(null=True, blank=True)
    source_en = models.TextField()
    source_th = models.TextField()
    file_name = models.CharField(max_length=255, blank=True)  # of the announcement
    file_sha256 = models.CharField(max_length=64, blank=True)
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)
    published_at = models.DateTimeField(null=True, blank=True)  # a starter value has none
    confirmed = models.BooleanField(default=False)
    checked_against = models.TextField(blank=True)  # if it was confirmed after it was published
    unusual = models.BooleanField(default=False)  # an admin was warned of it, and stood by it
    reason = models.TextField(blank=True)  # why it supersedes another
    corrects = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    superseded_by = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="supersedes"
    )
    copy_of = models.ForeignKey(  # keeps another in force on the days that a new value leaves
        "self", models.PROTECT, null=True, blank=True, related_name="copies"
    )

    def __str__(self) -> str:
        return f"{self.series} {self.item} {self.value} {self.unit}"

    def get_absolute_url(self) -> str:
        return reverse("factor_pages:factor", args=[self.pk])

    @property
    def label(self) -> Text:
        return Text(self.label_en or self.item, self.label_th or self.item)

    @property
    def source(self) -> Text:
        return Text(self.source_en, self.source_th)

    @property
    def citation(self) -> Text:
        """The source that results cite: the original once it has been checked, or else the first
        one.
        """
        return same(self.checked_against) if self.checked_against else self.source

    @property
    def key(self) -> tuple[str, str, str]:
        """The series, item and unit. Published values with the same key never overlap."""
        return self.series, self.item, self.unit

    @property
    def content(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in CONTENT)

    @property
    def per_unit(self) -> str:
        return self.unit.partition("/")[2]

    @property
    def first_day(self) -> date:
        return self.starts or date.min

    @property
    def last_day(self) -> date:
        return self.ends or date.max

    @property
    def changes_mid_year(self) -> bool:
        starts_late = self.first_day != self.first_day.replace(month=1, day=1)
        return starts_late or self.last_day != self.last_day.replace(month=12, day=31)

    def applies_on(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def overlaps(self, other: "Factor") -> bool:
        shares_days = self.first_day <= other.last_day and other.first_day <= self.last_day
        return self.key == other.key and shares_days


class ApprovalRequest(models.Model):
    """A draft or a CSV file that waits for a second admin. It is deleted once it is answered."""

    draft = models.OneToOneField(Factor, models.CASCADE, null=True, related_name="+")
    # Nobody, when it was made on the command line.
    asked_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    asked_at = models.DateTimeField(default=timezone.now)
    file_name = models.CharField(max_length=255, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    content = models.BinaryField(default=b"")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.draft or self.file_name)

    def get_absolute_url(self) -> str:
        if self.draft_id:
            return reverse("factor_pages:publish", args=[self.draft_id])
        return reverse("factor_pages:import_preview", query={"approval": self.pk})

    def may_be_approved_by(self, user: User) -> bool:
        return self.asked_by_id != user.pk or not settings.FACTOR_APPROVAL
