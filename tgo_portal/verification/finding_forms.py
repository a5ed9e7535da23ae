"""The forms with which a verifier writes a finding, sends drafts and sets a due date."""

from django import forms
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.forms import DayField, ProseField

from .forms import LONGEST_TEXT
from .models import Finding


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
    due_on = DayField(label=_("Reply due by"), required=False)


class DueDateForm(forms.Form):
    due_on = DayField(
        label=_("Reply due by"), required=False, help_text=_("Leave it empty for no due date.")
    )


class SendDraftsForm(forms.Form):
    drafts = forms.Field(required=False, widget=forms.CheckboxSelectMultiple)
    due_on = DayField(
        label=_("Reply due by"), required=False, help_text=_("For those that have no due date.")
    )

    def clean_drafts(self) -> set[int]:
        written = self.cleaned_data["drafts"] or []
        return {int(pk) for pk in written if pk.isdecimal() and len(pk) < 19}
