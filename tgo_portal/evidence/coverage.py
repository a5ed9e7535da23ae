"""Which of a period's figures have evidence, and what each file supports."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from methodologies.engine.cells import Cell
from methodologies.engine.text import Text
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .labels import series_label, slots_in_words
from .models import Attachment, Evidence
from .queries import NEEDS_NO_ATTACHMENT, cells_of


@dataclass(frozen=True)
class CellCoverage:
    cell: Cell
    value: Decimal | None
    supported: bool

    @property
    def key(self) -> str:
        return self.cell.key

    @property
    def needs_evidence(self) -> bool:
        """Whether evidence is missing. A zero needs none, as there is no bill for nothing."""
        return bool(self.value) and not self.supported


@dataclass(frozen=True)
class SeriesCoverage:
    """Which of one series' readings have evidence."""

    label: Text
    cells: list[CellCoverage]

    @property
    def needing_evidence(self) -> list[CellCoverage]:
        return [entry for entry in self.cells if entry.needs_evidence]

    @property
    def months_needing_evidence(self) -> str:
        return slots_in_words(entry.cell.slot for entry in self.needing_evidence)

    @property
    def needed(self) -> int:
        return sum(bool(entry.value) for entry in self.cells)

    @property
    def covered(self) -> int:
        return self.needed - len(self.needing_evidence)


@dataclass(frozen=True)
class FileUse:
    """What one file supports in one activity: cells of the period, or one fixed value."""

    activity: Activity
    value: Cell | None
    cells: list[Cell] = field(default_factory=list)

    @property
    def series(self) -> list[tuple[Text, str]]:
        return by_series(self.activity, self.cells)


def coverage(
    period: MonitoringPeriod, activities: Iterable[Activity]
) -> dict[Activity, list[SeriesCoverage]]:
    """List each activity's series with their evidence.

    A closed period shows the readings that it has, whatever has been declared since.
    """
    values: dict[int, dict[Cell, Decimal]] = defaultdict(dict)
    for pk, value, *cell in period.readings.values_list("activity_id", "value", *Cell._fields):
        values[pk][Cell(*cell)] = value
    supported = set(period.attachments.values_list("activity_id", *Cell._fields))
    derived = period.readings.filter(NEEDS_NO_ATTACHMENT)
    supported.update(derived.values_list("activity_id", *Cell._fields))
    found = {}
    for activity in activities:
        own, cells = values[activity.pk], defaultdict(list)
        for cell in _in_order(activity, cells_of(activity, period) if period.is_open else own):
            cells[cell.series].append(
                CellCoverage(cell, own.get(cell), (activity.pk, *cell) in supported)
            )
        labelled = ((series_label(activity.methodology, *name), row) for name, row in cells.items())
        found[activity] = [SeriesCoverage(*pair) for pair in labelled]
    return found


def uses(period: MonitoringPeriod) -> dict[Evidence, list[FileUse]]:
    """List what each file supports.

    A closed period leaves out fixed values, which go on changing.
    """
    rows = Attachment.objects.filter(period=period)
    if period.is_open:
        rows |= Attachment.objects.filter(period=None, activity__project=period.project_id)
    found: dict[Evidence, dict[object, FileUse]] = defaultdict(dict)
    for row in rows.prefetch_related("activity", "evidence__added_by"):
        use = FileUse(row.activity, None if row.period_id else row.cell)
        found[row.evidence].setdefault((use.activity, use.value), use).cells.append(row.cell)
    return {evidence: list(own.values()) for evidence, own in found.items()}


def by_series(activity: Activity, cells: Iterable[Cell]) -> list[tuple[Text, str]]:
    """Each series' label, with its months in words."""
    slots = defaultdict(list)
    for cell in _in_order(activity, cells):
        slots[cell.series].append(cell.slot)
    methodology = activity.methodology
    return [(series_label(methodology, *name), slots_in_words(own)) for name, own in slots.items()]


def _in_order(activity: Activity, cells: Iterable[Cell]) -> list[Cell]:
    position = {name: n for n, name in enumerate(activity.methodology.parameters)}
    return sorted(cells, key=lambda cell: (position.get(cell.parameter, -1), cell))
