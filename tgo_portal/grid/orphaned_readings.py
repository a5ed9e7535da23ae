"""Readings of a source that is no longer declared, such as a renamed meter. They do not count."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from methodologies.engine.cells import Cell, SeriesKey
from tgo_portal.core import formats
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from .columns import GridColumn
from .contents import GridContents, StoredValue


class OrphanedSeries(NamedTuple):
    parameter: str
    item: str
    name: str
    stored: dict[str, StoredValue]  # by slot
    destinations: list[GridColumn]  # where it could go

    @property
    def key(self) -> str:
        """The key of the series' first cell, which stands for the series in a form."""
        return Cell(self.parameter, self.item, min(self.stored)).key


def orphaned_series(
    activity_period: ActivityPeriod, columns: Sequence[GridColumn], contents: GridContents
) -> list[OrphanedSeries]:
    declared = {column.series.key for column in columns}
    found: dict[SeriesKey, dict[str, StoredValue]] = defaultdict(dict)
    for cell in sorted(cell for cell in contents.stored if cell.series not in declared):
        found[cell.series][cell.slot] = contents.stored[cell]

    def orphaned(name: str, item: str) -> OrphanedSeries:
        parameter = activity_period.activity.methodology.parameters[name]
        labels = filter(None, map(formats.say, [parameter.label, parameter.item_label(item)]))
        destinations = [column for column in columns if column.parameter is parameter]
        return OrphanedSeries(
            name, item, " · ".join(labels), found[SeriesKey(name, item)], destinations
        )

    return [orphaned(*series) for series in found]
