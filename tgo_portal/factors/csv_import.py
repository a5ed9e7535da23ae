"""What importing a file would change. A row that the library already has changes nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from . import wording
from .csv_format import FactorRow, fault, read
from .models import YEARLY, Factor
from .publication_plans import PublicationPlan
from .published import PublishedFactors


@dataclass(frozen=True)
class FactorImport:
    plan: PublicationPlan
    rows: list[FactorRow]  # those that are new
    outdated: list[FactorRow]  # published in the file but superseded here, and never brought back

    def unaccepted(self) -> list[str]:
        """The doubts about rows that do not themselves say that they are unusual."""
        return [
            fault(number, "value", doubt)
            for number, factor in self.rows
            if not factor.unusual
            for doubt in self.plan.doubts(factor)
        ]


def plan_import(content: bytes) -> FactorImport:
    """Work out what a file would change, or raise a ValidationError with every fault."""
    stored = list(Factor.objects.exclude(status=Factor.Status.DRAFT))
    before = PublishedFactors(f for f in stored if f.status == Factor.Status.PUBLISHED)
    superseded = {f.content for f in stored if f.status == Factor.Status.SUPERSEDED}
    file = _FileComparison(
        rows=read(content, before),
        live={factor.content: factor for factor in before.factors},
        superseded=superseded,
    )
    plan = PublicationPlan(
        before,
        [row.factor for row in file.new],
        corrected={old: by for old in file.retired if (by := _successor(old, file.new))},
        confirmed={old: row.factor.checked_against for old, row in file.confirming.items()},
        archived=file.archived,
    )
    if faults := [*_overlaps(file.new), *_unexplained(plan, file)]:
        raise ValidationError(faults)
    return FactorImport(plan, file.new, file.outdated)


@dataclass(frozen=True)
class _FileComparison:
    """A file's rows, sorted by how each relates to what the library already has."""

    rows: list[FactorRow]
    live: dict[tuple[object, ...], Factor]  # the published values, by their content
    superseded: set[tuple[object, ...]]  # the content of the superseded ones

    @cached_property
    def current(self) -> list[FactorRow]:
        """The rows that the file marks as published."""
        return [row for row in self.rows if row.factor.status == Factor.Status.PUBLISHED]

    @cached_property
    def history(self) -> list[FactorRow]:
        """The rows that the file marks as superseded, and the library does not."""
        past = [row for row in self.rows if row.factor.status != Factor.Status.PUBLISHED]
        return [row for row in past if row.factor.content not in self.superseded]

    @cached_property
    def new(self) -> list[FactorRow]:
        return [row for row in self._not_live if row.factor.content not in self.superseded]

    @property
    def outdated(self) -> list[FactorRow]:
        return [row for row in self._not_live if row.factor.content in self.superseded]

    @cached_property
    def retired(self) -> dict[Factor, FactorRow]:
        """The published values that the file supersedes."""
        # A value can be superseded and later published again word for word.
        still_current = {row.factor.content for row in self.current}
        return {
            self.live[row.factor.content]: row
            for row in self.history
            if row.factor.content in self.live and row.factor.content not in still_current
        }

    @cached_property
    def confirming(self) -> dict[Factor, FactorRow]:
        """The unconfirmed values that the file confirms."""
        found = {}
        for row in (*self.current, *self.history):
            old = self.live.get(row.factor.content)
            if old and row.factor.confirmed and not old.confirmed:
                found[old] = row
        return found

    @property
    def archived(self) -> list[Factor]:
        """The superseded values that are only history here."""
        factors = (row.factor for row in self.history)
        return [factor for factor in factors if self.live.get(factor.content) not in self.retired]

    @property
    def _not_live(self) -> list[FactorRow]:
        return [row for row in self.current if row.factor.content not in self.live]


def _successor(old: Factor, new: list[FactorRow]) -> Factor | None:
    """The row that corrects it: by preference the one that has its days, and another value."""
    same = [f for _n, f in new if f.reason and (f.series, f.item) == (old.series, old.item)]
    return max(same, key=lambda f: (f.overlaps(old), f.value != old.value), default=None)


def _overlaps(new: list[FactorRow]) -> Iterator[str]:
    in_order = sorted(new, key=lambda row: (row.factor.key, row.factor.first_day))
    for earlier, later in pairwise(in_order):
        if earlier.factor.overlaps(later.factor):
            column = "year" if later.factor.series in YEARLY else "starts"
            message = _("This overlaps row %(row)s.") % {"row": earlier.number}
            yield fault(later.number, column, message)


def _unexplained(plan: PublicationPlan, file: _FileComparison) -> Iterator[str]:
    for number, factor in file.new:
        overlapped = [old for old in plan.overlapped_by(factor) if old not in file.retired]
        if overlapped and not factor.reason:
            message = _("This would supersede %(factor)s, %(value)s. Give the reason.")
            about = {"factor": wording.title(overlapped[0]), "value": wording.amount(overlapped[0])}
            yield fault(number, "reason", message % about)
    for old, row in file.retired.items():
        if old not in plan.corrected:
            message = _("Add the value that supersedes this one, with its reason.")
            yield fault(row.number, "status", message)
    for number, factor in file.confirming.values():
        if not factor.checked_against:
            yield fault(number, "checked_against", _("Say what the value was checked against."))
