"""Which of a period's figures have evidence, and what each file supports."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Exists, OuterRef, Q

from methodologies.engine.cells import Cell
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .labels import series_label, slots_in_words
from .models import Attachment, Evidence
from .queries import cells_of
from .support import Support, current_figures, outdated_attachments, reading_support


@dataclass(frozen=True)
class CellCoverage:
    cell: Cell
    value: Decimal | None
    support: Support

    @property
    def key(self) -> str:
        return self.cell.key

    @property
    def supported(self) -> bool:
        return self.support is Support.SOURCE

    @property
    def needs_evidence(self) -> bool:
        """Whether a source is missing. A zero needs none, as there is no bill for nothing."""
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
    def gaps(self) -> dict[Support, str]:
        """The months that lack a source document, in words, by what they have instead."""
        slots = defaultdict(list)
        for entry in self.needing_evidence:
            slots[entry.support].append(entry.cell.slot)
        return {support: slots_in_words(own) for support, own in slots.items()}

    @property
    def needed(self) -> int:
        return sum(bool(entry.value) for entry in self.cells)

    @property
    def covered(self) -> int:
        return self.needed - len(self.needing_evidence)

    @property
    def transcribed(self) -> int:
        return sum(entry.support is Support.TRANSCRIPTION for entry in self.needing_evidence)


@dataclass(frozen=True)
class ChangedFigure:
    """A reading that has changed since a file was attached to it."""

    attachment: Attachment
    label: Text
    old: str
    new: str


@dataclass(frozen=True)
class FileUse:
    """What one file supports in one activity: cells of the period, or choices."""

    activity: Activity
    is_for_choices: bool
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
    activities = list(activities)
    readings = period.readings.filter(activity__in=activities)
    for pk, value, *cell in readings.values_list("activity_id", "value", *Cell._fields):
        values[pk][Cell(*cell)] = value
    support = reading_support(period, activities)
    found = {}
    for activity in activities:
        own, cells = values[activity.pk], defaultdict(list)
        for cell in _in_order(activity, cells_of(activity, period) if period.is_open else own):
            cells[cell.series].append(
                CellCoverage(cell, own.get(cell), support[activity.pk].get(cell, Support.NONE))
            )
        labelled = ((series_label(activity.methodology, *name), row) for name, row in cells.items())
        found[activity] = [SeriesCoverage(*pair) for pair in labelled]
    return found


def uses(
    period: MonitoringPeriod, activities: Collection[Activity]
) -> dict[Evidence, list[FileUse]]:
    """List what each file supports in these activities.

    A closed period leaves out the choices, which go on changing.
    """
    by_id = {activity.pk: activity for activity in activities}
    of_period = Q(period=period) | Q(period=None) if period.is_open else Q(period=period)
    rows = Attachment.objects.filter(of_period, activity__in=by_id)
    found: dict[int, dict[tuple[int, bool], FileUse]] = defaultdict(dict)
    for file, pk, period_id, *cell in rows.values_list(
        "evidence", "activity", "period", *Cell._fields
    ):
        use = FileUse(by_id[pk], period_id is None)
        found[file].setdefault((pk, use.is_for_choices), use).cells.append(Cell(*cell))
    files = Evidence.objects.select_related("added_by").in_bulk(found)
    listed = {files[file]: list(own.values()) for file, own in found.items()}
    return listed | {
        file: [] for file in _imported_into_logs(period, activities) if file not in listed
    }


def _imported_into_logs(
    period: MonitoringPeriod, activities: Collection[Activity]
) -> Iterable[Evidence]:
    with_rows = Evidence.objects.filter(
        pk=OuterRef("pk"),
        imported_rows__log__activity__in=list(activities),
        imported_rows__voided=False,
        imported_rows__end__range=(period.start, period.end),
    )
    files = Evidence.objects.filter(project=period.project_id).exclude(kind="")
    return files.filter(Exists(with_rows)).select_related("added_by")


def changed_figures(
    period: MonitoringPeriod, activity: Activity, rows: Iterable[SeriesCoverage]
) -> list[ChangedFigure]:
    """List the readings whose evidence waits to be confirmed, once for each file."""
    labels = {
        entry.cell: row.label
        for row in rows
        for entry in row.needing_evidence
        if entry.support is Support.OUTDATED
    }
    if not labels or not period.is_open:
        return []
    now = current_figures(activity, period)
    return [
        ChangedFigure(row, labels[row.cell], _in_words(row.figure), _in_words(now[row.cell]))
        for row in sorted(outdated_attachments(activity, period), key=lambda row: row.cell)
        if row.cell in labels
    ]


def _in_words(figure: str) -> str:
    value, _space, unit = figure.partition(" ")
    return formats.amount(formats.measured(Decimal(value)), unit)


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
