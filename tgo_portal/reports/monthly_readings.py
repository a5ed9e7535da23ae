"""The report's tables of monthly readings: a year's months together, with all that fits beside."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from methodologies import Result
from methodologies.engine.trace import Origin, Quantity, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.core import formats

from . import input_tables
from .input_tables import MOST_COLUMNS, MonthlyTable, ReadingsColumn

_MONTHS_IN_A_YEAR = 13  # one that starts in mid-month touches thirteen
_CHARACTERS_IN_A_ROW = 99
_NARROWEST = 9  # characters, with the gap between two columns

Foot = tuple[str, int]  # its label and its year


@dataclass(frozen=True)
class PrintedColumn:
    quantity: Quantity
    item: str
    unit: str
    cells: dict[str, str | None]  # by month; None where the reading is missing
    feet: dict[Foot, str]


@dataclass(frozen=True)
class PrintedTable:
    months: list[str]
    columns: list[PrintedColumn]

    @property
    def is_wide(self) -> bool:
        """Whether its heads have room for the symbols only."""
        return len(self.columns) > MOST_COLUMNS

    def rows(self) -> list[tuple[str, list[str | None]]]:
        return [(month, [c.cells.get(month, "–") for c in self.columns]) for month in self.months]

    def feet(self) -> Iterator[tuple[str, list[str]]]:
        feet = sorted({foot for c in self.columns for foot in c.feet}, key=lambda f: (f[1], f[0]))
        has_years = len({year for _label, year in feet}) > 1
        for label, year in feet:
            cells = [column.feet.get((label, year), "") for column in self.columns]
            yield f"{label} {formats.year(year)}" if has_years else label, cells


def printed_tables(
    result: Result, tables: Sequence[MonthlyTable], typesetter: Typesetter
) -> Iterator[PrintedTable]:
    """Make one table for a period of up to a year, and otherwise one for each calendar year."""
    if len(result.period.months) <= _MONTHS_IN_A_YEAR:
        yield from _fitted(tables, typesetter)
        return
    for year in result.period.years:
        yield from _fitted([table for table in tables if table.year == year], typesetter)


def _fitted(tables: Sequence[MonthlyTable], typesetter: Typesetter) -> Iterator[PrintedTable]:
    """Join the tables, and share out columns that are too many among tables of even widths."""
    by_series: dict[tuple[str, str], list[ReadingsColumn]] = {}
    for column in (column for table in tables for column in table.columns):
        by_series.setdefault((column.quantity.name, column.item), []).append(column)
    columns = [_printed(years, typesetter) for years in by_series.values()]
    figures = (f for c in columns for f in (*c.cells.values(), *c.feet.values()))
    widest = max((len(figure or "") + 1 for figure in figures), default=0)
    count = math.ceil(len(columns) / max(_CHARACTERS_IN_A_ROW // max(widest, _NARROWEST), 1))
    months: list[str] = sorted({month for table in tables for month in table.months})
    for n in range(count):
        start, end = (len(columns) * edge // count for edge in (n, n + 1))
        yield PrintedTable(months, columns[start:end])


def _printed(years: list[ReadingsColumn], typesetter: Typesetter) -> PrintedColumn:
    first, places = years[0], max(map(input_tables.decimal_places, years))
    return PrintedColumn(
        first.quantity,
        input_tables.item_label(first.quantity, first.item),
        formats.unit(first.unit),
        {month: _cell(step, places) for year in years for month, step in year.cells.items()},
        {
            (input_tables.foot_label(year), year.foot.slot.year): (
                typesetter.value(year.foot)
                if year.foot.origin is Origin.MEAN
                else formats.tonnes(input_tables.number(year.foot), places)
            )
            for year in years
            if year.foot
        },
    )


def _cell(step: Step, places: int) -> str | None:
    if step.origin is Origin.NOT_NEEDED:
        return "–"
    if step.origin is Origin.MISSING:
        return None
    figure = formats.tonnes(input_tables.number(step), places)
    return f"≈ {figure}" if step.estimate else figure
