"""The forms of What if and of the misstatement register."""

from typing import Any

from django import forms

from methodologies.engine.faults import Invalid
from tgo_portal.core import typed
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
