"""The form in which warnings are explained."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from .entries import WarningEntry, entries_of
from .problems import CheckProblem

LONGEST = 4000


def text_field(**options: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 2, "class": "form-control"})
    return forms.CharField(required=False, max_length=LONGEST, widget=widget, **options)


class ExplanationsForm(forms.Form):
    """A box for each entry of the page, and one for all that are ticked."""

    shared = text_field(label=_("One explanation for the ticked warnings"))

    def __init__(self, warnings: Sequence[CheckProblem], data: Any = None) -> None:
        super().__init__(data)
        self.entries = entries_of(warnings)
        for warning in (entry.first for entry in self.entries):
            # The hidden initial tells what this user changed, so a colleague's words stay.
            own = text_field(initial=warning.explanation, show_hidden_initial=True)
            own.widget.attrs["placeholder"] = gettext("Explanation")
            self.fields[f"text-{warning.key}"] = own
            tick = forms.CheckboxInput(attrs={"class": "form-check-input"})
            self.fields[f"tick-{warning.key}"] = forms.BooleanField(required=False, widget=tick)

    def rows(self) -> Iterator[tuple[WarningEntry, forms.BoundField, forms.BoundField]]:
        for entry in self.entries:
            yield entry, self[f"text-{entry.first.key}"], self[f"tick-{entry.first.key}"]

    def clean(self) -> None:
        ticked = any(tick.data for _entry, _text, tick in self.rows())
        if self.cleaned_data.get("shared") and not ticked:
            self.add_error("shared", gettext("Tick the warnings that this explains."))
        message = gettext(
            "A warning has changed or gone while you were writing, so nothing was saved. "
            "You had written: “%(text)s”"
        )
        for text in self._without_a_box():
            self.add_error(None, message % {"text": text[:LONGEST]})

    def _without_a_box(self) -> Iterator[str]:
        """Yield what was newly written in boxes that the page no longer has."""
        for name, text in self.data.items():
            is_gone = name.startswith("text-") and name not in self.fields
            if is_gone and text.strip() and text != self.data.get(f"initial-{name}"):
                yield text

    def explanations(self) -> dict[str, str]:
        """Return what was written, keyed by the tokens of the warnings as the user saw them."""
        shared = self.cleaned_data["shared"]
        found: dict[str, str] = {}
        for entry, text, tick in self.rows():
            seen = self.data.get(f"seen-{entry.first.key}", "").split(" ")
            own = self.cleaned_data[text.name] if text.name in self.changed_data else None
            if shared and tick.data:
                found |= dict.fromkeys(seen, "\n".join(filter(None, [shared, own])))
            elif own is not None:
                found |= dict.fromkeys(seen, own)
        return found
