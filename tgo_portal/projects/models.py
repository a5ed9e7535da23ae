"""Projects, their crediting periods, their activities and the activities' fixed values."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date
from decimal import Decimal
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies import catalogue
from methodologies.engine.cells import SeriesKey
from methodologies.engine.methodology import Methodology
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from methodologies.tools.common import EG_PJ
from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.core import formats
from tgo_portal.core.addresses import address_of
from tgo_portal.core.models import ExactDecimalField

from .expected import ExpectedReduction, ExpectedYear, yearly_average
from .setup import Setup, SetupValue

SETUP_FIELDS = (
    *("name", "site", "coordinates", "companion", "conditions"),
    *("blocks", "options", "sources", "fuel_units", "methods"),
)


class ProjectQuerySet(models.QuerySet["Project"]):
    def developed_by(self, user: User) -> "ProjectQuerySet":
        return self.filter(
            organisation__memberships__user=user, organisation__memberships__role=Role.DEVELOPER
        )


class Project(models.Model):
    class Track(models.TextChoices):
        STANDARD = "standard", "Standard T-VER"
        PREMIUM = "premium", "Premium T-VER"

    class Form(models.TextChoices):
        SINGLE = "single", _("Single project")
        BUNDLED = "bundled", _("Bundled project")

    class Size(models.TextChoices):
        MICRO = "micro", _("Micro-scale")
        SMALL = "small", _("Small-scale")
        LARGE = "large", _("Large-scale")

    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="projects", verbose_name=_("Project developer")
    )
    title_th = models.CharField(_("Title in Thai"), max_length=300)
    title_en = models.CharField(_("Title in English"), max_length=300, blank=True)
    registration = models.CharField(_("T-VER registration number"), max_length=60, blank=True)
    owner = models.CharField(_("Project owner"), max_length=300)
    location = models.CharField(_("Location"), max_length=500)
    coordinates = models.CharField(_("Coordinates"), max_length=200, blank=True)
    project_type = models.CharField(_("Project type"), max_length=200)
    track = models.CharField(_("Programme"), max_length=20, choices=Track, default=Track.STANDARD)
    form = models.CharField(
        _("Single or bundled"), max_length=20, choices=Form, default=Form.SINGLE
    )
    size = models.CharField(_("Size"), max_length=20, choices=Size, default=Size.MICRO)
    started_on = models.DateField(_("Project starting date"), null=True, blank=True)
    preparer = models.CharField(_("Reports are prepared by"), max_length=200, blank=True)
    contact = models.CharField(_("Contact"), max_length=300, blank=True)
    archived_at = models.DateTimeField(null=True, editable=False)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.title.en

    def get_absolute_url(self) -> str:
        return address_of("dashboard:project", self.pk)

    @property
    def title(self) -> Text:
        return Text(self.title_en or self.title_th, self.title_th)

    @property
    def in_design(self) -> bool:
        """Whether no crediting period is registered yet, so that nothing can be monitored."""
        return all(period.in_design for period in self.crediting_periods.all())

    def crediting_years(self) -> list[int]:
        periods = self.crediting_periods.all()
        return sorted({year for one in periods for year in range(one.start.year, one.end.year + 1)})

    @property
    def chain(self) -> str:
        """Its chain in the audit log."""
        return f"project:{self.pk}"

    def has_clerk(self, user: User) -> bool:
        """Whether the user is a clerk of its organisation, whatever they may be elsewhere."""
        return user.role_by_organisation.get(self.organisation_id) == Role.CLERK

    def site_names(self) -> dict[int, str]:
        """Return the activities' names by their ids, which is far quicker than loading them."""
        rows = self.activities.values_list("pk", "name", "is_continued", "first_day", "last_day")
        return {
            pk: f"{name} ({formats.open_span(*days)})" if is_continued else name
            for pk, name, is_continued, *days in rows
        }


