"""A result's inputs, arranged in the tables that the report and the workbook share."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.numbers import brief_places, plain
from methodologies.engine.trace import Origin, Quantity, Step, step_key
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .definitions import monitored_names

MOST_COLUMNS = 6
_MOST_TYPED_PLACES = 10
_MOST_SOURCES = 4


@dataclass(frozen=True)
class ReadingsColumn:
    """One column of a year's readings."""

    quantity: Quantity
    item: str
    cells: dict[str, Step]  # by month
    foot: Step | None  # the year's total or mean

    @property
    def unit(self) -> str:
        return next(iter(self.cells.values())).unit


@dataclass(frozen=True)
class MonthlyTable:
    year: int
    months: tuple[str, ...]
    columns: list[ReadingsColumn]


def in_order(result: Result, steps: Iterable[Step]) -> list[Step]:
    """Sort steps as the methodology lists its quantities, then by item and date."""
    rank = {name: n for n, name in enumerate(result.quantities)}
    return sorted(steps, key=lambda step: (rank[step.name], step.item, step.slot))


def is_reading(step: Step) -> bool:
    """Whether the step is one cell of a monthly table."""
    return step.slot.is_month and step.origin is not Origin.TOTAL


def monthly_tables(result: Result, steps: Iterable[Step]) -> Iterator[MonthlyTable]:
    years: dict[int, dict[tuple[str, str], dict[str, Step]]] = {y: {} for y in result.period.years}
    wanted = {step.key: step for step in steps}
    for step in in_order(result, filter(is_reading, wanted.values())):
        years[step.slot.year].setdefault((step.name, step.item), {})[step.slot] = step
    for year, found in years.items():
        columns = [
            ReadingsColumn(
                result.quantities[name], item, cells, wanted.get(step_key(name, year, item))
            )
            for (name, item), cells in found.items()
        ]
        tables = math.ceil(len(columns) / MOST_COLUMNS)
        for n in range(tables):  # of even widths, so that no column is left on its own
            start, end = (len(columns) * edge // tables for edge in (n, n + 1))
            yield MonthlyTable(year, result.period.months_of(year), columns[start:end])


def provenance(result: Result, step: Step) -> list[str]:
    """List the sentences that say where a value came from and why it was used."""
    quantity = result.quantities[step.name]
    source = say(step.source)
    if step.origin is Origin.DEFAULT:
        # A monitored parameter's data source is where a project may look, not the default's.
        cited = "" if step.name in monitored_names(result) else say(quantity.data_source)
        source = "; ".join(filter(None, [quantity.clause, cited]))
    origin = say(quantity.data_source) if result.entered else _origin(step.origin)
    if step.origin is Origin.DEFAULT and not quantity.clause.startswith("§"):
        origin = _("Default")  # of a tool or a methodology whose text was not available
    lines = [": ".join(filter(None, [origin, source])), step.reason]
    if step.default is not None:
        lines.append(_("Replaces the default, %(value)s") % {"value": formats.exact(step.default)})
    if step.entered:
        lines.append(_("Entered as %(entered)s") % {"entered": step.entered})
    if step.unconfirmed:
        lines.append(_("Unconfirmed"))
    return [line for line in lines if line]


def reading_sources(steps: Iterable[Step]) -> list[str]:
    """What a series' readings say of their source, and of the units that they were given in."""
    steps = list(steps)
    said = list(dict.fromkeys(filter(None, (w for s in steps for w in (say(s.source), s.reason)))))
    if len(said) > _MOST_SOURCES:  # imported readings each name their own cell
        more = _("and %(count)s more, listed in the verification bundle") % {"count": len(said) - 2}
        said = [said[0], said[-1], more]
    units = dict.fromkeys(step.entered.partition(" ")[2] for step in steps if step.entered)
    return [*said, *(_("Converted from %(unit)s") % {"unit": unit} for unit in units)]


def decimal_places(series: ReadingsColumn) -> int:
    """Count the places that show every digit typed, and six digits of what was worked out."""
    values = [(s, value) for s in series.cells.values() if (value := number(s)) is not None]
    typed = [typed_places(v) for step, v in values if not (step.from_log or step.entered)]
    derived = [v for step, v in values if step.from_log or step.entered]
    return max([common_places(derived), *typed])


def common_places(values: Sequence[Decimal]) -> int:
    """Count the places for a column of worked-out figures: six digits of the largest, at most."""
    if not any(values):
        return 0
    return min(max(map(brief_places, values)), max(2, 5 - max(map(abs, values)).adjusted()))


def typed_places(value: Decimal) -> int:
    places = len(plain(value).partition(".")[2])
    return places if places <= _MOST_TYPED_PLACES else brief_places(value)


def foot_label(series: ReadingsColumn) -> str:
    return _("Mean") if series.quantity.kind == "mean" else _("Total")


def item_label(quantity: Quantity, item: str) -> str:
    return say(quantity.word(item))


def number(step: Step) -> Decimal | None:
    return step.value if isinstance(step.value, Decimal) else None


def _origin(origin: Origin) -> str:
    return {
        Origin.DEFAULT: _("The methodology's default"),
        Origin.LIBRARY: _("Factor library"),
        Origin.PROJECT: _("The project's value"),
        Origin.READING: _("Entered by the developer"),
        Origin.METER: _("Meter"),
        Origin.HISTORY: _("From before this period"),
        Origin.CALENDAR: _("From the period's dates"),
        Origin.FALLBACK: _("None is on file for this year, so the newest value applies"),
        Origin.NOT_NEEDED: _("Not needed, as its flow is 0"),
        Origin.ABSENT: _("Not present, so 0"),
        Origin.MISSING: _("Missing"),
    }.get(origin, "")
