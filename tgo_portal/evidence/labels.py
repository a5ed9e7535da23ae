"""Series and months as users know them."""

from collections.abc import Iterable

from methodologies.engine.cells import Slot, consecutive_runs
from methodologies.engine.faults import series_name
from methodologies.engine.methodology import Methodology
from methodologies.engine.text import Text, same
from tgo_portal.core import formats

CONDITION = "condition"  # in place of a parameter, in the cell of an eligibility condition


def series_label(methodology: Methodology, name: str, item: str = "") -> Text:
    """The label of a parameter and its item, or of an option, a condition or an equation."""
    if name == CONDITION and item in methodology.conditions:
        return methodology.conditions[item]
    if (parameter := methodology.parameters.get(name)) is not None:
        return parameter.label.at(parameter.item_label(item))
    named = methodology.options.get(name, methodology.equations.get(name))
    return same(series_name(name, item)) if named is None else named.label.at(same(item))


def slots_in_words(slots: Iterable[str]) -> str:
    """Name months, with consecutive ones as a span: Jan 2024 – Mar 2024, Jul 2024."""
    spans = (dict.fromkeys((run[0], run[-1])) for run in consecutive_runs(map(Slot, slots)))
    return ", ".join(" – ".join(map(formats.slot, ends)) for ends in spans)


def meter_name(name: str, serial: str) -> str:
    return f"{name} ({serial})" if serial else name
