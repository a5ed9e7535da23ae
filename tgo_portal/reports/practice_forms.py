"""The forms in which a developer says what source and method each parameter really has."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from methodologies import catalogue
from methodologies.engine.parameters import Parameter
from methodologies.engine.quantities import describe
from methodologies.engine.trace import Quantity
from tgo_portal.core.forms import ProseField
from tgo_portal.monitoring.models import MonitoringPeriod, Practice
from tgo_portal.monitoring.practices import PracticeWords, StatedPractices
from tgo_portal.projects.models import Activity, FixedValue


class PracticeRow(NamedTuple):
    quantity: Quantity
    fields: list[forms.BoundField]


class PracticesForm(forms.Form):
    """For all the sites of one methodology or, with `activity`, for one of them."""

    def __init__(
        self,
        data: Any,
        stated: StatedPractices,
        period: MonitoringPeriod,
        code: str,
        activity: Activity | None = None,
    ) -> None:
        super().__init__(data, auto_id=f"{code}-%s")
        self.code, self.activity = code, activity
        self.parameters = _monitored(period, code, activity)
        own = stated.written_for(code, activity.pk if activity else None)
        shared = stated.written_for(code, None) if activity else {}
        for name in self.parameters:
            self._add_fields(
                name, own.get(name, PracticeWords()), shared.get(name, PracticeWords())
            )

    def rows(self) -> Iterator[PracticeRow]:
        for name, parameter in self.parameters.items():
            fields = [self[f"{name}-{part}"] for part in PracticeWords._fields]
            yield PracticeRow(describe(parameter), fields)

    def practices(self) -> dict[str, PracticeWords]:
        """Return the posted words. A parameter that the page did not show keeps its own."""
        return {
            name: PracticeWords(*(self.cleaned_data[f"{name}-{p}"] for p in PracticeWords._fields))
            for name in self.parameters
            if f"{name}-source" in self.data
        }

    def _add_fields(self, name: str, own: PracticeWords, shared: PracticeWords) -> None:
        labels = (_("Data source"), _("Method"))
        for part, label, words, meanwhile in zip(own._fields, labels, own, shared, strict=True):
            field = ProseField(
                label=label, required=False, max_length=Practice.LONGEST, rows=2, initial=words
            )
            field.widget.attrs |= {"class": "form-control", "placeholder": meanwhile}
            self.fields[f"{name}-{part}"] = field


def _monitored(
    period: MonitoringPeriod, code: str, activity: Activity | None
) -> dict[str, Parameter]:
    """Find the monitored parameters for which the sites have given figures of their own."""
    sites = period.activities.filter(code=code)
    sites = sites.filter(pk=activity.pk) if activity else sites
    readings = period.readings.filter(activity__in=sites).values_list("parameter", flat=True)
    values = FixedValue.objects.filter(activity__in=sites).values_list("parameter", flat=True)
    given = set(readings.union(values.order_by()))
    return {
        name: parameter
        for edition in catalogue.editions()
        if edition.code == code and not edition.entered
        for name, parameter in edition.parameters.items()
        if name in given and name in edition.monitored
    }
