"""What a change of set-up would leave behind, and moving that to an item's new name."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import QuerySet

from methodologies.engine.requirements import Series

from .models import Activity
from .setup import Setup


class Departure(NamedTuple):
    """A source or a series that holds something, and that the new set-up no longer reads."""

    series: Series
    members: tuple[Series, ...]  # with those that exist because of it: a vehicle's distance
    readings: int
    successors: tuple[str, ...]  # the new names under which it may go on


def departures(stored: Activity, new: Setup) -> list[Departure]:
    old, parameters = stored.setup, new.methodology.parameters
    gone = [series for series in old.series if series not in new.series]
    if not (stored.pk and gone):
        return []
    counts = Counter(stored.readings.values_list("parameter", "item"))
    held = {key for rows in _tables(stored) for key in rows.values_list("parameter", "item")}
    sources = [Series(parameters[name], item) for name, item in old.sources]
    found, claimed = [], set[Series]()
    for series in [*(source for source in sources if source in gone), *gone]:
        if series in claimed:
            continue
        members = tuple(s for s in gone if s not in claimed and _goes_with(s, series, sources))
        claimed.update(members)
        readings = sum(counts[member.parameter.name, member.item] for member in members)
        # A submission has named its items for good.
        names = () if stored.settled else tuple(_successors(series, members, old, new, held))
        if readings or (names and any((p.name, item) in held for p, item in members)):
            found.append(Departure(series, members, readings, names))
    return found


def move(activity: Activity, departure: Departure, name: str) -> None:
    parameters = [member.parameter.name for member in departure.members]
    for rows in _tables(activity):
        rows.filter(parameter__in=parameters, item=departure.series.item).update(item=name)


def _goes_with(series: Series, leader: Series, sources: list[Series]) -> bool:
    kind, block = leader.parameter.per, leader.parameter.name.rpartition(".")[0]
    alike = kind is not None and series.parameter.per is kind and series.item == leader.item
    # Repeated blocks share a kind of item, and each block may have its own "Route 1".
    near = series.parameter.name.rpartition(".")[0] in (block, "")
    return series == leader or (alike and near and series not in sources)


def _successors(
    series: Series, members: tuple[Series, ...], old: Setup, new: Setup, held: set[tuple[str, str]]
) -> Iterator[str]:
    """Diesel does not become petrol, nor litres kilograms, and nothing is written over."""
    known = series.parameter.per.known if series.parameter.per else {}
    for name, item in new.sources:
        if (
            item
            and name == series.parameter.name
            and (name, item) not in old.sources
            and not {item, series.item} & known.keys()
            and new.unit(series._replace(item=item)) == old.unit(series)
            and not any((member.parameter.name, item) in held for member in members)
        ):
            yield item


def _tables(activity: Activity) -> Iterator[QuerySet[Any]]:
    """Whatever any app keeps about a series: readings, values, notes, evidence, meters."""
    for relation in Activity._meta.related_objects:
        model: Any = relation.related_model
        if {"parameter", "item"} <= {field.name for field in model._meta.fields}:
            yield model.objects.filter(activity=activity)
