"""Applying one row of the table to a site, in memory, and noting each cell's fault."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator
from django.utils.translation import gettext as _

from methodologies.engine.requirements import Series
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.actions.activities import check_settled_options, check_settled_values
from tgo_portal.projects.forms.answers import drop_unasked_answers, units_for
from tgo_portal.projects.forms.value_fields import may_be_own, note_needed
from tgo_portal.projects.forms.values import dry_run
from tgo_portal.projects.models import Activity
from tgo_portal.projects.removed_series import find_removed_series
from tgo_portal.projects.setup import Setup, SetupValue
from tgo_portal.projects.shared import SharedSetup, figures_of, values_in

from . import answers
from .columns import NAME, ColumnKind, SiteColumn, holds_for_all_years

LONGEST_NOTE = 450  # under the length at which a sheet's cell is cut


class TypedCell(NamedTuple):
    text: str
    unit: str = ""  # from its heading
    repeats: bool = False  # it says what the site already has


@dataclass(frozen=True)
class TableContext:
    """What every row of one table is read with."""

    model: Activity
    shared: SharedSetup
    years: Sequence[int]
    published: PublishedFactors
    note: str  # the source of the values whose rows give none


class SiteEdit:
    """`site` is a copy of `before` as the cells leave it, to be saved if there are no `faults`."""

    def __init__(
        self, before: Activity, cells: Mapping[SiteColumn, TypedCell], context: TableContext
    ) -> None:
        self.before, self.cells, self.context = before, cells, context
        self.site, self.setup = copy(before), before.setup
        self.faults: dict[SiteColumn, str] = {}
        self._set_details()
        if self._of(ColumnKind.OPTION) or self._of(ColumnKind.SOURCE):
            self._set_outline()
        self._set_values()
        self.site.setup = self.setup
        if before.settled:
            with self._fault_on(NAME):
                check_settled_options(before, self.site)
                check_settled_values(before, before.setup.values, self.setup.values)

    def _of(self, kind: ColumnKind) -> list[tuple[SiteColumn, str]]:
        """List the cells of a kind that say something new."""
        cells = self.cells.items()
        return [(column, c.text) for column, c in cells if column.kind is kind and not c.repeats]

    @contextmanager
    def _fault_on(self, column: SiteColumn) -> Iterator[None]:
        try:
            yield
        except ValidationError as error:
            self.faults.setdefault(column, " ".join(error.messages))

    def _set_details(self) -> None:
        for column, text in self._of(ColumnKind.DETAIL):
            with self._fault_on(column):
                getattr(Activity, column.name).field.run_validators(text)
            setattr(self.site, column.name, text)

    def _set_outline(self) -> None:
        for column, text in self._of(ColumnKind.OPTION):
            with self._fault_on(column):
                choice = answers.choice_in(
                    text, self.setup.methodology.options[column.name].choices
                )
                self.setup = replace(
                    self.setup, options={**self.setup.options, column.name: choice}
                )
        for column, text in self._of(ColumnKind.SOURCE):
            with self._fault_on(column):
                self._set_source(column.name, text)
        self.setup = setup = _completed(self.setup, self.before.setup, self.context.published)
        if self.before.pk is None:
            values = self.context.shared.values_for(setup, self.context.model)
            self.setup = replace(setup, values=values)
        self._check_outline()
        self.site.options, self.site.fuel_units = dict(setup.options), dict(setup.fuel_units)
        self.site.blocks, self.site.sources = list(setup.blocks), [list(s) for s in setup.sources]

    def _set_source(self, name: str, text: str) -> None:
        parameter = self.setup.methodology.parameters[name]
        new = [(name, item) for item in answers.items_in(text, parameter, self.context.published)]
        others = [source for source in self.setup.sources if source[0] != name]
        if set(self.setup.sources) != {*others, *new}:
            self.setup = replace(self.setup, sources=(*others, *new))

    def _check_outline(self) -> None:
        requirements = self.setup.requirements
        asked = {option.name for option in requirements.options}
        asked |= {parameter.name for parameter in requirements.sources}
        given = [*self._of(ColumnKind.OPTION), *self._of(ColumnKind.SOURCE)]
        for column, text in given:
            if column.name not in asked and not answers.says_no(text):
                self.faults.setdefault(column, _not_asked())
        columns = {column.name: column for column, _text in given}
        for fault in requirements.faults:
            self.faults.setdefault(columns.get(fault.parameter, NAME), say(fault.message))
        for removed in find_removed_series(self.before, self.setup):
            parameter, item = removed.series
            message = _(
                "This would leave behind what is entered for “%(series)s”. "
                "Change it on the site's own page."
            )
            words = message % {"series": say(parameter.in_words(item))}
            self.faults.setdefault(columns.get(parameter.name, NAME), words)

    def _set_values(self) -> None:
        start, parameters = self.setup, self.setup.methodology.parameters
        columns = [column for column, _text in self._of(ColumnKind.VALUE)]
        # Choices come first, since they decide which other values are asked for.
        for column in sorted(columns, key=lambda one: not parameters[one.name].choices):
            with self._fault_on(column):
                self._set_value(column)
        for column in [*columns, *(column for column, _text in self._of(ColumnKind.NOTE))]:
            with self._fault_on(column):
                self._set_note(Series(parameters[column.name], column.item), start)
        if any(value.value == "0" for value in set(self.setup.values) - set(start.values)):
            for fault in dry_run(self.setup, self.setup.values, self.context.years).faults:
                if fault.code == "zero_divisor":
                    zeros = (one for one in columns if one.name == fault.parameter)
                    self.faults.setdefault(next(zeros, NAME), say(fault.message))

    def _set_value(self, column: SiteColumn) -> None:
        series = Series(self.setup.methodology.parameters[column.name], column.item)
        if series not in self.setup.requirements.values or not may_be_own(series):
            raise ValidationError(_not_asked())
        values = {value.cell: value for value in self.setup.values}
        old = values.pop(column.cell, None)
        text, unit, _repeats = self.cells[column]
        new = answers.value_in(text, unit, series, self.setup, self.context.published)
        if new is not None and (column.slot or not _is_default(new, series, self.setup)):
            if old is None:
                self._check_slot(series, column.slot, new)
            kept = old or new._replace(slot=column.slot)
            values[column.cell] = kept._replace(value=new.value, pick=new.pick)
        self.setup = replace(self.setup, values=tuple(values.values()))

    def _check_slot(self, series: Series, slot: str, value: SetupValue) -> None:
        if not slot and not holds_for_all_years(series.parameter):
            raise ValidationError(_("This is given year by year. Add the year to its heading."))
        if slot and (series.parameter.choices or value.pick):
            raise ValidationError(_("This holds for all years. Take the year off its heading."))
        if slot and int(slot) not in self.context.years:
            message = _("%(year)s is not in a crediting period.")
            raise ValidationError(message % {"year": formats.year(slot)})

    def _set_note(self, series: Series, start: Setup) -> None:
        """Give the series the row's new source. New figures take the table's, or keep the row's."""
        old, new = values_in(start, series.key), values_in(self.setup, series.key)
        cell = self.cells.get(SiteColumn(ColumnKind.NOTE, *series.key), TypedCell(""))
        typed = "" if cell.repeats else cell.text
        if series.parameter.choices or not (typed or figures_of(new) - figures_of(old)):
            return
        MaxLengthValidator(LONGEST_NOTE)(typed)
        note = typed or self.context.note or cell.text
        needed = note_needed(series.parameter, self.setup.requirements.values.get(series))
        if needed and not note and any(value.value for value in new):
            raise ValidationError([needed, _("Write it under “Source of the values”.")])
        others = [value for value in self.setup.values if value.series != series.key]
        noted = [value._replace(note=note) for value in new]
        self.setup = replace(self.setup, values=(*others, *noted))


def _completed(setup: Setup, before: Setup, published: PublishedFactors) -> Setup:
    """Drop what is no longer asked, give new fuels a unit, and let blocks follow their sources."""
    setup, parameters = drop_unasked_answers(setup), setup.methodology.parameters
    fuels = {item for name, item in setup.sources if parameters[name].unit_from is not None}
    units = {fuel: units_for(fuel, published)[0] for fuel in sorted(fuels)}
    had, has = ({name for name, _item in one.sources} for one in (before, setup))
    blocks = []
    for block in setup.methodology.blocks:
        members = {member.name for member in block.members}
        is_untouched = block.key in before.blocks and not members & had
        if block.optional and (members & has or is_untouched):
            blocks.append(block.key)
    return replace(setup, blocks=tuple(blocks), fuel_units=units | dict(before.fuel_units))


def _is_default(value: SetupValue, series: Series, setup: Setup) -> bool:
    default = setup.requirements.values[series]
    return bool(value.value) and default is not None and type(default)(value.value) == default


def _not_asked() -> str:
    return _("This site's set-up does not ask for this. Leave the cell empty.")
