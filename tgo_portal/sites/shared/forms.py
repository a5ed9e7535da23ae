"""The form of the fixed values that a project's sites share."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from methodologies.engine.cells import SeriesKey
from methodologies.engine.methodology import Block
from methodologies.engine.text import Text
from tgo_portal.core.formats import say
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.forms.live import LiveForm
from tgo_portal.projects.forms.value_fields import ValueFields, field_name
from tgo_portal.projects.forms.values import DryRun, dry_run
from tgo_portal.projects.shared import SharedSetup, SharedValue, Values, figures_of


class SharedValueFields(ValueFields):
    """A value's fields, with the tick that also gives it to the sites that differ."""

    def __init__(
        self, form: LiveForm, shared: SharedValue, years: list[int], published: PublishedFactors
    ) -> None:
        self.shared, self.setup = shared, (shared.sites or shared.differing)[0].setup
        key = shared.series.key
        others = [value for value in self.setup.values if value.series != key]
        self.setup = replace(self.setup, values=(*others, *shared.values))
        super().__init__(form, self.setup, shared.series, years, published)
        self.item_label = self.parameter.item_label(self.item)
        self.everywhere = None
        if shared.differing:
            box = forms.BooleanField(label=_("Replace theirs too"), required=False)
            self.everywhere = form.add(field_name("everywhere", *key), box)

    def tried_with(self, values: Values, years: list[int]) -> DryRun:
        """Calculate a site that shares this series as if it had these values."""
        others = [value for value in self.setup.values if value.series != self.series.key]
        return dry_run(self.setup, [*others, *values], years)

    def is_changed(self, values: Values) -> bool:
        """Whether a figure or the note is edited. The form shows one note for all years."""
        is_noted_anew = bool(values and self.note and values[0].note != self.note.initial)
        return figures_of(values) != figures_of(self.shared.values) or is_noted_anew


class SharedValuesForm(LiveForm):
    def __init__(self, data: QueryDict | None, *, shared: SharedSetup, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        first, published = shared.sites[0], PublishedFactors.now()
        self.methodology, self.years = first.methodology, first.project.crediting_years()
        groups = (
            SharedValueFields(self, one, self.years, published) for one in shared.values.values()
        )
        self.groups = [group for group in groups if group.value or group.note]
        self.changed: dict[SeriesKey, Values] = {}
        self.everywhere: set[SeriesKey] = set()

    @property
    def sections(self) -> Iterator[tuple[Block, list[SharedValueFields]]]:
        for block in self.methodology.blocks:
            groups = [group for group in self.groups if group.parameter in block.members]
            if groups:
                yield block, sorted(groups, key=lambda group: group.item)

    @cached_property
    def notices(self) -> dict[str, list[Text]]:
        """What the calculation doubts about the values, as just edited, by their rows' ids."""
        found = {}
        for group in self.groups:
            if values := self.changed.get(group.series.key, group.shared.values):
                stakes = group.tried_with(values, self.years).stakes
                notices = dict.fromkeys(stake.notice for stake in stakes)
                found[group.row_id] = [
                    one.message for one in notices if (one.parameter, one.item) == group.series.key
                ]
        return found

    def clean(self) -> None:
        for group in self.groups:
            try:
                values = tuple(group.values())
                self._refuse_zero_divisor(group, values)
            except ValidationError as error:
                self.add_error(None, error)
                continue
            if group.everywhere and self.cleaned_data[group.everywhere.name]:
                self.everywhere.add(group.series.key)
            if group.is_changed(values) or group.series.key in self.everywhere:
                self.changed[group.series.key] = values

    def _refuse_zero_divisor(self, group: SharedValueFields, values: Values) -> None:
        if not any(value.value == "0" for value in values):
            return
        for fault in group.tried_with(values, self.years).faults:
            name = field_name("value", fault.parameter, fault.item, fault.slot)
            if fault.code == "zero_divisor" and name in self.fields:
                raise ValidationError({name: say(fault.message)})
