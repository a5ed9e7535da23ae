"""Series and months as users know them."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from methodologies.engine.faults import series_name
from methodologies.engine.methodology import Methodology
from methodologies.engine.text import Text, same
from tgo_portal.core import formats
from tgo_portal.monitoring.models import Cell


def series_label(methodology: Methodology, name: str, item: str = "") -> Text:
    """The label of a parameter and its item, or of an option or an equation."""
    if (parameter := methodology.parameters.get(name)) is not None:
        return parameter.label.at(parameter.item_label(item))
    named = methodology.options.get(name, methodology.equations.get(name))
    return same(series_name(name, item)) if named is None else named.label.at(same(item))


def slots_in_words(slots: Iterable[str]) -> str:
    """Months that follow one another are written as a span: Jan 2024 – Mar 2024, Jul 2024."""
    spans = (dict.fromkeys((run[0], run[-1])) for run in runs(slots))
    return ", ".join(" – ".join(map(formats.slot, ends)) for ends in spans)


def runs(slots: Iterable[str]) -> Iterator[list[str]]:
    """The months, or the years, in unbroken runs."""
    ordered = enumerate(sorted(set(filter(None, slots))))
    for _, run in groupby(ordered, lambda pair: ordinal(pair[1]) - pair[0]):
        yield [slot for _, slot in run]


def ordinal(slot: str) -> int:
    """One more for each month, or for each year."""
    return int(slot[:4]) * 12 + int(slot[5:]) if len(slot) > 4 else int(slot)


def cell_key(cell: Cell) -> str:
    """As addresses and forms name a cell."""
    return "|".join(cell)


def read_cell(key: str) -> Cell:
    """The item is the user's own word, so it may hold the separator."""
    parameter, _, rest = key.partition("|")
    item, _, slot = rest.rpartition("|")
    return Cell(parameter, item, slot)
