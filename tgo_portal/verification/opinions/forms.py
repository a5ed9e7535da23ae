"""The forms of the Decision tab."""

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import ProseField
from tgo_portal.verification.forms import LONGEST_TEXT
from tgo_portal.verification.models import Decision


class ReviewDecisionForm(forms.Form):
    outcome = forms.ChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[
            (Decision.Outcome.RETURNED, _("Return it for correction")),
            (Decision.Outcome.VERIFIED, _("Positive opinion: verify it")),
            (Decision.Outcome.REJECTED, _("Negative opinion: reject it")),
        ],
    )
    remarks = ProseField(
        max_length=LONGEST_TEXT,
        label=_("Remarks"),
        required=False,
        help_text=_("Needed to return or to reject. An opinion's remarks go in the statement."),
    )
    final = forms.BooleanField(
        label=_("I give this opinion for my verification body, and know that it is final"),
        required=False,
        help_text=_("Not needed to return it."),
    )

    def clean_final(self) -> None:
        opinions = (Decision.Outcome.VERIFIED, Decision.Outcome.REJECTED)
        if self.cleaned_data.get("outcome") in opinions and not self.cleaned_data["final"]:
            raise ValidationError(gettext("Tick this to give an opinion."))
