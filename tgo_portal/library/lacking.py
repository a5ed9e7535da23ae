"""The years that open periods need and the library has no value for."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from methodologies.engine.text import NO_TEXT, Text
from tgo_portal.calculation.cases import Sheet
from tgo_portal.factors.models import FUELS, Series
from tgo_portal.factors.published import Published
from tgo_portal.factors.rules import known_items
from tgo_portal.monitoring.models import OPEN

from .usage import Use, sheets_in_batches, taken_by


class Lack(NamedTuple):
    series: Series
    item: str
    label: Text
    unit: str  # of an NCV
    year: int
    fallback: int  # the year whose value stands in, or 0


def lacking() -> dict[Lack, int]:
    """With the number of periods that wait for each. Those that block a result come first."""
    published = Published.now()
    # A fuel that the library has never heard of is its project's own affair.
    names = known_items(Series.NCV, published) | published.items(Series.TRUCK)
    counts: Counter[Lack] = Counter()
    for sheets in sheets_in_batches(OPEN):
        found = {(s.period.pk, lack) for s in sheets for lack in _lacks(s, published, names)}
        counts.update(lack for _, lack in found)
    return dict(sorted(counts.items(), key=lambda pair: (bool(pair[0].fallback), pair[0])))


def _lacks(sheet: Sheet, published: Published, names: dict[str, Text]) -> Iterator[Lack]:
    setup, taken = sheet.activity.setup, taken_by(sheet, published)
    own = {(value.parameter, value.item): value for value in setup.values}
    for need in setup.requirements.values:
        parameter, item = need
        if parameter.library is None:
            continue
        series, mine = Series(parameter.library.series), own.get((parameter.name, item))
        if parameter.falls_back and item and mine:
            continue  # a supplier with factors of its own never takes the grid's
        code = item if series in FUELS else mine.pick if mine else ""
        if (series in FUELS or parameter.library.chosen) and code not in names:
            continue
        unit = setup.unit(need) if series == Series.NCV else ""
        for year in sheet.period.span.years:
            row = taken.get(Use(parameter.name, "" if parameter.falls_back else item, year))
            if row is None or row.get("year", year) != year:
                fallback = row["year"] if row else 0
                yield Lack(series, code, names.get(code, NO_TEXT), unit, year, fallback)
