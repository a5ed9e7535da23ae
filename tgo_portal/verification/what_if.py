"""The effect on ER of other figures, against the materiality threshold."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.numbers import ZERO
from methodologies.engine.totals import Totals
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats

from .changes import signed
from .recalculation import Recalculation, TrialValue


@dataclass(frozen=True)
class WhatIfResult:
    before: Totals
    after: Totals
    materiality: Decimal
    recalculates: bool = True  # whether this release gets the frozen ER from the frozen cases

    @property
    def change(self) -> Decimal:
        return total_er(self.after) - total_er(self.before)

    @property
    def threshold(self) -> Decimal:
        return threshold_of(self.before, self.materiality)

    @property
    def percent(self) -> Decimal | None:
        return percent_of(self.before, self.change)

    @property
    def is_material(self) -> bool:
        return abs(self.change) > self.threshold

    @property
    def words(self) -> str:
        words = _(
            "ER would change by %(change)s tCO₂e, which is %(percent)s%% of it. "
            "The threshold is %(threshold)s tCO₂e."
        )
        if self.percent is None:
            words = _("ER would change by %(change)s tCO₂e.")
        return words % {
            "change": signed(self.change),
            "percent": formats.tonnes(self.percent),
            "threshold": formats.tonnes(self.threshold),
        }


def what_if(
    dossier: Dossier, trial_values: Sequence[TrialValue], materiality: Decimal
) -> WhatIfResult:
    """Calculate ER with and without the trial values, so that the difference is theirs alone."""
    recalculation = Recalculation(dossier)
    before, after = recalculation.totals(), recalculation.totals(trial_values)
    return WhatIfResult(before, after, materiality, before.total == dossier.totals.total)


def total_er(totals: Totals) -> Decimal:
    return totals.total["ER"] or ZERO  # never unknown, as nothing here is provisional


def threshold_of(totals: Totals, materiality: Decimal) -> Decimal:
    """Return the materiality threshold in tonnes. An ER below zero counts by its size."""
    return abs(total_er(totals)) * materiality / 100


def percent_of(totals: Totals, tonnes: Decimal) -> Decimal | None:
    """Return the size of some tonnes as a percentage of ER, or None if ER is 0."""
    base = abs(total_er(totals))
    return 100 * abs(tonnes) / base if base else None
