"""The part of the fixed values' form that deals with factors that the library lacks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.requirements import Series
from tgo_portal.projects.missing_factors import (
    FactorNeed,
    MissingFactor,
    missing_factor,
    years_to_calculate,
)
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import Setup, SetupValue

from .live import LiveForm
from .value_fields import ValueFields, field_name

_NEWEST = 10


@dataclass
class FactorRow:
    missing: MissingFactor | None
    for_project: forms.BoundField | None = None  # if other series take the same factor
    copied_from: Activity | None = None


class OwnFactors:
    def __init__(
        self, form: LiveForm, activity: Activity, setup: Setup, groups: Iterable[ValueFields]
    ) -> None:
        self.form, self.activity = form, activity
        self.groups = [group for group in groups if group.parameter.library]
        years = years_to_calculate(activity) if self.groups else []
        self.rows: dict[str, FactorRow] = {}
        for group in self.groups:
            row = FactorRow(missing_factor(setup, group.series, years, group.published))
            if group.value and not group.factors:
                self._join_the_project(group, row)
            self.rows[group.row_id] = row

    def for_project(self, values: Iterable[SetupValue]) -> list[Series]:
        """List the factors that were given a number, and are to be used throughout the project."""
        given = {value.series for value in values if value.value}
        boxes = ((group.series, self.rows[group.row_id].for_project) for group in self.groups)
        ticked = (series for series, box in boxes if box and self.form.cleaned_data[box.name])
        return [series for series in ticked if series.key in given]

    def _first_found(self, find: Callable[[list[Activity]], list[FactorNeed]]) -> list[FactorNeed]:
        """Look among the newest activities, and among all only if those have none."""
        found = find(self._newest)
        return found if found or len(self._newest) < _NEWEST else find(self._activities)

    @cached_property
    def _newest(self) -> list[Activity]:
        activities = list(self.activity.project.activities.reverse()[:_NEWEST])[::-1]
        Activity.load_setups(activities)
        return activities

    @cached_property
    def _activities(self) -> list[Activity]:
        activities = list(self.activity.project.activities.all())
        Activity.load_setups(activities)
        return activities

    def _join_the_project(self, group: ValueFields, row: FactorRow) -> None:
        """Propose the value that the project already has, and offer to pass this one on."""
        need = FactorNeed(self.activity, group.series)
        is_vehicle = bool(row.missing and row.missing.is_vehicle)  # which may differ at each site
        if not (group.stored or is_vehicle) and (holders := self._first_found(need.holders)):
            _propose(group, holders[-1].values)
            row.copied_from = holders[-1].activity
        if self._first_found(need.followers):
            box = forms.BooleanField(
                label=_("Use it throughout the project, except where another value was entered"),
                initial=not is_vehicle,
                required=False,
            )
            row.for_project = self.form.add(field_name("project", *group.series.key), box)


def _propose(group: ValueFields, values: Iterable[SetupValue]) -> None:
    fields = dict(group.slots())
    for value in values:
        if value.slot in fields and value.value and group.note:
            fields[value.slot].field.initial = Decimal(value.value)
            group.note.field.initial = value.note
