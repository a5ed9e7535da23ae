"""What each of a version's misstatements does to its ER, with no tonne counted twice."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from django.core.exceptions import ValidationError

from tgo_portal.verification.recalculation import Recalculation, TrialValue
from tgo_portal.verification.what_if import reduction


def effects_of(
    recalculation: Recalculation, trials: Mapping[int, Sequence[TrialValue]]
) -> dict[int, Decimal | None]:
    """Recalculate for each misstatement alone, by its number. None means that the engine refuses.

    A row is tried with the months of its series already put right, so it adds nothing to a month
    whose whole figure was found.
    """
    months = [one for own in trials.values() for one in own if not one.is_of_row]
    return {number: _effect(recalculation, own, months) for number, own in trials.items()}


def _effect(
    recalculation: Recalculation, own: Sequence[TrialValue], months: Sequence[TrialValue]
) -> Decimal | None:
    rows = [trial.figure for trial in own if trial.is_of_row]
    first = [month for month in months if any(month.figure.covers(row.address) for row in rows)]
    try:
        before, after = recalculation.totals(first), recalculation.totals([*first, *own])
    except ValidationError:
        return None
    return reduction(after) - reduction(before)