class CreditingPeriod(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="crediting_periods")
    start = models.DateField(_("Crediting period starts"))
    end = models.DateField(_("Crediting period ends"))
    # None while it is in design.
    expected_er = ExactDecimalField(  # type: ignore[misc]
        _("Expected ER in the PDD (tCO₂e a year)"), null=True, blank=True
    )
    # The PDD's yearly table, if it varies: see ExpectedYear. `expected_er` is then its average.
    expected_by_year = models.JSONField(default=list, blank=True)
    # The last day for which the developers have been reminded of renewal.
    reminded_of_end = models.DateField(null=True, editable=False)

    class Meta:
        ordering = ["start"]

    def __str__(self) -> str:
        return f"{self.start} – {self.end}"

    @property
    def span(self) -> Period:
        return Period(self.start, self.end)

    @property
    def in_design(self) -> bool:
        """Whether it has no registered estimate yet, so that none of its days can be claimed."""
        return self.expected_er is None

    @property
    def expected(self) -> ExpectedReduction:
        """What the PDD expects, which is nothing while the period is in design."""
        rows = tuple(map(ExpectedYear.from_json, self.expected_by_year))
        return ExpectedReduction(self.expected_er or Decimal(0), rows)

    def set_expected_by_year(self, rows: Sequence[ExpectedYear]) -> None:
        """Take the PDD's yearly table, whose rows must cover the period, and their average."""
        self.expected_by_year = [row.to_json() for row in rows]
        self.expected_er = yearly_average(rows)


class ActivityQuerySet(models.QuerySet["Activity"]):
    def running_in(self, span: Period) -> "ActivityQuerySet":
        """Keep those that have at least one of these days."""
        return self.exclude(first_day__gt=span.end).exclude(last_day__lt=span.start)

    def line_of(self, *activities: "Activity") -> "ActivityQuerySet":
        """Keep these activities, those that they continue and those that continue them."""
        firsts = [activity.original_id or activity.pk for activity in activities]
        return self.filter(models.Q(pk__in=firsts) | models.Q(original__in=firsts))

    def not_continued(self) -> "ActivityQuerySet":
        """Leave out those that have moved on to another edition or set-up."""
        return self.filter(is_continued=False)


