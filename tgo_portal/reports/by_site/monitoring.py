"""How the sites' parameters were monitored: methods, meters, estimates and notes."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.trace import Quantity
from tgo_portal.calculation.dossier.records import MeterRecord
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports import phrases
from tgo_portal.reports.evidence_index import Exhibit
from tgo_portal.reports.parameters import MonitoredParameter

from .groups import NumberedSite, Shared, SiteGroup


class LogMethod(NamedTuple):
    item: str
    label: str
    description: str
    details: tuple[str, ...]


class SharedParameter(NamedTuple):
    """What is said once about a parameter that any of the sites monitors."""

    quantity: Quantity
    units: list[str]
    logs: list[Shared[LogMethod]]
    practices: list[Shared[tuple[str, str]]]  # each with its label


class SiteMeter(NamedTuple):
    site: str
    symbol: str
    meter: MeterRecord
    certificates: str


def parameters(group: SiteGroup) -> Iterator[SharedParameter]:
    cards = {site.number: list(site.parameters.cards()) for site in group.sites}
    methods = group.shared(_log_methods)
    for name in dict.fromkeys(card.quantity.name for own in cards.values() for card in own):
        same = [card for own in cards.values() for card in own if card.quantity.name == name]
        yield SharedParameter(
            same[0].quantity,
            list(dict.fromkeys(unit for card in same for unit in card.units)),
            [Shared(m.said[1], m.sites, m.is_common) for m in methods if m.said[0] == name],
            _practices(group, name, cards),
        )


def meters(group: SiteGroup, exhibits: list[Exhibit]) -> Iterator[SiteMeter]:
    labels = {exhibit.record.id: exhibit.label for exhibit in exhibits}
    for site in group.sites:
        for meter in site.activity.meters:
            name = meter.measures.parameter
            quantity = site.activity.result.quantities.get(name)
            files = [labels[one.certificate.id] for one in meter.calibrations if one.certificate]
            yield SiteMeter(
                site.label, quantity.symbol if quantity else name, meter, ", ".join(files)
            )


def estimates(group: SiteGroup) -> list[Shared[tuple[str, str]]]:
    """List the estimated readings, each with how it was estimated."""
    return group.shared(
        lambda site: (
            (place, formats.estimate_in_words(step.estimate))
            for place, step in site.parameters.estimated()
            if step.estimate
        )
    )


def meter_errors(group: SiteGroup) -> list[Shared[tuple[str, str]]]:
    """List the series to which a meter's error is applied, with the months and the error."""
    return group.shared(_meter_errors)


def notes(group: SiteGroup) -> list[Shared[tuple[str, str]]]:
    return group.shared(
        lambda site: (
            (phrases.cell_in_words(site.activity, cell), note) for cell, note in site.activity.notes
        )
    )


def _practices(
    group: SiteGroup, name: str, cards: dict[int, list[MonitoredParameter]]
) -> list[Shared[tuple[str, str]]]:
    """List the sources, and then the methods, that the sites which monitor a parameter state."""
    stated = {n: c.practice for n, own in cards.items() for c in own if c.quantity.name == name}
    users = SiteGroup([site for site in group.sites if site.number in stated])
    sources = users.shared(lambda site: [(_("Data source"), stated[site.number].source)])
    methods = users.shared(lambda site: [(_("Method"), stated[site.number].method)])
    return [one for one in (*sources, *methods) if one.said[1]]


def _log_methods(site: NumberedSite) -> Iterator[tuple[str, LogMethod]]:
    for used in site.parameters.methods_used:
        description = say(used.log.description) if used.is_described else ""
        details = tuple(used.details) if used.is_described else ()
        yield used.quantity.name, LogMethod(used.item, say(used.log.label), description, details)


def _meter_errors(site: NumberedSite) -> Iterator[tuple[str, str]]:
    months: dict[tuple[str, str], list[str]] = {}
    for quantity, line, step in site.parameters.adjusted():
        series = ": ".join(filter(None, [say(quantity.label), line.item]))
        months.setdefault((series, "; ".join(map(say, step.conditions))), []).append(step.slot)
    for (series, error), slots in months.items():
        yield f"{series}, {phrases.months(site.activity.result, slots)}", error
