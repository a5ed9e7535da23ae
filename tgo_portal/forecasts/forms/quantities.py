"""The form of a few activities' yearly quantities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.period import Period
from methodologies.engine.requirements import Series
from tgo_portal.core import formats, typed
from tgo_portal.forecasts.quantities import (
    LONGEST_BASIS,
    YearlyQuantity,
    asked_series,
    checked,
    in_unit,
)
from tgo_portal.forecasts.queries import Quantities
from tgo_portal.projects.models import Activity

_LONGEST_FIGURE = 100
_MINUS_SIGNS = ("-", "−")


def read_figure(written: str, series: Series, unit: str) -> Decimal:
    """Read a figure, with any unit after it, into the series' unit."""
    try:
        return in_unit(*typed.quantity(written), series, unit)
    except Invalid as problem:
        raise typed.refusal(problem) from None


class _FigureField(forms.CharField):
    def __init__(self, label: str, initial: Decimal | None) -> None:
        attrs = {"class": "form-control figure", "autocomplete": "off", "aria-label": label}
        super().__init__(
            required=False,
            max_length=_LONGEST_FIGURE,
            initial="" if initial is None else formats.exact(initial),
            widget=forms.TextInput(attrs),
        )


@dataclass(frozen=True)
class QuantityRow:
    """The fields of one series."""

    form: forms.Form
    activity: Activity
    series: Series
    span: Period

    @property
    def label(self) -> str:
        return formats.say(self.series.parameter.label_of(self.series.item))

    @property
    def symbol(self) -> str:
        return self.activity.methodology.quantities[self.series.parameter.name].symbol

    @property
    def kind(self) -> str:
        return _("the year's total") if self.series.parameter.adds_up else _("the year's mean")

    @property
    def unit(self) -> str:
        return self.activity.setup.unit(self.series)

    @property
    def value(self) -> forms.BoundField:
        return self.form[self._name("value")]

    @property
    def growth(self) -> forms.BoundField:
        return self.form[self._name("growth")]

    @property
    def basis(self) -> forms.BoundField:
        return self.form[self._name("basis")]

    @property
    def years(self) -> list[tuple[int, forms.BoundField]]:
        return [(year, self.form[self._name(year)]) for year in self.span.years]

    @property
    def has_years(self) -> bool:
        return any(field.value() for _year, field in self.years)

    @property
    def errors(self) -> list[str]:
        fields = (self.value, self.growth, self.basis, *dict(self.years).values())
        return [str(error) for field in fields for error in field.errors]

    def new_fields(self, stored: YearlyQuantity) -> dict[str, forms.Field]:
        label, hint = self.label, _("Basis (optional)")
        attrs = {"class": "form-control", "aria-label": f"{label}: {hint}", "placeholder": hint}
        fields: dict[str | int, forms.Field] = {
            "value": _FigureField(label, stored.value),
            "growth": _FigureField(label + ": " + _("Yearly growth"), stored.growth),
            "basis": forms.CharField(
                required=False,
                max_length=LONGEST_BASIS,
                initial=stored.basis,
                widget=forms.TextInput(attrs),
            ),
        }
        for year in self.span.years:
            fields[year] = _FigureField(f"{label}: {formats.year(year)}", stored.years.get(year))
        return {self._name(part): field for part, field in fields.items()}

    def quantity(self) -> YearlyQuantity | None:
        """Read the fields, and leave any refusal on the one that it is about."""
        value, growth = self._read(self.value), self._read(self.growth)
        years = {y: figure for y, field in self.years if (figure := self._read(field)) is not None}
        basis = self.form.cleaned_data.get(self.basis.name, "")
        if self.errors:
            return None
        quantity = YearlyQuantity(value, self.unit, growth, years, basis)
        try:
            return checked(quantity, self.series, self.unit, self.span)
        except forms.ValidationError as refusal:
            self.form.add_error(self.growth.name, refusal)
            return None

    def _read(self, field: forms.BoundField) -> Decimal | None:
        if not (written := self.form.cleaned_data.get(field.name, "")):
            return None
        try:
            if field.name == self.growth.name:
                return _read_growth(written)
            return read_figure(written, self.series, self.unit)
        except forms.ValidationError as refusal:
            self.form.add_error(field.name, refusal)
            field.field.widget.attrs["class"] += " is-invalid"
            return None

    def _name(self, part: str | int) -> str:
        return f"{self.activity.pk}|{self.series.cell(str(part)).key}"


def _read_growth(written: str) -> Decimal:
    digits = written.removesuffix("%").strip()
    if digits.startswith(_MINUS_SIGNS):
        return -typed.number(digits[1:])
    return typed.number(digits)


class QuantitiesForm(forms.Form):
    def __init__(
        self,
        data: Any,
        *,
        activities: Sequence[Activity],
        stored: Mapping[int, Quantities],
        span: Period,
    ) -> None:
        super().__init__(data, auto_id=False)
        self.groups = [
            (
                one,
                [
                    QuantityRow(self, one, series, one.days_in(span))
                    for series in asked_series(one.setup)
                ],
            )
            for one in activities
        ]
        for activity, rows in self.groups:
            for row in rows:
                quantity = stored[activity.pk].get(row.series.key, YearlyQuantity(None))
                self.fields.update(row.new_fields(quantity))
        self.changes: dict[int, dict[SeriesKey, YearlyQuantity | None]] = {}

    def clean(self) -> None:
        """Read the rows that were posted. One that the set-up has gained since is left alone."""
        self.changes = {
            activity.pk: {r.series.key: r.quantity() for r in rows if r.value.name in self.data}
            for activity, rows in self.groups
        }
