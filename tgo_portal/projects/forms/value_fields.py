"""The fields of one fixed value: for all years, by year, from a table, and its source."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine import given_values, units
from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import plain, read_number
from methodologies.engine.parameters import Parameter, Pick
from methodologies.engine.quantities import describe
from methodologies.engine.requirements import Series
from tgo_portal.core import formats, typed
from tgo_portal.core.formats import say
from tgo_portal.core.forms import NumberField
from tgo_portal.factors.models import Factor
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.setup import ANY_PERIOD, Setup, SetupValue

from .live import LiveForm, PlainTextInput, field_id

LARGEST_SAMPLE = 1_000_000


def field_name(kind: str, parameter: str, item: str, slot: str = "") -> str:
    return f"{kind}:{parameter}|{item}|{slot}"


def row_id(parameter: str, item: str) -> str:
    """Return the id of a value's row on the page, for links to it."""
    return f"{field_id(field_name('value', parameter, item))}-row"


def may_be_own(series: Series) -> bool:
    """Whether a project may give a value of its own, rather than the library's."""
    own = series.parameter.library.own if series.parameter.library else "always"
    return own == "always" or (own == "named_items" and bool(series.item))


def note_needed(parameter: Parameter, default: Decimal | str | None) -> str:
    """Return the request for the note that a project's own value needs, if it needs one."""
    if default is not None and not parameter.determined:
        return _("Give the reason for not using the default.")
    if parameter.library or parameter.picks:
        return _("Give the source of the project's own value.")
    return ""


class QuantityField(NumberField):
    """A number in this unit, which may be typed in another: "12 ha"."""

    widget = PlainTextInput

    def __init__(self, series: Series, unit: str, **kwargs: Any) -> None:
        super().__init__(required=False, **kwargs)
        self.series, self.unit = series, unit

    def to_python(self, value: Any) -> Decimal | None:
        if not (written := "" if value is None else str(value).strip()):
            return None
        try:
            number, unit = typed.quantity(written)
            number = read_number(units.convert(number, unit or self.unit, self.unit))
            given_values.check_limits(self.series.parameter, number, "", ANY_PERIOD)
        except Invalid as problem:
            raise typed.refusal(problem) from None
        return number


