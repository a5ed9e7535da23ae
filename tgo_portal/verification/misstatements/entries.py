"""One misstatement as it stands in one version: corrected, partly corrected or not."""

from dataclasses import dataclass
from decimal import Decimal

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine import units
from methodologies.engine.numbers import ZERO
from tgo_portal.core import formats
from tgo_portal.verification.models import DraftFinding, Finding, Misstatement
from tgo_portal.verification.recalculation import SubmittedNumber, TrialValue


class CorrectionState(models.TextChoices):
    UNCORRECTED = "uncorrected", _("Uncorrected")
    PARTLY = "partly", _("Partly corrected")
    CORRECTED = "corrected", _("Corrected in full")
    REMOVED = "removed", _("No longer counted")


@dataclass
class RegisterEntry:
    """A misstatement in one version. Its tonnes are changes in ER, so negative if overstated."""

    misstatement: Misstatement
    trials: list[TrialValue]  # what was found, in each figure that now stands for the wrong one
    corrected: Decimal = ZERO
    uncorrected: Decimal | None = ZERO  # None if the engine refuses the figure
    is_in_its_month: bool = False  # a row whose month is uncorrected too

    @property
    def outstanding(self) -> list[TrialValue]:
        return [trial for trial in self.trials if trial.value != trial.number.value]

    @property
    def now(self) -> SubmittedNumber | None:
        """The figure in this version. Of several, it is one that still differs."""
        return next((trial.number for trial in self.outstanding or self.trials), None)

    @property
    def state(self) -> CorrectionState:
        if not self.misstatement.is_stated and not self.trials:
            return CorrectionState.REMOVED
        if not self.outstanding and not self.misstatement.remaining:
            return CorrectionState.CORRECTED
        untouched = self.corrected_to == self._as_submitted
        return CorrectionState.UNCORRECTED if untouched else CorrectionState.PARTLY

    @property
    def state_label(self) -> str:
        return str(self.state.label)

    @property
    def is_outstanding(self) -> bool:
        return self.state in (CorrectionState.UNCORRECTED, CorrectionState.PARTLY)

    @property
    def remark(self) -> str:
        """What the verifier should know, where the tonnes alone could mislead."""
        if self.state == CorrectionState.REMOVED:
            return gettext("It counts as corrected. Check what has taken the figure's place.")
        if self.uncorrected is None:
            return gettext("This version cannot be calculated with the figure that was found.")
        if self.is_in_its_month:
            return gettext("Its month has a misstatement too, whose figure includes this row.")
        return ""

    @property
    def request_for_correction(self) -> str:
        """The text of a CAR about what is still uncorrected. It leaves out the private note."""
        said = [self.outstanding[0].words if self.outstanding else self.misstatement.about_en]
        if self.uncorrected:
            words = gettext("ER would change by %(change)s tCO₂e.")
            said.append(words % {"change": formats.signed(self.uncorrected)})
        return " ".join([*said, gettext("Please correct it.")])

    def is_subject_of(self, finding: Finding | DraftFinding) -> bool:
        followed_to = [trial.figure.address for trial in self.trials]
        return self.misstatement.is_subject_of(finding, *followed_to)

    @property
    def corrected_to(self) -> Decimal:
        """How far the figure has come from the submitted one, but never past the one found.

        For stated tonnes it is the part of the effect that has been made.
        """
        found = self.misstatement
        if found.is_stated:
            return _between(found.effect - found.remaining, ZERO, found.effect)
        if (now := self.now) is None or not self.outstanding:
            return found.value
        value = units.convert(now.value, now.unit, found.unit)
        if abs(value - found.value) >= abs(found.submitted - found.value):
            return found.submitted
        return _between(value, found.submitted, found.value)

    @property
    def _as_submitted(self) -> Decimal:
        return ZERO if self.misstatement.is_stated else self.misstatement.submitted


def _between(value: Decimal, one: Decimal, other: Decimal) -> Decimal:
    return min(max(value, min(one, other)), max(one, other))
