"""Tables with a row for each site and year: the inputs, and each equation's figure."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.numbers import brief
from methodologies.engine.trace import Origin, Quantity, Step
from tgo_portal.core import formats
from tgo_portal.reports import definitions, input_tables
from tgo_portal.reports.input_tables import ReadingsColumn

from .groups import NumberedSite, SiteGroup

_MOST_COLUMNS = 7
NOT_IN_TRACE = "†"  # marks a total or a mean of readings that the equations take month by month
_DECIMAL = re.compile(rf"(−?[0-9,]+(?:\.[0-9]+)?)({NOT_IN_TRACE}?)")


class SiteFigure(NamedTuple):
    site: NumberedSite
    year: int
    item: str
    quantity: Quantity
    unit: str
    written: str


class SiteColumn(NamedTuple):
    name: str
    symbol: str
    label: str
    unit: str


class SiteRow(NamedTuple):
    site: str
    year: str
    item: str
    cells: list[str]


@dataclass(frozen=True)
class SiteTable:
    columns: list[SiteColumn]
    rows: list[SiteRow]
    same: list[tuple[SiteColumn, str]]  # taken out, since every site and year has the one figure
    has_years: bool
    has_items: bool


RowKey = tuple[int, int, str]  # the site's number, the year and the item
Figures = dict[SiteColumn, dict[RowKey, str]]


def of_inputs(group: SiteGroup) -> list[SiteTable]:
    figures = [figure for site in group.sites for figure in _inputs(site)]
    order = [name for site in group.sites for name in site.activity.result.quantities]
    return _tables(group, figures, list(dict.fromkeys(order)))


def of_equations(group: SiteGroup, names: Sequence[str]) -> list[SiteTable]:
    figures = (
        _figure(site, step)
        for site in group.sites
        for step in site.parameters.used
        if step.origin is Origin.EQUATION and step.slot.is_year and step.name in names
        if site.activity.result.has_baseline or step.name not in ("BE", "ER")
    )
    return _tables(group, figures, names)


def _inputs(site: NumberedSite) -> Iterator[SiteFigure]:
    result, used = site.activity.result, site.parameters.used
    for table in input_tables.monthly_tables(result, used):
        for column in table.columns:
            yield _of_months(site, table.year, column)
    # Where meters are added, the sum comes later in the trace, and has no item.
    for step in result.steps.values():
        if step.used and step.origin in (Origin.TOTAL, Origin.MEAN) and step.slot.is_year:
            yield _figure(site, step)


def _of_months(site: NumberedSite, year: int, column: ReadingsColumn) -> SiteFigure:
    """Add or average a year's readings. The trace's own figure replaces this, if it has one."""
    given = (
        s for s in column.cells.values() if s.origin not in (Origin.MISSING, Origin.NOT_NEEDED)
    )
    values = [value for step in given if (value := input_tables.number(step)) is not None]
    figure = sum(values, Decimal(0)) if values else None
    if column.quantity.kind == "mean":
        figure = definitions.mean_of(site.activity.result, column.cells.values())
    written = formats.UNKNOWN if figure is None else brief(figure) + NOT_IN_TRACE
    item = input_tables.item_label(column.quantity, column.item)
    return SiteFigure(site, year, item, column.quantity, column.unit, written)


def _figure(site: NumberedSite, step: Step) -> SiteFigure:
    quantity = site.activity.result.quantities[step.name]
    item = input_tables.item_label(quantity, step.item)
    written = site.parameters.typesetter.value(step)
    return SiteFigure(site, step.slot.year, item, quantity, step.unit, written)


def _tables(
    group: SiteGroup, figures: Iterable[SiteFigure], order: Sequence[str]
) -> list[SiteTable]:
    """Table the figures of whole sites, and then those of each kind of item."""
    whole: Figures = {}
    by_item: Figures = {}
    for site, year, item, quantity, unit, written in figures:
        label = formats.say(quantity.label)
        column = SiteColumn(quantity.name, quantity.symbol, label, formats.unit(unit))
        (by_item if item else whole).setdefault(column, {})[site.number, year, item] = written
    wide, tall = [_in_order(whole, order)], []
    for kind in (_in_order(one, order) for one in _by_kind_of_item(by_item)):
        columns = _items_as_columns(kind)
        if len(columns) > _MOST_COLUMNS:
            tall.append(kind)
        elif len(wide[-1]) + len(columns) > _MOST_COLUMNS:
            wide.append(columns)
        else:
            wide[-1] |= columns
    return [table for kind in (*wide, *tall) if kind for table in _split(group, kind)]


def _in_order(figures: Figures, order: Sequence[str]) -> Figures:
    return dict(sorted(figures.items(), key=lambda pair: order.index(pair[0].name)))


def _items_as_columns(figures: Figures) -> Figures:
    """Give each item a column in place of a row, which is shorter where the items are few."""
    wide: Figures = {}
    for column, cells in figures.items():
        for (number, year, item), written in sorted(cells.items(), key=lambda cell: cell[0][2]):
            own = column._replace(label=f"{column.label}: {item}")
            wide.setdefault(own, {})[number, year, ""] = written
    return wide


def _by_kind_of_item(figures: Figures) -> list[Figures]:
    """Put together the columns that have rows in common, as a herd's count and its days do."""
    kinds: list[Figures] = []
    for column, cells in figures.items():
        related = (k for k in kinds if any(cells.keys() & other.keys() for other in k.values()))
        if (kind := next(related, None)) is None:
            kinds.append(kind := {})
        kind[column] = cells
    return kinds


def _split(group: SiteGroup, figures: Figures) -> Iterator[SiteTable]:
    """Share the columns out among tables of even widths."""
    every_row = {
        (s.number, year, "") for s in group.sites for year in s.activity.result.period.years
    }
    same = {
        column: next(iter(cells.values()))
        for column, cells in figures.items()
        if cells.keys() == every_row and len(set(cells.values())) == 1
    }
    columns = [column for column in figures if column not in same]
    count = max(math.ceil(len(columns) / _MOST_COLUMNS), 1)
    for n in range(count):
        start, end = (len(columns) * edge // count for edge in (n, n + 1))
        own = {column: _lined_up(figures[column]) for column in columns[start:end]}
        yield _table(group, own, [] if n else list(same.items()))


def _table(group: SiteGroup, figures: Figures, same: list[tuple[SiteColumn, str]]) -> SiteTable:
    labels = {site.number: site.label for site in group.sites}
    keys = sorted({key for cells in figures.values() for key in cells})
    rows = [
        SiteRow(
            labels.pop(number, f"{number}."),  # named in its first row only
            formats.year(year),
            item,
            [cells.get((number, year, item), "–") for cells in figures.values()],
        )
        for number, year, item in keys
    ]
    years = {*group.sites[0].activity.result.period.years, *(year for _n, year, _item in keys)}
    return SiteTable(list(figures), rows, same, len(years) > 1, any(row.item for row in rows))


def _lined_up(cells: dict[RowKey, str]) -> dict[RowKey, str]:
    """Write a column's figures to one number of places, which its largest figure limits."""
    parts = {key: found for key, cell in cells.items() if (found := _DECIMAL.fullmatch(cell))}
    numbers = {k: Decimal(p[1].replace(",", "").replace("−", "-")) for k, p in parts.items()}
    places = input_tables.common_places(list(numbers.values()))
    return cells | {key: formats.tonnes(numbers[key], places) + parts[key][2] for key in parts}
