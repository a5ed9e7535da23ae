"""The table's columns, named from the definition, and what a site has in each."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Parameter
from methodologies.engine.requirements import Series
from methodologies.engine.units import FUEL_UNIT
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.projects.forms.value_fields import may_be_own
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import Setup, SetupValue


class ColumnKind(StrEnum):
    DETAIL = "detail"
    OPTION = "option"
    SOURCE = "source"
    VALUE = "value"
    NOTE = "note"


class SiteColumn(NamedTuple):
    kind: ColumnKind
    name: str  # of the activity's field, the option or the parameter
    item: str = ""
    slot: str = ""

    @property
    def cell(self) -> Cell:
        return Cell(self.name, self.item, self.slot)

    def label(self, methodology: Methodology) -> str:
        if self.kind is ColumnKind.DETAIL:
            return detail_label(self.name)
        if self.kind is ColumnKind.OPTION:
            return say(methodology.options[self.name].label)
        series = say(methodology.parameters[self.name].in_words(self.item))
        if self.kind is ColumnKind.SOURCE:
            return _("Has: %(source)s") % {"source": series}
        if self.kind is ColumnKind.NOTE:
            return _("Source: %(value)s") % {"value": series}
        return " · ".join(filter(None, [series, formats.slot(self.slot)]))

    def heading(self, methodology: Methodology) -> str:
        """Return the label, with the unit where that is the same at every site."""
        unit = (
            _common_unit(methodology.parameters[self.name]) if self.kind is ColumnKind.VALUE else ""
        )
        return f"{self.label(methodology)} [{unit}]" if unit else self.label(methodology)


NAME = SiteColumn(ColumnKind.DETAIL, "name")


def detail_label(name: str) -> str:
    return str(getattr(Activity, name).field.verbose_name)


def detail_columns(methodology: Methodology) -> list[SiteColumn]:
    names = ["name", "site", "coordinates", *(["companion"] if methodology.entered else [])]
    return [SiteColumn(ColumnKind.DETAIL, name) for name in names]


def cells_of(site: Activity) -> dict[SiteColumn, str]:
    """Write what a site has in each column that its set-up asks for."""
    setup = site.setup
    cells = {column: getattr(site, column.name) for column in detail_columns(setup.methodology)}
    for option in setup.requirements.options:
        choice = option.choices.get(setup.options.get(option.name) or option.default or "")
        cells[SiteColumn(ColumnKind.OPTION, option.name)] = say(choice) if choice else ""
    for parameter in setup.requirements.sources:
        cells[SiteColumn(ColumnKind.SOURCE, parameter.name)] = _source(setup, parameter)
    for series in setup.requirements.values:
        cells.update(_value_cells(setup, series))
    return cells


def _source(setup: Setup, parameter: Parameter) -> str:
    items = sorted(item for name, item in setup.sources if name == parameter.name)
    if any(items):
        return "; ".join(say(parameter.item_label(item)) for item in items)
    return _("Yes") if items or setup.requirements.sources[parameter] else _("No")


def _value_cells(setup: Setup, series: Series) -> Iterator[tuple[SiteColumn, str]]:
    if not may_be_own(series):
        return
    stored = [value for value in setup.values if value.series == series.key]
    if holds_for_all_years(series.parameter):
        yield SiteColumn(ColumnKind.VALUE, *series.key), ""
    for value in stored:
        yield SiteColumn(ColumnKind.VALUE, *value.cell), _value(setup, series, value)
    if not series.parameter.choices:
        note = next((value.note for value in stored if value.note), "")
        yield SiteColumn(ColumnKind.NOTE, *series.key), note


def holds_for_all_years(parameter: Parameter) -> bool:
    return parameter.history_of is None and not parameter.surveyed


def _value(setup: Setup, series: Series, value: SetupValue) -> str:
    parameter = series.parameter
    if value.value in parameter.choices:
        return say(parameter.choices[value.value])
    if value.value and FUEL_UNIT in parameter.unit.split("/"):
        return f"{value.value} {setup.unit(series)}"
    return value.value or value.pick


def _common_unit(parameter: Parameter) -> str:
    has_none = parameter.unit in ("-", "fraction") or FUEL_UNIT in parameter.unit.split("/")
    return "" if has_none else parameter.unit
