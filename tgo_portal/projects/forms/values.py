"""Step 2 of an activity's set-up: its fixed values."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from methodologies import calculate
from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.faults import Fault, Stake
from methodologies.engine.methodology import Block, Methodology
from methodologies.engine.text import NO_TEXT, Text
from tgo_portal.core.formats import say
from tgo_portal.factors.footprint import FOOTPRINT_FACTORS
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.models import Activity
from tgo_portal.projects.project_facts import values_from
from tgo_portal.projects.setup import Setup, SetupValue

from .live import LiveForm
from .own_factors import OwnFactors
from .value_fields import ValueFields, field_name


class DryRun(NamedTuple):
    """What a calculation from the fixed values alone refuses and doubts."""

    faults: tuple[Fault, ...]
    stakes: tuple[Stake, ...]


class ValuesForm(LiveForm):
    def __init__(self, data: QueryDict | None, *, activity: Activity, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.setup = activity.setup if data is None else _with_choices(activity.setup, data)
        self.years = activity.project.crediting_years()
        published = PublishedFactors.now()
        self.groups = [
            ValueFields(self, self.setup, series, self.years, published)
            for series in self.setup.requirements.values
        ]
        self.own_factors = OwnFactors(self, activity, self.setup, self.groups)
        self.values: list[SetupValue] = []
        self._propose(values_from(activity.project, activity.methodology))

    def _propose(self, settled: Mapping[str, Decimal]) -> None:
        """Fill in the empty values that the project's own record gives."""
        for group in self.groups:
            if group.value and not group.stored and group.parameter.name in settled:
                group.value.field.initial = settled[group.parameter.name]

    @property
    def sections(self) -> Iterator[tuple[Block, list[tuple[Text, list[ValueFields]]]]]:
        """In each block, the values of the whole and then those of one plot or fuel at a time."""
        for block in self.setup.methodology.blocks:
            by_item: dict[Text, list[ValueFields]] = {NO_TEXT: []}
            for group in self.groups:
                if group.parameter in block.members:
                    by_item.setdefault(group.parameter.item_label(group.item), []).append(group)
            if any(by_item.values()):
                yield block, list(by_item.items())

    @cached_property
    def missing_values(self) -> list[ValueFields]:
        """The empty values that the calculation needs.

        A truck's factor is needed only for long hauls.
        """
        missed = {(fault.parameter, fault.item) for fault in self._as_stored.faults}
        return [g for g in self.groups if g.is_empty and (g.parameter.name, g.item) in missed]

    @cached_property
    def notices(self) -> dict[str, list[Text]]:
        """What the calculation doubts about the project's own stored values, by their rows' ids."""
        rows = {group.series.key: group.row_id for group in self.groups if group.stored}
        found = defaultdict(list)
        for notice in dict.fromkeys(stake.notice for stake in self._as_stored.stakes):
            if row := rows.get(SeriesKey(notice.parameter, notice.item)):
                found[row].append(notice.message)
        return dict(found)

    def missing_sources(self) -> Iterator[str]:
        """Yield a message for each source that the values have made necessary."""
        faults = (fault for fault in self._as_stored.faults if fault.code == "missing_source")
        for name in dict.fromkeys(fault.parameter for fault in faults):
            label = say(self.setup.methodology.parameters[name].label)
            yield _("These values also call for “%(label)s”. Choose it here.") % {"label": label}

    def clean(self) -> None:
        # What this set-up does not ask for is kept, in case its source comes back.
        asked = [group for group in self.groups if group.value or group.note]
        shown = {(group.parameter.name, group.item) for group in asked}
        self.values = [value for value in self.setup.values if value.series not in shown]
        for group in asked:
            try:
                self.values += group.values()
            except ValidationError as error:
                self.add_error(None, error)
        self._refuse_zero_divisors()

    def _refuse_zero_divisors(self) -> None:
        if not any(value.value == "0" for value in self.values):
            return
        for fault in dry_run(self.setup, self.values, self.years).faults:
            name = field_name("value", fault.parameter, fault.item, fault.slot)
            if fault.code == "zero_divisor" and name in self.fields:
                self.add_error(name, say(fault.message))

    @cached_property
    def _as_stored(self) -> DryRun:
        return dry_run(self.setup, self.setup.values, self.years)


def footprint_warnings(methodology: Methodology, values: Iterable[SetupValue]) -> Iterator[str]:
    """Yield a message for each grid factor that is accepted but looks like a known mistake."""
    for value in values:
        is_grid_factor = methodology.parameters[value.parameter].falls_back and value.value
        if is_grid_factor and Decimal(value.value) in FOOTPRINT_FACTORS:
            yield _(
                "%(value)s is one of TGO's carbon-footprint grid factors, which are for "
                "another scheme. Check that it is the T-VER value."
            ) % {"value": value.value}


def dry_run(setup: Setup, values: Iterable[SetupValue], years: Sequence[int]) -> DryRun:
    """Calculate these years from these values, with no readings or library."""
    rows = [
        {"parameter": v.parameter, "item": v.item, "year": v.slot or None, "value": v.value}
        for v in values
        if v.value
    ]
    period = {"start": f"{years[0]}-01-01", "end": f"{years[:30][-1]}-12-31"}
    return _dry_run(json.dumps(setup.outline | {"period": period, "values": rows}))


@lru_cache(maxsize=32)  # a form is drawn again and again from the same values
def _dry_run(case: str) -> DryRun:
    result = calculate(json.loads(case), provisional=True)
    return DryRun(result.faults, result.stakes)


def _with_choices(setup: Setup, data: QueryDict) -> Setup:
    """The set-up with the posted choices, since they decide which other values are needed."""
    values = {value.cell: value for value in setup.values}
    for parameter, item in setup.requirements.values:
        cell = Cell(parameter.name, item)
        if parameter.choices and (choice := data.get(field_name("value", *cell))) is not None:
            values.pop(cell, None)
            if choice in parameter.choices:
                values[cell] = SetupValue(*cell, value=choice)
    return replace(setup, values=tuple(values.values()))
