"""The form with which a verifier says what they saw of one input."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid
from tgo_portal.core import typed

from .actions.ticks import OtherFigure
from .figures import SubmittedFigure
from .models import TickRecord
from .recalculation import number_of, numbers_of


class TickForm(forms.Form):
    """Every field may stay as it is, so that one key can send it."""

    result = forms.ChoiceField(choices=TickRecord.Result.choices)
    column = forms.ChoiceField()
    value = forms.CharField(label=_("Figure seen"), max_length=100, required=False)
    file_hashes = forms.MultipleChoiceField()
    other_evidence = forms.CharField(
        label=_("Other evidence seen"),
        max_length=300,
        required=False,
        widget=forms.TextInput({"placeholder": _("Such as the paper original")}),
    )
    note = forms.CharField(label=_("Note"), max_length=2000, required=False)

    def __init__(self, figure: SubmittedFigure, data: Any = None, **options: Any) -> None:
        super().__init__(data, auto_id="seen_%s", **options)
        self.figure, self.numbers = figure, numbers_of(figure)
        columns = [(one.column, f"{one.label}: {one.amount}") for one in self.numbers]
        hashes = [(file.sha256, file.name) for file in figure.files]
        self.fields["column"] = forms.ChoiceField(
            label=_("Which number"), choices=columns, required=False
        )
        self.fields["file_hashes"] = forms.MultipleChoiceField(choices=hashes, required=False)
        self.fields["value"].widget.attrs |= {"autocomplete": "off"}

    @property
    def file_choices(self) -> list[tuple[str, str, bool]]:
        """Each file's hash and name, and whether it is marked as seen."""
        attached = [file.sha256 for file in self.figure.evidence or self.figure.files]
        seen = self["file_hashes"].data if self.is_bound else attached
        return [(file.sha256, file.name, file.sha256 in seen) for file in self.figure.files]

    @property
    def differs(self) -> bool:
        return bool(self["result"].data == TickRecord.Result.DIFFERS or self["value"].data)

    @property
    def unticks(self) -> bool:
        return bool(self["result"].data == TickRecord.Result.UNTICKED)

    @property
    def unshown_errors(self) -> list[str]:
        """The errors of the fields that the page does not draw with their own."""
        unshown = ["result", "file_hashes", *([] if self.numbers else ["value"])]
        return [str(error) for name in unshown for error in self.errors.get(name, ())]

    def clean_value(self) -> OtherFigure | None:
        column = self.cleaned_data.get("column", "")
        if not self.cleaned_data["value"] or not number_of(self.figure, column):
            return None
        try:
            return OtherFigure(*typed.quantity(self.cleaned_data["value"]), column)
        except Invalid as problem:
            raise typed.refusal(problem) from None

    @property
    def seen(self) -> dict[str, Any]:
        """The arguments of `tick_as_seen`."""
        said = {name: self.cleaned_data[name] for name in ("file_hashes", "other_evidence", "note")}
        return said | {"differs": self.differs, "other_figure": self.cleaned_data["value"]}
