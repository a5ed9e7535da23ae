"""What one of a version's misstatements does to its ER, with no tonne counted twice."""

from collections.abc import Sequence
from decimal import Decimal

from django.core.exceptions import ValidationError

from tgo_portal.verification.models import Misstatement
from tgo_portal.verification.recalculation import TrialValue
from tgo_portal.verification.what_if import total_er

from .matching import VersionFigures


def effect_of(
    misstatement: Misstatement,
    own: Sequence[TrialValue],
    months: Sequence[TrialValue],
    version: VersionFigures,
) -> Decimal | None:
    """Recalculate with a misstatement's `own` values alone. None means that the engine refuses.

    A row is tried with its `months` already put right, so it adds nothing to a month whose whole
    figure was found.
    """
    values = [trial.value for trial in own]
    is_as_recorded = version.submission == misstatement.found_in and values == [misstatement.value]
    if is_as_recorded and not months:
        return misstatement.effect
    try:
        before = version.recalculation.totals(months)
        after = version.recalculation.totals([*months, *own])
    except ValidationError:
        return None
    return total_er(after) - total_er(before)


def months_over(own: Sequence[TrialValue], trials: Sequence[TrialValue]) -> list[TrialValue]:
    """List those of all the trials that give a month in which one of these rows counts."""
    rows = [trial.figure.address for trial in own if trial.is_of_row]
    return [one for one in trials if not one.is_of_row and any(map(one.figure.covers, rows))]
