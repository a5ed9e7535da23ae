"""Which of a period's figures have evidence, and what each file supports."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from methodologies.engine.text import Text
from tgo_portal.monitoring.models import Cell, MonitoringPeriod
from tgo_portal.projects.models import Activity

from .models import Attachment, Evidence
from .naming import cell_key, series_label, slots_in_words
from .queries import places_of


@dataclass(frozen=True)
class Spot:
    cell: Cell
    value: Decimal | None
    supported: bool

    @property
    def key(self) -> str:
        return cell_key(self.cell)

    @property
    def lacking(self) -> bool:
        """There is no bill for nothing, so a zero needs none."""
        return bool(self.value) and not self.supported


@dataclass(frozen=True)
class Row:
    """One series."""

    label: Text
    spots: list[Spot]

    @property
    def lacking(self) -> list[Spot]:
        return [spot for spot in self.spots if spot.lacking]

    @property
    def lacking_months(self) -> str:
        return slots_in_words(spot.cell.slot for spot in self.lacking)

    @property
    def needed(self) -> int:
        return sum(bool(spot.value) for spot in self.spots)

    @property
    def covered(self) -> int:
        return self.needed - len(self.lacking)


@dataclass(frozen=True)
class Use:
    """What one file supports in one activity: cells of the period, or one fixed value."""

    activity: Activity
    value: Cell | None
    cells: list[Cell] = field(default_factory=list)

    @property
    def series(self) -> list[tuple[Text, str]]:
        return by_series(self.activity, self.cells)


def coverage(period: MonitoringPeriod, activities: Iterable[Activity]) -> dict[Activity, list[Row]]:
    """A closed period shows the readings that it has, whatever has been declared since."""
    values: dict[int, dict[Cell, Decimal]] = defaultdict(dict)
    for pk, value, *cell in period.readings.values_list("activity_id", "value", *Cell._fields):
        values[pk][Cell(*cell)] = value
    supported = set(period.attachments.values_list("activity_id", *Cell._fields))
    found = {}
    for activity in activities:
        own, spots = values[activity.pk], defaultdict(list)
        for cell in _in_order(activity, places_of(activity, period) if period.is_open else own):
            spots[cell[:2]].append(Spot(cell, own.get(cell), (activity.pk, *cell) in supported))
        labelled = ((series_label(activity.methodology, *name), row) for name, row in spots.items())
        found[activity] = [Row(*pair) for pair in labelled]
    return found


def uses(period: MonitoringPeriod) -> dict[Evidence, list[Use]]:
    """Fixed values go on changing after a submission, so a closed period leaves them out."""
    rows = Attachment.objects.filter(period=period)
    if period.is_open:
        rows |= Attachment.objects.filter(period=None, activity__project=period.project_id)
    found: dict[Evidence, dict[object, Use]] = defaultdict(dict)
    for row in rows.prefetch_related("activity", "evidence__added_by"):
        use = Use(row.activity, None if row.period_id else row.cell)
        found[row.evidence].setdefault((use.activity, use.value), use).cells.append(row.cell)
    return {evidence: list(own.values()) for evidence, own in found.items()}


def by_series(activity: Activity, cells: Iterable[Cell]) -> list[tuple[Text, str]]:
    """Each series' label, with its months in words."""
    slots = defaultdict(list)
    for cell in _in_order(activity, cells):
        slots[cell[:2]].append(cell.slot)
    methodology = activity.methodology
    return [(series_label(methodology, *name), slots_in_words(own)) for name, own in slots.items()]


def _in_order(activity: Activity, cells: Iterable[Cell]) -> list[Cell]:
    position = {name: n for n, name in enumerate(activity.methodology.parameters)}
    return sorted(cells, key=lambda cell: (position.get(cell.parameter, -1), cell))
