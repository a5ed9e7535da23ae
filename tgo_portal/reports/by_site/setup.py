"""The sites' options, conditions and values, each said once with the sites that it is true of."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports.parameters import ParameterTables, ValueRow

from .groups import NumberedSite, Shared, SiteGroup, among, listed

_FEW = 6  # sites, which are named even where no other uses the value


class SiteValue(NamedTuple):
    symbol: str
    meaning: str
    years: str
    value: str
    unit: str
    provenance: tuple[str, ...]
    flagged: bool


class Override(NamedTuple):
    symbol: str
    meaning: str
    default: str
    value: str
    reason: str
    source: str


def options(group: SiteGroup) -> list[Shared[tuple[str, str]]]:
    """List each option with each choice that was made of it."""
    found = group.shared(
        lambda site: ((say(o.label), say(o.choice_label)) for o in site.activity.result.options)
    )
    labels = [one.said[0] for one in found]
    return sorted(found, key=lambda one: labels.index(one.said[0]))


def conditions(group: SiteGroup) -> list[Shared[tuple[str, bool | None]]]:
    """List each condition with each answer that was given to it."""
    found = group.shared(
        lambda site: (
            (f"{number}. {say(text)}", confirmed)
            for number, (text, confirmed) in enumerate(site.activity.conditions, 1)
        )
    )
    texts = [one.said[0] for one in found]
    return sorted(found, key=lambda one: texts.index(one.said[0]))


def absent(group: SiteGroup) -> list[Shared[str]]:
    return group.shared(lambda site: map(say, site.activity.absent))


def rulings(group: SiteGroup) -> list[Shared[str]]:
    return group.shared(lambda site: (say(one.text) for one in site.activity.result.rulings))


def overrides(group: SiteGroup) -> list[Shared[Override]]:
    return group.shared(_overrides)


def values(
    group: SiteGroup, rows: Callable[[ParameterTables], list[ValueRow]]
) -> list[list[tuple[SiteValue, str]]]:
    """List each parameter's values, each with the sites that take it out of those that use any."""
    found = group.collect(
        lambda site: ((row.quantity.name, _value(row)) for row in rows(site.parameters))
    )
    by_name: dict[str, dict[str, dict[SiteValue, set[int]]]] = {}
    for (name, value), numbers in found.items():
        by_name.setdefault(name, {}).setdefault(value.meaning, {})[value] = numbers
    return [_with_sites(group, taken) for items in by_name.values() for taken in items.values()]


def _with_sites(group: SiteGroup, taken: dict[SiteValue, set[int]]) -> list[tuple[SiteValue, str]]:
    users = set().union(*taken.values())
    return [(value, _takers(numbers, users, group)) for value, numbers in taken.items()]


def _takers(numbers: set[int], users: set[int], group: SiteGroup) -> str:
    if users == group.numbers:
        return among(numbers, users)
    if len(users) <= _FEW:
        return listed(numbers)
    return _("All that use it") if numbers == users else among(numbers, users)


def _value(row: ValueRow) -> SiteValue:
    return SiteValue(
        row.quantity.symbol,
        ": ".join(filter(None, [say(row.quantity.label), row.item])),
        ", ".join(row.years),
        row.value,
        row.unit,
        tuple(row.provenance),
        row.flagged,
    )


def _overrides(site: NumberedSite) -> Iterator[Override]:
    for quantity, item, step, value in site.parameters.overridden():
        meaning = ": ".join(filter(None, [say(quantity.label), item]))
        default = formats.exact(step.default)
        yield Override(quantity.symbol, meaning, default, value, step.reason, say(step.source))
