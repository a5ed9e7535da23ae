"""The forms of the Decision tab."""

from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core import formats
from tgo_portal.core.forms import NumberField, ProseField
from tgo_portal.verification.credits import claimed_by_year, verified_by_year
from tgo_portal.verification.forms import LONGEST_TEXT
from tgo_portal.verification.models import Decision, Proposal

from .concerns import concerns_of
from .proposals import ProposalStatus
from .terms import OpinionTerms, year_field
from .work import VerificationWork

Outcome = Decision.Outcome
_PROSE = ("remarks", "reduction_reasons", "reason_")


class TeamDecisionForm(forms.Form):
    """The team's decision. It asks for each year's tonnes, and for a reason for each concern."""

    outcome = forms.ChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[
            (Outcome.RETURNED, _("Return it for correction")),
            (Outcome.VERIFIED, _("Positive opinion: verify it")),
            (Outcome.REJECTED, _("Negative opinion: reject it")),
        ],
    )
    reduction_reasons = ProseField(
        max_length=LONGEST_TEXT,
        rows=2,
        label=_("Why fewer tonnes are verified"),
        required=False,
        help_text=_("Needed only if they are fewer than claimed. It goes in the statement."),
    )
    remarks = ProseField(
        max_length=LONGEST_TEXT,
        label=_("Remarks"),
        required=False,
        help_text=_("Needed to return or to reject. An opinion's remarks go in the statement."),
    )
    final = forms.BooleanField(
        label=_("I give this opinion for my verification body"), required=False
    )

    def __init__(self, *args: Any, status: ProposalStatus) -> None:
        super().__init__(*args)
        work, self.needs_review = status.work, status.needs_review
        self.claimed, self.concerns = claimed_by_year(work.submission), concerns_of(work)
        for year, claimed in self.claimed.items():
            self.fields[year_field(year)] = _tonnes_field(
                year, claimed, work.register.supported_by_year[year]
            )
        for concern in self.concerns:
            self.fields[concern.field] = ProseField(
                max_length=LONGEST_TEXT, rows=2, label=formats.say(concern.words), required=False
            )
        if self.needs_review:
            del self.fields["final"]
        if status.last:
            self.initial = _as_proposed(status.last, work)

    @property
    def year_fields(self) -> list[forms.BoundField]:
        return [self[year_field(year)] for year in self.claimed]

    @property
    def reason_fields(self) -> list[forms.BoundField]:
        return [self[concern.field] for concern in self.concerns]

    @property
    def written(self) -> str:
        """All the prose that was posted, for a page on which the form can no longer be sent."""
        texts = (text for name, text in self.data.items() if name.startswith(_PROSE))
        return "\n\n".join(str(text) for text in texts if text)

    @property
    def terms(self) -> OpinionTerms:
        entered = self.cleaned_data
        return OpinionTerms(
            is_positive=entered["outcome"] == Outcome.VERIFIED,
            remarks=entered["remarks"],
            tonnes={year: entered.get(year_field(year)) or Decimal(0) for year in self.claimed},
            reduction_reasons=entered["reduction_reasons"],
            reasons={concern.code: entered[concern.field] for concern in self.concerns},
        )

    def clean(self) -> None:
        """Ask for each year's tonnes in a positive opinion. Any other decision hides them."""
        for name in map(year_field, self.claimed):
            if self.cleaned_data.get("outcome") != Outcome.VERIFIED:
                self.errors.pop(name, None)
            elif name not in self.errors and self.cleaned_data[name] is None:
                self.add_error(name, gettext("This field is required."))

    def clean_final(self) -> None:
        opinions = (Outcome.VERIFIED, Outcome.REJECTED)
        gives_one = self.cleaned_data.get("outcome") in opinions and "preview" not in self.data
        if gives_one and not self.cleaned_data["final"]:
            raise ValidationError(gettext("Tick this to give an opinion."))


class IndependentReviewForm(forms.Form):
    proposal = forms.IntegerField(widget=forms.HiddenInput)
    comments = ProseField(
        max_length=LONGEST_TEXT,
        label=_("Comments"),
        required=False,
        help_text=_("Needed to send it back. Only your verification body sees them."),
    )
    independent = forms.BooleanField(
        label=_("I did none of this work, and know of nothing that affects my impartiality")
    )


class OpinionWithdrawalForm(forms.Form):
    reason = ProseField(
        max_length=LONGEST_TEXT,
        label=_("Why the opinion is withdrawn"),
        help_text=_("The developer reads this, and it stays on the record."),
    )
    certain = forms.BooleanField(
        label=_("I withdraw this opinion for my verification body, and know that this is final")
    )


def _tonnes_field(year: int, claimed: Decimal, supported: Decimal) -> NumberField:
    words = gettext("%(claimed)s claimed.")
    if supported != claimed:
        words = gettext("%(claimed)s claimed; %(supported)s after the uncorrected misstatements.")
    return NumberField(
        label=gettext("Credits verified for %(year)s (tCO₂e)") % {"year": formats.year(year)},
        initial=supported,
        required=False,
        help_text=words
        % {"claimed": formats.exact(claimed), "supported": formats.exact(supported)},
    )


def _as_proposed(last: Proposal, work: VerificationWork) -> dict[str, Any]:
    """Start from the last proposal, and from its tonnes unless the misstatements have changed."""
    initial = {
        "outcome": Outcome.VERIFIED if last.is_positive else Outcome.REJECTED,
        "remarks": last.remarks,
        "reduction_reasons": last.reduction["reasons"] if last.reduction else "",
    }
    initial |= {f"reason_{stated.code}": stated.reason for stated in last.stated_reasons}
    if last.is_positive and last.basis["misstatements"] == work.basis["misstatements"]:
        years = (
            verified_by_year(last.reduction) if last.reduction else claimed_by_year(work.submission)
        )
        initial |= {year_field(year): tonnes for year, tonnes in years.items()}
    return initial
