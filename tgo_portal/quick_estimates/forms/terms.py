"""The quick estimate's starting date, price and costs, and the name that it is kept under."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.period import Period
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import DayField, NumberField
from tgo_portal.projects.models import Project
from tgo_portal.projects.terms import TERMS, last_day
from tgo_portal.quick_estimates.design import LONGEST_ANSWER
from tgo_portal.quick_estimates.returns import Finances


class TermsForm(forms.Form):
    """When the crediting period starts, and the user's own price and costs."""

    start = DayField(label=_("Crediting period starts"))
    price = NumberField(label=_("Price of a credit (baht)"), required=False)
    investment = NumberField(label=_("Cost at the start (baht)"), required=False)
    yearly_cost = NumberField(label=_("Cost each year (baht)"), required=False)
    other_income = NumberField(label=_("Other income or savings each year (baht)"), required=False)

    def __init__(self, data: Mapping[str, Any]) -> None:
        super().__init__({"start": _next_new_year(), **data})
        for field in self.fields.values():
            field.widget.attrs["class"] += " form-control"
            field.widget.attrs["maxlength"] = LONGEST_ANSWER

    @property
    def period(self) -> Period:
        """The crediting period, which starts next year while the date cannot be read."""
        self.is_valid()
        start = self.cleaned_data.get("start") or _next_new_year()
        years, _most = TERMS[Project.Track.STANDARD]
        return Period(start, last_day(start, years))

    @property
    def finances(self) -> Finances:
        return Finances(*map(self.cleaned_data.get, Finances._fields))

    @property
    def money_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in Finances._fields]


def _next_new_year() -> date:
    return date(timezone.localdate().year + 1, 1, 1)


class NameForm(forms.Form):
    use_required_attribute = False

    name = forms.CharField(
        label=_("Name"), max_length=200, error_messages={"required": _("Give it a name.")}
    )
    location = forms.CharField(label=_("Location"), max_length=500, required=False)

    def __init__(self, data: Any, *, user: User, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        organisations = user.organisations_as(Role.DEVELOPER)
        field = forms.ModelChoiceField(
            organisations, label=_("Project developer"), empty_label=None
        )
        if len(organisations) == 1 or "organisation" in initial:
            field.initial, field.disabled, field.widget = (
                organisations[0],
                True,
                forms.HiddenInput(),
            )
        self.fields["organisation"] = field
