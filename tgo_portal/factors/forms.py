"""A value's fields as people write them, on a page or in a row of a file."""

from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from methodologies.engine.numbers import shorten
from tgo_portal.core import typed
from tgo_portal.core.forms import DayField, NumberField, ProseField

from .models import Factor

LONGEST_TEXT = 2000


class YearField(forms.Field):
    """A year, typed in either era."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"inputmode": "numeric", "autocomplete": "off", "class": "day"}

    def to_python(self, value: Any) -> int | None:
        written = "" if value is None else str(value).strip()
        if not written:
            return None
        year = typed.gregorian(int(written)) if len(written) == 4 and written.isdecimal() else 0
        if not 1900 <= year < 2200:
            message = _("“%(typed)s” is not a year. Write four digits, such as 2567 or 2024.")
            raise ValidationError(message % {"typed": shorten(written)})
        return year


class FactorFields(forms.Form):
    """The fields of a value, each checked alone. `rules.prepare` checks them together."""

    label_th = forms.CharField(label=_("Name in Thai"), max_length=200, required=False)
    label_en = forms.CharField(label=_("Name in English"), max_length=200, required=False)
    year = YearField(label=_("Year"), required=False, help_text=_("In either era: 2567 or 2024."))
    value = NumberField(label=_("Value"))
    unit = forms.CharField(label=_("Unit"), max_length=60, required=False)
    starts = DayField(label=_("First day"), required=False)
    ends = DayField(label=_("Last day"), required=False)
    announced_on = DayField(label=_("Announced on"), required=False)
    source_th = ProseField(
        max_length=LONGEST_TEXT, rows=2, label=_("Source in Thai"), required=False
    )
    source_en = ProseField(
        max_length=LONGEST_TEXT, rows=2, label=_("Source in English"), required=False
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if year := data.pop("year", None):
            whole = {"starts": date(year, 1, 1), "ends": date(year, 12, 31)}
            if any(data.get(end) not in (None, day) for end, day in whole.items()):
                self.add_error("year", _("Give a year or its first and last days, not both."))
            data |= whole
        return data

    def fill(self, factor: Factor) -> Factor:
        for field in Factor._meta.concrete_fields:
            if field.name in self.cleaned_data:
                setattr(factor, field.name, self.cleaned_data[field.name])
        return factor
