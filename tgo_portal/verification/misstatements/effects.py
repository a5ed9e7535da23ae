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

    A row is tried with its own months already put right, so it adds nothing to a month
    whose whole figure was found.
    """
    return {
        number: _effect(recalculation, own, months_over(own, trials))
        for number, own in trials.items()
    }


def months_over(
    own: Sequence[TrialValue], trials: Mapping[int, Sequence[TrialValue]]
) -> list[TrialValue]:
    """List those of all the trials that give a month in which one of these rows counts."""
    rows = [trial.figure.address for trial in own if trial.is_of_row]
    others = (trial for each in trials.values() for trial in each if not trial.is_of_row)
    return [trial for trial in others if any(map(trial.figure.covers, rows))]


def _effect(
    recalculation: Recalculation, own: Sequence[TrialValue], first: Sequence[TrialValue]
) -> Decimal | None:
    try:
        before, after = recalculation.totals(first), recalculation.totals([*first, *own])
    except ValidationError:
        return None
    return reduction(after) - reduction(before)
