"""From the sources form's answers to a set-up that holds only what is needed."""

import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import replace

from django.http import QueryDict

from methodologies.engine.parameters import Option, Parameter
from methodologies.engine.text import Text
from tgo_portal.factors.models import FactorSeries
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.projects.setup import Setup

from .methods import read_methods

FUEL_UNITS = ("L", "kg", "t", "m3", "Nm3", "scf")


def known_items(parameter: Parameter, published: PublishedFactors) -> dict[str, Text]:
    """Return the items that a name can mean: the definition's, and the fuels that admins added."""
    known = dict(parameter.per.known) if parameter.per else {}
    if parameter.unit_from is not None:
        listed = published.items(FactorSeries.NCV) | published.items(FactorSeries.EF_CO2)
        known |= {item: label for item, label in listed.items() if item not in known}
    return known


def offered_items(
    parameter: Parameter, published: PublishedFactors, in_use: Collection[str]
) -> dict[str, Text]:
    """Return the items to tick. An added fuel needs both its factors, unless it is in use."""
    return {
        item: label
        for item, label in known_items(parameter, published).items()
        if item in in_use or item not in published.incomplete_fuels
    }


def units_for(fuel: str, published: PublishedFactors) -> list[str]:
    """List a fuel's possible units, starting with those that the library has an NCV for."""
    return list(dict.fromkeys([*published.fuel_units(fuel), *FUEL_UNITS]))


def is_named(parameter: Parameter) -> bool:
    """Whether it exists only as named items (plots), rather than as one source (a meter)."""
    return parameter.per is not None and parameter.per.named


def names_in(typed: str) -> list[str]:
    lines = (" ".join(line.split()) for line in unicodedata.normalize("NFC", typed).splitlines())
    return list(dict.fromkeys(filter(None, lines)))


def is_acceptable_name(name: str) -> bool:
    return (
        len(name) <= 80 and name.replace("\u200b", "").isprintable() and not set(name) & set("[]|")
    )


def posted_setup(data: QueryDict, before: Setup, published: PublishedFactors) -> Setup:
    blocks, options, sources = [], {}, []
    for block in before.methodology.blocks:
        if block.optional and f"block:{block.key}" in data:
            blocks.append(block.key)
        for member in block.members:
            if isinstance(member, Option):
                if (choice := data.get(f"option:{member.name}")) in member.choices:
                    options[member.name] = str(choice)
            elif not block.optional or block.key in blocks:
                items = _items(data, member, before, published)
                sources += [(member.name, item) for item in items]
    setup = drop_unasked_answers(
        replace(before, blocks=tuple(blocks), options=options, sources=tuple(sources))
    )
    setup = replace(setup, sources=(*setup.sources, *_implied(setup)))
    parameters = setup.methodology.parameters
    fuels = {item for name, item in setup.sources if parameters[name].unit_from is not None}
    chosen = {fuel: _fuel_unit(data, fuel, before, published) for fuel in sorted(fuels)}
    return replace(setup, fuel_units=chosen, methods=read_methods(data, setup))


def drop_unasked_answers(setup: Setup) -> Setup:
    """Drop the answers to questions that no longer arise, until none is left to drop."""
    while True:
        asked = {parameter.name for parameter in setup.requirements.sources}
        consulted = {option.name for option in setup.requirements.options}
        sources = tuple(source for source in setup.sources if source[0] in asked)
        options = {name: choice for name, choice in setup.options.items() if name in consulted}
        if (sources, options) == (setup.sources, setup.options):
            return setup
        setup = replace(setup, sources=sources, options=options)


def _implied(setup: Setup) -> Iterator[tuple[str, str]]:
    """Yield the only source of each block that applies, since there is nothing else to tick."""
    declared = {name for name, _ in setup.sources}
    for block in setup.methodology.blocks:
        offered = [
            parameter for parameter in setup.requirements.sources if parameter in block.members
        ]
        if block.key in setup.blocks and len(offered) == 1:
            [only] = offered
            if only.name not in declared and not is_named(only):
                yield only.name, ""


def _items(
    data: QueryDict, parameter: Parameter, before: Setup, published: PublishedFactors
) -> list[str]:
    """Return the items that the form declares for this parameter. "" is its one unnamed item."""
    known = known_items(parameter, published)
    names = _typed_names(data, parameter, before, known)
    if is_named(parameter):
        ticked = [item for item in data.getlist(f"items:{parameter.name}") if item in known]
        return list(dict.fromkeys([*ticked, *names]))
    if f"source:{parameter.name}" not in data:
        return []
    if names and (parameter.per or parameter.splits):
        return names
    return [""]


def _typed_names(
    data: QueryDict, parameter: Parameter, before: Setup, known: dict[str, Text]
) -> list[str]:
    if parameter.per and parameter.per.closed:
        return []
    # A source that is ticked again comes back with its names.
    had = (item for name, item in before.sources if name == parameter.name and item not in known)
    written = data.get(f"names:{parameter.name}", "\n".join(had))
    by_label = {word.casefold(): item for item, label in known.items() for word in (item, *label)}
    typed = filter(is_acceptable_name, names_in(written))
    return [by_label.get(name.casefold(), name) for name in typed]


def _fuel_unit(data: QueryDict, fuel: str, before: Setup, published: PublishedFactors) -> str:
    offered = units_for(fuel, published)
    chosen = data.get(f"unit:{fuel}") or before.fuel_units.get(fuel, "")
    return chosen if chosen in offered else offered[0]
