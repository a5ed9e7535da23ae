"""Finding a misstatement's figure again in another version of its period."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cached_property

from methodologies.engine import units
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.calculation.log_rows import TracedRow
from tgo_portal.projects.models import Activity
from tgo_portal.verification.figures import (
    StepAddress,
    SubmittedFigure,
    SubmittedRow,
    SupportIndex,
    figure_at,
    inputs_of,
    rows_at,
)
from tgo_portal.verification.models import Misstatement, Submission
from tgo_portal.verification.recalculation import (
    Recalculation,
    SubmittedNumber,
    TrialValue,
    number_of,
)

from .successors import successors


def number_as_found(misstatement: Misstatement) -> SubmittedNumber:
    """Return the wrong number in the version in which it was found."""
    address = misstatement.address
    figure = figure_at(misstatement.found_in.excerpt_at(address), address)
    number = number_of(figure, misstatement.column) if figure else None
    assert number is not None
    return number


class VersionFigures:
    """The figures of one version, at the sites that some misstatements are about."""

    def __init__(self, submission: Submission, misstatements: Iterable[Misstatement]) -> None:
        self.submission = submission
        self._sites = {one.activity_id for one in misstatements if one.activity_id}

    @cached_property
    def dossier(self) -> Dossier:
        if not self.submission.is_by_site:
            return self.submission.dossier
        moved = self.submission.project.activities.exclude(original=None)
        lines = Activity.predecessors_of(moved).items()
        later = [pk for pk, line in lines if any(one.pk in self._sites for one in line)]
        return self.submission.excerpt([*self._sites, *later])

    @cached_property
    def recalculation(self) -> Recalculation:
        return Recalculation(self.dossier)

    def trials(self, misstatement: Misstatement, value: Decimal | None = None) -> list[TrialValue]:
        """Put what was found, or another value, in each figure that now stands for the wrong one.

        There are several if a value for all years has become one for each year, and none if the
        figure is gone or its unit is now of another kind.
        """
        if misstatement.is_stated:
            return []
        found = misstatement.value if value is None else value
        unit = misstatement.unit
        return [
            TrialValue(number.figure, number.in_own_unit(found, unit), column=number.column)
            for number in self._numbers(misstatement)
            if units.converts(unit, number.unit)
        ]

    @cached_property
    def _inputs(self) -> dict[StepAddress, SubmittedFigure]:
        return inputs_of(self.dossier)

    def _numbers(self, misstatement: Misstatement) -> list[SubmittedNumber]:
        address = misstatement.address
        same = self._inputs.get(address) or rows_at(self.dossier, [address]).get(address)
        figures = [same] if same else self._replacements(misstatement)
        numbers = (number_of(figure, misstatement.column) for figure in figures)
        return [number for number in numbers if number]

    def _replacements(self, misstatement: Misstatement) -> list[SubmittedFigure]:
        old = number_as_found(misstatement).figure
        line = {
            activity.id: activity
            for activity in self.dossier.activities
            if old.activity.id in (activity.id, *(one.id for one in activity.continues))
        }
        if isinstance(old, SubmittedRow):
            alike = [row for one in line.values() for row in self._rows_like(old, one)]
            return list(alike) if len(alike) == 1 else []
        return successors(old, [one for one in self._inputs.values() if one.activity.id in line])

    def _rows_like(self, old: SubmittedRow, activity: ActivityRecord) -> Iterator[SubmittedRow]:
        """Yield the new rows with the date and reference of a row that was voided."""
        series = old.row.log.parameter, old.row.log.item
        for log in activity.result.logs:
            if (log.parameter, log.item) != series:
                continue
            for row in (TracedRow(log, position) for position in range(len(log.rows))):
                is_new = row.id not in old.row.log.positions_by_id
                if is_new and (row.dates, row.ref) == (old.row.dates, old.row.ref):
                    yield SubmittedRow.of(SupportIndex(self.dossier, activity), row)
