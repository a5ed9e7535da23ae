"""The forms of What if and of the misstatement register."""

from decimal import Decimal
from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import plain
from tgo_portal.accounts.models import User
from tgo_portal.core import formats, typed
from tgo_portal.core.forms import NumberField, ProseField
from tgo_portal.verification.actions.misstatements import (
    LONGEST_NOTE,
    amend_misstatement,
    state_misstatement,
)
from tgo_portal.verification.models import Misstatement, Submission
from tgo_portal.verification.recalculation import SubmittedNumber, TrialValue


class WhatIfForm(forms.Form):
    """One field for each chosen number, named by its address. An empty one changes nothing."""

    def __init__(self, data: Any, numbers: list[SubmittedNumber]) -> None:
        super().__init__(data)
        self.numbers = {number.field: number for number in numbers}
        for name, number in self.numbers.items():
            self.fields[name] = forms.CharField(label=number.name, required=False, max_length=100)

    def rows(self) -> list[tuple[SubmittedNumber, forms.BoundField]]:
        return [(number, self[name]) for name, number in self.numbers.items()]

    def clean(self) -> None:
        self.trial_values = []
        for name, written in list(self.cleaned_data.items()):
            number = self.numbers[name]
            try:
                if written:
                    value, unit = typed.quantity(written)
                    self.trial_values.append(TrialValue(number.figure, value, unit, number.column))
            except Invalid as problem:
                self.add_error(name, typed.refusal(problem))


def _note_field() -> ProseField:
    return ProseField(
        max_length=LONGEST_NOTE,
        rows=2,
        required=False,
        label=_("Note"),
        help_text=_("Only your body sees the note."),
    )


class MisstatementNoteForm(forms.Form):
    note = _note_field()


class FigureMisstatementForm(forms.Form):
    """What a misstated figure should be, said again."""

    value = forms.CharField(
        label=_("The figure that you found"),
        max_length=100,
        help_text=_("It may have a unit, as in 512 MWh."),
        widget=forms.TextInput({"autocomplete": "off", "class": "figure"}),
    )
    note = _note_field()

    def __init__(self, data: Any, amends: Misstatement) -> None:
        super().__init__(data, initial={"value": plain(amends.value), "note": amends.note})
        self.amends = amends

    def clean_value(self) -> tuple[Decimal, str]:
        try:
            return typed.quantity(self.cleaned_data["value"])
        except Invalid as problem:
            raise typed.refusal(problem) from None

    def save(self, submission: Submission, user: User) -> Misstatement:
        value, unit = self.cleaned_data["value"]
        return amend_misstatement(
            submission=submission,
            misstatement=self.amends,
            value=value,
            unit=unit,
            note=self.cleaned_data["note"],
            user=user,
        )


class StatedMisstatementForm(forms.Form):
    """An error that is no single figure, in tonnes of ER."""

    about = ProseField(
        max_length=LONGEST_NOTE,
        rows=3,
        label=_("What is misstated, and how you worked out the tonnes"),
        help_text=_("The verification report prints this."),
    )
    sign = forms.TypedChoiceField(
        label=_("Which way"),
        widget=forms.RadioSelect,
        coerce=int,
        initial=-1,
        choices=[
            (-1, _("ER is overstated, or emissions are understated")),
            (1, _("ER is understated, or emissions are overstated")),
        ],
    )
    tonnes = NumberField(label=_("By how much (tCO₂e)"))
    remaining = NumberField(
        label=_("How much of that is still in this version (tCO₂e)"),
        help_text=_("Enter 0 if it has been corrected in full."),
    )
    year = forms.TypedChoiceField(label=_("Year"), coerce=int)
    note = _note_field()

    def __init__(self, data: Any, submission: Submission, amends: Misstatement | None) -> None:
        super().__init__(data, initial=_as_stated(amends) if amends else None)
        self.amends, years = amends, list(submission.totals.years)
        choices = [(year, formats.year(year)) for year in years]
        cast("forms.ChoiceField", self.fields["year"]).choices = choices
        if len(years) == 1:
            self.fields["year"].widget, self.initial["year"] = forms.HiddenInput(), years[0]
        if amends is None or amends.found_in_id == submission.pk:
            del self.fields["remaining"]

    def save(self, submission: Submission, user: User) -> Misstatement:
        data = self.cleaned_data
        return state_misstatement(
            submission=submission,
            about=data["about"],
            effect=data["sign"] * data["tonnes"],
            remaining=data["sign"] * data.get("remaining", data["tonnes"]),
            year=data["year"],
            note=data["note"],
            amends=self.amends,
            user=user,
        )


def _as_stated(row: Misstatement) -> dict[str, Any]:
    tonnes = {"tonnes": abs(row.effect), "remaining": abs(row.remaining)}
    sign = 1 if row.effect > 0 else -1
    return tonnes | {"about": row.about_en, "sign": sign, "year": row.year, "note": row.note}


class MisstatementWithdrawalForm(forms.Form):
    reason = ProseField(max_length=LONGEST_NOTE, rows=2, label=_("Why it is withdrawn"))
