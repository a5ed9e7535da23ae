"""The form in which warnings are explained."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from .problems import CheckProblem

LONGEST = 4000


def _text_field(**options: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 2, "class": "form-control"})
    return forms.CharField(required=False, max_length=LONGEST, widget=widget, **options)


class ExplanationsForm(forms.Form):
    """A box for each warning, and one for all that are ticked."""

    shared = _text_field(label=_("One explanation for the ticked warnings"))

    def __init__(self, warnings: Sequence[CheckProblem], data: Any = None) -> None:
        super().__init__(data)
        self.warnings = warnings
        for warning in warnings:
            # The hidden initial tells what this user changed, so a colleague's words stay.
            own = _text_field(initial=warning.explanation, show_hidden_initial=True)
            own.widget.attrs["placeholder"] = gettext("Explanation")
            self.fields[f"text-{warning.key}"] = own
            tick = forms.CheckboxInput(attrs={"class": "form-check-input"})
            self.fields[f"tick-{warning.key}"] = forms.BooleanField(required=False, widget=tick)

    def rows(self) -> Iterator[tuple[CheckProblem, forms.BoundField, forms.BoundField]]:
        for warning in self.warnings:
            yield warning, self[f"text-{warning.key}"], self[f"tick-{warning.key}"]

    def clean(self) -> None:
        ticked = any(tick.data for _warning, _text, tick in self.rows())
        if self.cleaned_data.get("shared") and not ticked:
            self.add_error("shared", gettext("Tick the warnings that this explains."))

    def explanations(self) -> dict[str, str]:
        """Return what was written, keyed by the tokens of the warnings as the user saw them."""
        shared, found = self.cleaned_data["shared"], {}
        for warning, text, tick in self.rows():
            seen = self.data.get(f"seen-{warning.key}", "")
            own = self.cleaned_data[text.name] if text.name in self.changed_data else None
            if shared and tick.data:
                found[seen] = "\n".join(filter(None, [shared, own]))
            elif own is not None:
                found[seen] = own
        return found
