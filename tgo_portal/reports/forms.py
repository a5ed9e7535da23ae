from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

LONGEST_TEXT = 20_000


class ProseField(forms.CharField):
    def __init__(self, label: StrOrPromise, help_text: StrOrPromise, rows: int) -> None:
        widget = forms.Textarea({"rows": rows})
        super().__init__(
            label=label, help_text=help_text, widget=widget, required=False, max_length=LONGEST_TEXT
        )

    def to_python(self, value: object) -> str:
        """Browsers send CR LF, and Word pastes a line break as a vertical tab."""
        return "\n".join((super().to_python(value) or "").splitlines())


class DescriptionForm(forms.Form):
    operation = ProseField(
        _("How the project ran"),
        _("What was in operation, any stoppages, and how the data was gathered and checked."),
        rows=7,
    )
    changes = ProseField(
        _("Changes from the registered project"),
        _("Any change of equipment, site, owner or monitoring plan. Leave it empty if none."),
        rows=4,
    )
