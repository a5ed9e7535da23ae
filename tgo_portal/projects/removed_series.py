"""Finding the stored series that a change of set-up would leave behind."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.db.models import QuerySet

from methodologies.engine.requirements import Series

from .models import Activity, SeriesRecord
from .setup import Setup


class RemovedSeries(NamedTuple):
    """A source or a series that holds something, and that the new set-up no longer reads."""

    series: Series
    members: tuple[Series, ...]  # with those that exist because of it: a vehicle's distance
    readings: int
    new_names: tuple[str, ...]  # the new names under which it may go on


def find_removed_series(stored: Activity, new: Setup) -> list[RemovedSeries]:
    """List the series that the new set-up drops although something is stored for them."""
    groups = _dropped_groups(stored.setup, new)
    if not (stored.pk and groups):
        return []
    counts = Counter(stored.readings.values_list("parameter", "item"))
    in_use = _series_with_records(stored)
    found = []
    for series, members in groups.items():
        readings = sum(counts[member.key] for member in members)
        new_names: tuple[str, ...] = ()
        if not stored.settled:  # a submission has named its items for good
            new_names = tuple(_possible_new_names(series, members, stored.setup, new, in_use))
        has_records = any(member.key in in_use for member in members)
        if readings or (new_names and has_records):
            found.append(RemovedSeries(series, members, readings, new_names))
    return found


def _dropped_groups(old: Setup, new: Setup) -> dict[Series, tuple[Series, ...]]:
    """Group the dropped series, each dropped source with those that exist because of it."""
    dropped = [series for series in old.series if series not in new.series]
    parameters = new.methodology.parameters
    sources = [Series(parameters[name], item) for name, item in old.sources]
    dropped_sources = [source for source in sources if source in dropped]
    groups, grouped = {}, set[Series]()
    for series in [*dropped_sources, *dropped]:
        if series not in grouped:
            ungrouped = [other for other in dropped if other not in grouped]
            groups[series] = tuple(s for s in ungrouped if _goes_with(s, series, sources))
            grouped.update(groups[series])
    return groups


def _series_with_records(activity: Activity) -> set[tuple[str, str]]:
    tables = series_records(activity)
    return {key for rows in tables for key in rows.values_list("parameter", "item")}


def _goes_with(series: Series, leader: Series, sources: list[Series]) -> bool:
    kind, block = leader.parameter.per, leader.parameter.name.rpartition(".")[0]
    alike = kind is not None and series.parameter.per is kind and series.item == leader.item
    # Repeated blocks share a kind of item, and each block may have its own "Route 1".
    near = series.parameter.name.rpartition(".")[0] in (block, "")
    return series == leader or (alike and near and series not in sources)


def _possible_new_names(
    series: Series,
    members: tuple[Series, ...],
    old: Setup,
    new: Setup,
    in_use: set[tuple[str, str]],
) -> Iterator[str]:
    """Yield the new items that could be this one renamed.

    A known item such as diesel is never renamed, the unit must be the same, and the new item must
    have no records of its own.
    """
    known = series.parameter.per.known if series.parameter.per else {}
    for name, item in new.sources:
        if (
            item
            and name == series.parameter.name
            and (name, item) not in old.sources
            and not {item, series.item} & known.keys()
            and new.unit(series._replace(item=item)) == old.unit(series)
            and not any((member.parameter.name, item) in in_use for member in members)
        ):
            yield item


def series_records(activity: Activity) -> Iterator[QuerySet[Any]]:
    """Yield the activity's rows in each table that keeps something about a series."""
    tables: list[Any] = [model for model in apps.get_models() if issubclass(model, SeriesRecord)]
    for model in tables:
        yield model.objects.filter(activity=activity)