class Activity(models.Model):
    """One methodology at one site.

    A move to another edition or set-up ends an activity, and starts one that continues it.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="activities")
    name = models.CharField(_("Name of the activity"), max_length=200)
    site = models.CharField(_("Site"), max_length=300, blank=True)
    coordinates = models.CharField(
        _("Coordinates"), max_length=200, blank=True, default="", db_default=""
    )
    code = models.CharField(max_length=40)
    version = models.CharField(max_length=10, blank=True)
    companion = models.CharField(_("Code of the methodology used"), max_length=60, blank=True)
    # The keys of what the definition offers: see Setup.
    conditions = models.JSONField(default=list)
    blocks = models.JSONField(default=list)
    options = models.JSONField(default=dict)
    sources = models.JSONField(default=list)
    fuel_units = models.JSONField(default=dict)
    methods = models.JSONField(default=list)  # [parameter, item, method], where not typed monthly
    # Goes up with every change to the activity's records, which outdates what is cached.
    revision = models.PositiveIntegerField(default=0)
    # Set by the first submission, after which the definition's `settled` choices cannot change.
    settled = models.BooleanField(default=False)
    clerks = models.ManyToManyField(Membership, related_name="sites", blank=True)
    first_day = models.DateField(_("First day"), null=True, blank=True)
    last_day = models.DateField(_("Last day"), null=True, blank=True)
    # The first activity of its line, if it continues another.
    original = models.ForeignKey(
        "self", models.CASCADE, null=True, editable=False, related_name="continuations"
    )
    is_continued = models.BooleanField(default=False, db_default=False, editable=False)

    objects = ActivityQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def methodology(self) -> Methodology:
        return catalogue.find(self.code, self.version)

    @property
    def location(self) -> str:
        """The site with its coordinates, as reports state it."""
        return " · ".join(filter(None, [self.site, self.coordinates]))

    @property
    def days_in_words(self) -> str:
        """Its first and last days, or nothing if it has neither."""
        return formats.open_span(self.first_day, self.last_day)

    @property
    def dated_name(self) -> str:
        """Its name, told apart from that of the activity that continues it."""
        return f"{self.name} ({self.days_in_words})" if self.is_continued else self.name

    @property
    def has_newer_edition(self) -> bool:
        """Whether it could move on to a later edition of its methodology."""
        versions = (one.version for one in catalogue.editions() if one.code == self.code)
        return not self.is_continued and max(versions) != self.version

    @property
    def generates(self) -> bool:
        """Whether it records the electricity that its gas makes."""
        return any(name == EG_PJ.name for name, _item in self.sources)

    def runs_in(self, span: Period) -> bool:
        days = self.days_in(span)
        return days.start <= days.end

    def days_in(self, span: Period) -> Period:
        """Return its own days among these. They end before they start if it has none."""
        if self.first_day is None and self.last_day is None:
            return span
        start, end = self.first_day or date.min, self.last_day or date.max
        return Period(max(span.start, start), min(span.end, end))

    @classmethod
    def predecessors_of(cls, activities: Iterable["Activity"]) -> dict[int, list["Activity"]]:
        """List the activities that each continues, oldest first. That seldom takes a query."""
        found: dict[int, list[Activity]] = defaultdict(list)
        continuing = {one.pk: one for one in activities if one.original_id}
        firsts = {one.original_id for one in continuing.values()}
        in_a_line = models.Q(pk__in=firsts) | models.Q(original__in=firsts)
        lines = defaultdict(list)
        for earlier in cls.objects.filter(in_a_line, is_continued=True) if firsts else ():
            lines[earlier.original_id or earlier.pk].append(earlier)
        for pk, activity in continuing.items():
            found[pk] = [one for one in lines[activity.original_id or 0] if one.pk < pk]
        return found

    def similar(self) -> "Activity":
        """Return an unsaved activity with this one's options, sources and methods."""
        names = ("code", "version", "companion", "blocks", "options", "sources")
        fields = {name: copy(getattr(self, name)) for name in (*names, "fuel_units", "methods")}
        return Activity(project=self.project, **fields)

    @property
    def is_eligible(self) -> bool:
        """Whether every eligibility condition has been confirmed."""
        return self.methodology.conditions.keys() <= set(self.conditions)

    @cached_property
    def setup(self) -> Setup:
        return self._setup(map(FixedValue.as_value, self.fixed_values.all()) if self.pk else ())

    def refresh_setup(self) -> None:
        """Read the set-up again, as an action must once it holds the lock."""
        self.refresh_from_db(fields=SETUP_FIELDS)
        vars(self).pop("setup", None)

    @classmethod
    def load_setups(cls, activities: Iterable["Activity"]) -> None:
        """Load many activities' set-ups in one query.

        Prefetching would make reference cycles, which keep every batch in memory.
        """
        waiting = [activity for activity in activities if "setup" not in vars(activity)]
        if not waiting:
            return
        rows = FixedValue.objects.filter(activity__in={activity.pk for activity in waiting})
        values = defaultdict(list)
        for pk, *fields in rows.values_list("activity", *SetupValue._fields):
            values[pk].append(SetupValue(*fields))
        for activity in waiting:
            activity.setup = activity._setup(values[activity.pk])

    def _setup(self, values: Iterable[SetupValue]) -> Setup:
        return Setup(
            self.methodology,
            options=self.options,
            sources=tuple((name, item) for name, item in self.sources),
            fuel_units=self.fuel_units,
            blocks=tuple(self.blocks),
            methods={SeriesKey(name, item): method for name, item, method in self.methods},
            values=tuple(values),
        )


class SeriesRecord(models.Model):
    """Something that is kept about one series of an activity, and follows a renamed item.

    A subclass has the fields `activity`, `parameter` and `item`.
    """

    class Meta:
        abstract = True


class FixedValue(SeriesRecord):
    activity = models.ForeignKey(Activity, models.CASCADE, related_name="fixed_values")
    parameter = models.CharField(max_length=60)
    item = models.CharField(max_length=80, blank=True)
    slot = models.CharField(max_length=4, blank=True)  # a year, or empty for all years
    value = models.CharField(max_length=140, blank=True)
    pick = models.CharField(max_length=120, blank=True)
    note = models.TextField(blank=True)
    sample_size = models.PositiveIntegerField(null=True)

    class Meta:
        ordering = ["parameter", "item", "slot"]
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "parameter", "item", "slot"], name="one_fixed_value"
            )
        ]

    def __str__(self) -> str:
        return f"{self.parameter}[{self.item}] {self.slot}"

    def as_value(self) -> SetupValue:
        return SetupValue._make(getattr(self, name) for name in SetupValue._fields)
