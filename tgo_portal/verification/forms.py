"""The forms of the verification pages."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid
from tgo_portal.core import typed
from tgo_portal.core.forms import DayField, NumberField, ProseField
from tgo_portal.evidence import file_types

from .actions.findings import ReplyFile
from .figures import SubmittedFigure
from .models import Finding
from .what_if import TrialValue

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


class FindingForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("Kind of finding"),
        widget=forms.RadioSelect,
        choices=[
            (Finding.Kind.CAR, _("CAR: something must be corrected")),
            (Finding.Kind.CL, _("CL: something must be clarified")),
            (Finding.Kind.FAR, _("FAR: something must be done by the next period")),
        ],
    )
    text = ProseField(max_length=LONGEST_TEXT, label=_("What you found"))


class ReplyForm(forms.Form):
    text = ProseField(max_length=LONGEST_TEXT, label=_("Your reply"))
    file = forms.FileField(
        label=_("Attachment"),
        required=False,
        help_text=_("A PDF, an image or a spreadsheet."),
        widget=forms.FileInput(attrs={"accept": file_types.ACCEPT}),
    )

    def clean_file(self) -> ReplyFile | None:
        if not (file := self.cleaned_data["file"]):
            return None
        file_types.check_size(file.size, file.name)
        return ReplyFile(file.name, file.read())


class WhatIfForm(forms.Form):
    """One field for each chosen input, named by its address. An empty one changes nothing."""

    def __init__(self, data: Any, figures: list[SubmittedFigure]) -> None:
        super().__init__(data)
        self.figures = {str(figure.address): figure for figure in figures}
        for name, figure in self.figures.items():
            self.fields[name] = forms.CharField(label=figure.name, required=False, max_length=100)

    def rows(self) -> list[tuple[SubmittedFigure, forms.BoundField]]:
        return [(figure, self[name]) for name, figure in self.figures.items()]

    def clean(self) -> None:
        self.trial_values = []
        for name, written in list(self.cleaned_data.items()):
            try:
                if written:
                    self.trial_values.append(
                        TrialValue(self.figures[name], *typed.quantity(written))
                    )
            except Invalid as problem:
                self.add_error(name, typed.refusal(problem))
