"""Naming a series in words, where only its parameter's name is at hand."""

from functools import cache

from methodologies import Refused, catalogue
from methodologies.engine.cells import Cell
from methodologies.engine.faults import by_cause, series_name
from methodologies.engine.parameters import Parameter

from . import formats


def series_words(name: str, item: str = "") -> str:
    """Name a series by its label, symbol and item: “Days in the pens (N_da), Sow”."""
    parameter = _parameters().get(name)
    return (
        formats.say(parameter.in_words(item)) if parameter is not None else series_name(name, item)
    )


def cell_words(cell: Cell) -> str:
    return f"{series_words(*cell.series)} {formats.slot(cell.slot)}".strip()


def refusal_lines(refusal: Refused) -> list[str]:
    """Write one line for each cause, for a page. The faults must be those of a readable case."""
    lines = []
    for fault, slots in by_cause(refusal.faults).items():
        place = f"{series_words(fault.parameter, fault.item)} {', '.join(map(formats.slot, slots))}"
        lines.append(": ".join(filter(None, [place.strip(), formats.say(fault.message)])))
    return lines


def with_current_labels(words: str) -> str:
    """Replace parameters' former labels, so that a new label is not taken for a change."""
    for former, current in _relabelled(formats.language()):
        words = words.replace(former, current)
    return words


@cache
def _parameters() -> dict[str, Parameter]:
    """Where methodologies label one name differently, the shortest label is the general one."""
    found = (one for edition in catalogue.editions() for one in edition.parameters.values())
    return {one.name: one for one in sorted(found, key=lambda one: -len(one.label.en))}


@cache
def _relabelled(language: str) -> list[tuple[str, str]]:
    return [
        (former(language), parameter.label(language))
        for edition in catalogue.editions()
        for parameter in edition.parameters.values()
        for former in parameter.former_labels
    ]