class ValueFields:
    def __init__(
        self,
        form: LiveForm,
        setup: Setup,
        series: Series,
        years: Sequence[int],
        published: PublishedFactors,
    ) -> None:
        self.form, self.series, self.published = form, series, published
        self.parameter, self.item = parameter, item = series
        self.symbol, self.unit = describe(parameter).symbol, setup.unit(series)
        self.default = setup.requirements.values[series]
        self.factors = setup.library_factors(series, published)
        self.stored = {v.slot: v for v in setup.values if v.series == (parameter.name, item)}
        self.value = self.pick = self.note = None
        self.by_year: list[forms.BoundField] = []
        self.sample_sizes: dict[str, forms.BoundField] = {}
        self.row_id = row_id(parameter.name, item)
        if parameter.choices:
            self.value = self._choice()
        elif self.may_be_own:
            self.pick = self._pick()
            self.value = self._number("") if self._may_hold_for_all_years else None
            slots = {str(year) for year in years} | set(filter(None, self.stored))
            self.by_year = [self._number(slot) for slot in sorted(slots)]
            if parameter.surveyed:
                self.sample_sizes = {slot: self._sample_size(slot) for slot in sorted(slots)}
            self.note = self._note()

    @property
    def _may_hold_for_all_years(self) -> bool:
        """A surveyed value is asked for by year, but one that is stored for all years is shown."""
        if self.parameter.surveyed:
            return "" in self.stored
        return self.parameter.history_of is None

    @property
    def surveys(self) -> list[tuple[str, forms.BoundField, forms.BoundField]]:
        """Each year, with the fields of its survey's result and sample size."""
        return [
            (year, result, size)
            for result, (year, size) in zip(self.by_year, self.sample_sizes.items(), strict=False)
        ]

    @property
    def may_be_own(self) -> bool:
        return may_be_own(self.series)

    @property
    def label(self) -> str:
        return say(self.parameter.label.at(self.parameter.item_label(self.item)))

    @property
    def is_empty(self) -> bool:
        supplied = self.default is not None or self.factors or self.parameter.optional
        return not (self.stored or supplied)

    @property
    def shows_years(self) -> bool:
        return self.parameter.by_year or any(year.value() or year.errors for year in self.by_year)

    @property
    def shown_factors(self) -> list[Factor]:
        return self.factors[-3:]

    def values(self) -> list[SetupValue]:
        cleaned, cell = self.form.cleaned_data, (self.parameter.name, self.item)
        note = cleaned.get(self.note.name, "") if self.note else ""
        given = {slot: cleaned.get(field.name) for slot, field in self.slots()}
        given = {slot: value for slot, value in given.items() if value not in (None, "")}
        if given.get("") == self.default:
            given.pop("", None)
        values = [
            SetupValue(
                *cell, slot, plain(value) if isinstance(value, Decimal) else str(value), note=note
            )
            for slot, value in given.items()
        ]
        values = self._with_sample_sizes(values)
        if (
            self.note
            and given
            and not note
            and (problem := note_needed(self.parameter, self.default))
        ):
            raise ValidationError({self.note.name: problem})
        if self.pick and (pick := cleaned.get(self.pick.name)):
            if "" in given:
                message = _("Choose a row or type a value, not both.")
                raise ValidationError({self.pick.name: message})
            values.append(SetupValue(*cell, pick=pick, note=note))
        return values

    def _with_sample_sizes(self, values: list[SetupValue]) -> list[SetupValue]:
        cleaned, filled = self.form.cleaned_data, {value.slot for value in values}
        sizes = {year: cleaned.get(size.name) for year, _result, size in self.surveys}
        for year, result, _size in self.surveys:
            if sizes[year] and year not in filled and not result.errors:
                raise ValidationError({result.name: _("Give the result of this year's survey.")})
        return [value._replace(sample_size=sizes.get(value.slot)) for value in values]

    def slots(self) -> Iterator[tuple[str, forms.BoundField]]:
        for field in filter(None, [self.value, *self.by_year]):
            yield field.name.rpartition("|")[2], field

    @property
    def _overrides(self) -> bool:
        return self.default is not None and not self.parameter.determined

    def _add(
        self, kind: str, field: forms.Field, slot: str = "", **kwargs: bool
    ) -> forms.BoundField:
        return self.form.add(
            field_name(kind, self.parameter.name, self.item, slot), field, **kwargs
        )

    def _choice(self) -> forms.BoundField:
        choices = [(key, say(label)) for key, label in self.parameter.choices.items()]
        select = forms.ChoiceField(
            choices=choices if self.default else [("", "—"), *choices],
            initial=self.stored[""].value if "" in self.stored else self.default,
            widget=forms.Select({"class": "form-select"}),
            required=False,
        )
        return self._add("value", select, redraws=True)

    def _number(self, slot: str) -> forms.BoundField:
        stored = self.stored.get(slot)
        initial = Decimal(stored.value) if stored and stored.value else None
        field = QuantityField(self.series, self.unit, label=formats.slot(slot), initial=initial)
        in_force = self.factors[-1].value if self.factors else self.default
        shown = formats.exact(in_force) if isinstance(in_force, Decimal) and not slot else " "
        field.widget.attrs |= {"class": "form-control figure", "placeholder": shown}
        return self._add("value", field, slot)

    def _sample_size(self, slot: str) -> forms.BoundField:
        field = forms.IntegerField(
            label=_("Sample size"),
            initial=self.stored[slot].sample_size if slot in self.stored else None,
            min_value=1,
            max_value=LARGEST_SAMPLE,
            widget=PlainTextInput({"class": "form-control figure", "inputmode": "numeric"}),
            required=False,
        )
        field.widget.attrs["placeholder"] = " "
        return self._add("sample", field, slot)

    def _pick(self) -> forms.BoundField | None:
        if not (choices := list(self._picks())):
            return None
        select = forms.ChoiceField(
            label=_("From the table"),
            choices=[("", "—"), *choices],
            initial=self.stored[""].pick if "" in self.stored else "",
            required=False,
        )
        return self._add("pick", select)

    def _picks(self) -> Iterator[tuple[str, Any]]:
        library = self.parameter.library
        if library and library.chosen:
            for item, label in self.published.items(library.series).items():
                newest = self.published.of(library.series, item)[-1]
                yield item, f"{formats.exact(newest.value)} · {say(label)}"
        for group, picks in groupby(self.parameter.picks, key=lambda pick: pick.group):
            rows = [(pick.key, _row_label(pick)) for pick in picks]
            yield from [(say(group), rows)] if group else rows

    def _note(self) -> forms.BoundField:
        label = _("Reason for not using the default") if self._overrides else _("Source")
        initial = next((value.note for value in self.stored.values() if value.note), "")
        field = forms.CharField(
            label=label, initial=initial, max_length=1000, widget=PlainTextInput, required=False
        )
        return self._add("note", field)


def _row_label(pick: Pick) -> str:
    """Label a table's row, value first, since a closed list hides the group and cuts the end."""
    parts = (pick.value, _("doubtful row") if pick.doubt else "", say(pick.group), say(pick.label))
    return " · ".join(filter(None, parts))
