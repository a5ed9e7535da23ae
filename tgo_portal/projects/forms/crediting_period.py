"""The form for a crediting period's dates and the reduction that the PDD expects in it."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from tgo_portal.core import formats
from tgo_portal.core.forms import DayField, NumberField
from tgo_portal.projects.expected import ExpectedYear, to_two_places
from tgo_portal.projects.models import CreditingPeriod
from tgo_portal.projects.terms import TERMS

from .project import rows_helper

MOST_YEARS = max(years for years, _most in TERMS.values())
YEAR_FIELDS = [f"year_{number}" for number in range(1, MOST_YEARS + 1)]


class CreditingPeriodForm(forms.ModelForm[CreditingPeriod]):
    helper = rows_helper(("start", "end"), ("expected_er",))

    class Meta:
        model = CreditingPeriod
        fields = ["start", "end", "expected_er"]
        field_classes = {"start": DayField, "end": DayField}
        help_texts = {
            "expected_er": _(
                "Not registered yet? Leave it empty. The project is then in design, and its "
                "forecast calculates this figure."
            )
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for number, name in enumerate(YEAR_FIELDS, 1):
            label = _("Year %(number)s") % {"number": number}
            self.fields[name] = NumberField(label=label, required=False)
        if not self.instance.in_design:
            self.fields["expected_er"].help_text = ""
        if self.instance.expected_by_year:
            self.initial["expected_er"] = None
            spans = self.instance.span.twelve_month_spans()
            for name, span in zip(YEAR_FIELDS, spans, strict=False):
                self.initial[name] = to_two_places(self.instance.expected.within(span))

    @property
    def year_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in YEAR_FIELDS]

    @property
    def varies_by_year(self) -> bool:
        return any(field.value() or field.errors for field in self.year_fields)

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors or data["end"] < data["start"]:  # which the action refuses
            return
        if all(data[name] is None for name in YEAR_FIELDS):
            self.instance.expected_by_year = []
            return
        # A forecast's table is by calendar year, and is kept while the form leaves it alone.
        if {"start", "end", *YEAR_FIELDS} & set(self.changed_data):
            rows = self._typed_years(Period(data["start"], data["end"]))
            if self.errors:
                return
            self.instance.set_expected_by_year(rows)
        self._check_average(data["expected_er"], self.instance.expected.per_year)

    def _typed_years(self, period: Period) -> list[ExpectedYear]:
        spans, rows = period.twelve_month_spans(), []
        for name in YEAR_FIELDS:
            span, tonnes = next(spans, None), self.cleaned_data[name]
            if span and tonnes is not None:
                rows.append(ExpectedYear(span, tonnes))
            elif span:
                message = _("Give the figure for %(span)s too.")
                self.add_error(name, message % {"span": formats.span(span)})
            elif tonnes is not None:
                self.add_error(name, _("The crediting period ends before this year."))
        return rows

    def _check_average(self, typed: Decimal | None, average: Decimal) -> None:
        """Accept an average that is typed as well, if it is the table's to within a tonne."""
        if typed is not None and abs(typed - average) >= 1:
            message = _(
                "The years below average %(tonnes)s tCO₂e. Empty either this field or those years."
            )
            self.add_error("expected_er", message % {"tonnes": formats.tonnes(average)})
        else:
            self.cleaned_data["expected_er"] = average
