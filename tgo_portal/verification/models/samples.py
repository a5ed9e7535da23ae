"""A body's samples, and what it saw when it ticked an input."""

from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.models import ExactDecimalField
from tgo_portal.verification.figures import StepAddress

from .signed import WorkingPaper

GRAMS_A_TONNE = 1_000_000


class Inclusion(models.TextChoices):
    """Why an item is in a sample."""

    CERTAIN = "certain", _("Large enough to be certain")
    BY_CHANCE = "by_chance", _("Drawn by tonnes")
    FLAGGED = "flagged", pgettext_lazy("sample item", "Flagged")


class SampleItem(NamedTuple):
    activity_id: int
    key: str
    grams: int  # of CO₂e that ride on it
    inclusion: str
    flags: list[str]  # in English
    kept: bool = False  # it comes from the sample of an earlier version

    @property
    def address(self) -> StepAddress:
        return StepAddress(self.activity_id, self.key)

    @property
    def tonnes(self) -> Decimal:
        return Decimal(self.grams) / GRAMS_A_TONNE

    @property
    def is_drawn(self) -> bool:
        return self.inclusion != Inclusion.FLAGGED

    @property
    def inclusion_label(self) -> str:
        return str(Inclusion(self.inclusion).label)

    @property
    def flag_labels(self) -> list[str]:
        return [gettext(flag) for flag in self.flags]


class SampleDraw(WorkingPaper):
    """One draw, which starts a version's sample afresh or extends it."""

    sealed = (
        "submission_id",
        "engagement_id",
        "extends",
        "method",
        "seed",
        "size",
        "reasoning",
        "flags_left_out",
        "population_count",
        "population_grams",
        "population_sha256",
        "stored_items",
    )

    extends = models.BooleanField()
    method = models.CharField(max_length=40)
    seed = models.CharField(max_length=64)
    size = models.PositiveIntegerField()  # how many to draw by tonnes; flagged items come on top
    reasoning = models.TextField()
    flags_left_out = models.JSONField(default=list)  # those that put no item in, in English
    # What it was drawn from. The hash is that of the list as a CSV file.
    population_count = models.PositiveIntegerField()
    population_grams = ExactDecimalField()
    population_sha256 = models.CharField(max_length=64)
    stored_items = models.JSONField()  # those that it adds, each a `SampleItem` as a list

    @cached_property
    def items(self) -> list[SampleItem]:
        return [SampleItem(*item) for item in self.stored_items]

    @property
    def population_tonnes(self) -> Decimal:
        return self.population_grams / GRAMS_A_TONNE

    @property
    def left_out_labels(self) -> list[str]:
        return [gettext(flag) for flag in self.flags_left_out]


class TickRecord(WorkingPaper):
    """What a verifier saw on ticking an input or a log's row, or that they unticked it."""

    class Result(models.TextChoices):
        AGREES = "agrees", _("Agrees")
        DIFFERS = "differs", _("Differs")
        UNTICKED = "unticked", _("Unticked")

    sealed = (
        "submission_id",
        "engagement_id",
        "activity_id",
        "key",
        "result",
        "figure_seen",
        "files",
        "other_evidence",
        "note",
    )

    activity_id = models.PositiveBigIntegerField()
    key = models.TextField()
    result = models.CharField(max_length=10, choices=Result)
    figure_seen = models.TextField(blank=True)  # with its unit, as the page wrote it
    files = models.JSONField(default=list)  # the evidence seen, as {"name": …, "sha256": …}
    other_evidence = models.TextField(blank=True)  # in words, such as a paper original
    note = models.TextField(blank=True)

    class Meta(WorkingPaper.Meta):
        indexes = [models.Index(fields=["submission", "activity_id", "key"], name="tick_record")]

    @property
    def address(self) -> StepAddress:
        return StepAddress(self.activity_id, self.key)

    @property
    def evidence_seen(self) -> list[str]:
        """The names of the files, and the verifier's own words."""
        return [*(file["name"] for file in self.files), *filter(None, [self.other_evidence])]
