"""The forms of the verification pages."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import DayField, NumberField, ProseField
from tgo_portal.evidence.forms import EvidenceField

LONGEST_TEXT = 10_000


class SubmissionForm(forms.Form):
    reason = ProseField(max_length=LONGEST_TEXT, label=_("What changed in this version, and why"))
    seen = forms.CharField(required=False, max_length=64, widget=forms.HiddenInput)

    def __init__(self, *args: Any, first: bool) -> None:
        super().__init__(*args)
        if first:
            self.fields["reason"] = ProseField(
                max_length=LONGEST_TEXT, label=_("Note to the verifier"), required=False
            )


class CertificateForm(forms.Form):
    reference = forms.CharField(label=_("TGO's reference"), max_length=200)
    tonnes = NumberField(label=_("Credits issued (tCO₂e)"))
    certified_on = DayField(label=_("Date of certification"))

    def clean_tonnes(self) -> int:
        tonnes = self.cleaned_data["tonnes"]
        if tonnes != int(tonnes):
            raise ValidationError(gettext("Credits are issued in whole tonnes."))
        return int(tonnes)


class ReplyForm(forms.Form):
    text = ProseField(max_length=LONGEST_TEXT, label=_("Your reply"))
    file = EvidenceField(
        label=_("Attachment"),
        required=False,
        help_text=_("A PDF, an image or a spreadsheet."),
    )
