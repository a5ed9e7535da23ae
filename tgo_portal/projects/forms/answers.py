"""From the sources form's answers to a set-up that holds only what is needed."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from django.http import QueryDict

from methodologies.engine.parameters import Option, Parameter
from methodologies.engine.text import Text
from tgo_portal.factors.models import Series
from tgo_portal.factors.published import Published
from tgo_portal.projects.setup import Setup

FUEL_UNITS = ("L", "kg", "t", "m3", "Nm3", "scf")


def known_items(parameter: Parameter, published: Published) -> dict[str, Text]:
    """Those to tick: the definition's, and for fuels also those that admins have added."""
    known = dict(parameter.per.known) if parameter.per else {}
    if parameter.unit_from is not None:
        listed = published.items(Series.NCV) | published.items(Series.EF_CO2)
        known |= {item: label for item, label in listed.items() if item not in known}
    return known


def units_for(fuel: str, published: Published) -> list[str]:
    """Those that the library has an NCV for come first."""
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


def read_setup(data: QueryDict, before: Setup, published: Published) -> Setup:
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
    setup = settle(replace(before, blocks=tuple(blocks), options=options, sources=tuple(sources)))
    setup = replace(setup, sources=(*setup.sources, *_implied(setup)))
    parameters = setup.methodology.parameters
    fuels = {item for name, item in setup.sources if parameters[name].unit_from is not None}
    chosen = {fuel: _fuel_unit(data, fuel, before, published) for fuel in sorted(fuels)}
    return replace(setup, fuel_units=chosen)


def settle(setup: Setup) -> Setup:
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
    """A block that applies, and has only one source to tick, has that source."""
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
    data: QueryDict, parameter: Parameter, before: Setup, published: Published
) -> Iterator[str]:
    known = known_items(parameter, published)
    # A source that is ticked again comes back with its names.
    had = (item for name, item in before.sources if name == parameter.name and item not in known)
    written = data.get(f"names:{parameter.name}", "\n".join(had))
    by_label = {word.casefold(): item for item, label in known.items() for word in (item, *label)}
    typed = filter(is_acceptable_name, names_in(written))
    names = [by_label.get(name.casefold(), name) for name in typed]
    if parameter.per and parameter.per.closed:
        names = []
    if is_named(parameter):
        ticked = [item for item in data.getlist(f"items:{parameter.name}") if item in known]
        yield from dict.fromkeys([*ticked, *names])
    elif f"source:{parameter.name}" in data:
        yield from (names if parameter.per or parameter.splits else []) or [""]


def _fuel_unit(data: QueryDict, fuel: str, before: Setup, published: Published) -> str:
    offered = units_for(fuel, published)
    chosen = data.get(f"unit:{fuel}") or before.fuel_units.get(fuel, "")
    return chosen if chosen in offered else offered[0]
