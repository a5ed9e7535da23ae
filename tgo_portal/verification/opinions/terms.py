"""An opinion as the team enters it, and the checks that turn it into a proposal."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.verification.credits import claimed_by_year
from tgo_portal.verification.models import Proposal, Reduction

from .concerns import concerns_of
from .work import VerificationWork


def year_field(year: int) -> str:
    """Return the name under which a year's tonnes are asked for, or refused."""
    return f"tonnes_{year}"


@dataclass(frozen=True)
class OpinionTerms:
    is_positive: bool
    remarks: str = ""
    # The rest belongs to a positive opinion. A year that is left out is verified as claimed.
    tonnes: Mapping[int, Decimal] = field(default_factory=dict)
    reduction_reasons: str = ""
    reasons: Mapping[str, str] = field(default_factory=dict)  # by the concern's code

    def as_proposal(self, work: VerificationWork) -> Proposal:
        """Return the unsaved proposal, or refuse with all that it lacks."""
        errors: dict[str, str] = {}
        proposal = Proposal(
            submission=work.submission,
            engagement=work.engagement,
            is_positive=self.is_positive,
            remarks=self.remarks.strip(),
            basis=work.basis,
        )
        if self.is_positive:
            proposal.reduction = self._reduction(claimed_by_year(work.submission), errors)
            proposal.reasons = self._stated_reasons(work, errors)
        elif not proposal.remarks:
            errors["remarks"] = _("This field is required.")
        if errors:
            raise ValidationError(errors)
        return proposal

    def _reduction(self, claimed: dict[int, Decimal], errors: dict[str, str]) -> Reduction | None:
        verified = claimed | dict(self.tonnes)
        for year, tonnes in verified.items():
            if problem := _problem_with(tonnes, claimed.get(year, Decimal(0))):
                errors[year_field(year)] = problem
        if errors or verified == claimed:
            return None
        if not (reasons := self.reduction_reasons.strip()):
            errors["reduction_reasons"] = _("Say why fewer tonnes are verified than were claimed.")
        return {"years": {str(year): int(verified[year]) for year in claimed}, "reasons": reasons}

    def _stated_reasons(self, work: VerificationWork, errors: dict[str, str]) -> list[object]:
        stated: list[object] = []
        for concern in concerns_of(work):
            if reason := self.reasons.get(concern.code, "").strip():
                stated.append([concern.code, list(concern.words), reason])
            else:
                errors[concern.field] = _("A positive opinion needs a reason for this.")
        return stated


def _problem_with(tonnes: Decimal, claimed: Decimal) -> str:
    if not 0 <= tonnes <= claimed:
        message = _("This must lie between 0 and the %(claimed)s tCO₂e claimed for this year.")
        return message % {"claimed": formats.exact(claimed)}
    return "" if tonnes == int(tonnes) else _("Credits are verified in whole tonnes.")
