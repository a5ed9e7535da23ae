"""What importing a file would change. A row that the library already has changes nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from . import wording
from .csv_format import Row, fault, read
from .models import YEARLY, Factor
from .plans import Plan
from .published import Published


@dataclass(frozen=True)
class Import:
    plan: Plan
    rows: list[Row]  # those that are new
    outdated: list[Row]  # published in the file but superseded here, and never brought back

    def unaccepted(self) -> list[str]:
        """The doubts about rows that do not themselves say that they are unusual."""
        return [
            fault(number, "value", doubt)
            for number, factor in self.rows
            if not factor.unusual
            for doubt in self.plan.doubts(factor)
        ]


def plan_import(content: bytes) -> Import:
    """Raises a ValidationError with every fault."""
    stored = list(Factor.objects.exclude(status=Factor.Status.DRAFT))
    before = Published(f for f in stored if f.status == Factor.Status.PUBLISHED)
    live = {factor.content: factor for factor in before.factors}
    past = {f.content for f in stored if f.status == Factor.Status.SUPERSEDED}

    rows = read(content, before)
    current = [row for row in rows if row.factor.status == Factor.Status.PUBLISHED]
    history = [
        r
        for r in rows
        if r.factor.status != Factor.Status.PUBLISHED and r.factor.content not in past
    ]
    new = [row for row in current if row.factor.content not in live]
    outdated = [row for row in new if row.factor.content in past]
    new = [row for row in new if row.factor.content not in past]
    # A value can be superseded and later published again word for word.
    still_current = {row.factor.content for row in current}
    retired = {
        live[said]: row
        for row in history
        if (said := row.factor.content) in live and said not in still_current
    }
    confirming = {
        old: row
        for row in (*current, *history)
        if (old := live.get(row.factor.content)) and row.factor.confirmed and not old.confirmed
    }
    plan = Plan(
        before,
        [row.factor for row in new],
        corrected={old: by for old in retired if (by := _successor(old, new))},
        confirmed={old: row.factor.checked_against for old, row in confirming.items()},
        archived=[row.factor for row in history if live.get(row.factor.content) not in retired],
    )
    faults = [*_overlaps(new), *_unexplained(plan, new, retired, confirming)]
    if faults:
        raise ValidationError(faults)
    return Import(plan, new, outdated)


def _successor(old: Factor, new: list[Row]) -> Factor | None:
    """The row that corrects it: by preference the one that has its days, and another value."""
    same = [f for _n, f in new if f.reason and (f.series, f.item) == (old.series, old.item)]
    return max(same, key=lambda f: (f.overlaps(old), f.value != old.value), default=None)


def _overlaps(new: list[Row]) -> Iterator[str]:
    in_order = sorted(new, key=lambda row: (row.factor.key, row.factor.first_day))
    for earlier, later in pairwise(in_order):
        if earlier.factor.overlaps(later.factor):
            column = "year" if later.factor.series in YEARLY else "starts"
            message = _("This overlaps row %(row)s.") % {"row": earlier.number}
            yield fault(later.number, column, message)


def _unexplained(
    plan: Plan, new: list[Row], retired: dict[Factor, Row], confirming: dict[Factor, Row]
) -> Iterator[str]:
    for number, factor in new:
        overlapped = [old for old in plan.overlapped_by(factor) if old not in retired]
        if overlapped and not factor.reason:
            message = _("This would supersede %(factor)s, %(value)s. Give the reason.")
            about = {"factor": wording.title(overlapped[0]), "value": wording.amount(overlapped[0])}
            yield fault(number, "reason", message % about)
    for old, row in retired.items():
        if old not in plan.corrected:
            message = _("Add the value that supersedes this one, with its reason.")
            yield fault(row.number, "status", message)
    for number, factor in confirming.values():
        if not factor.checked_against:
            yield fault(number, "checked_against", _("Say what the value was checked against."))
