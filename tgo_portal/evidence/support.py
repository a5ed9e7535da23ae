"""How well a figure is supported: by a source document, by a transcription, or no longer."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from decimal import Decimal
from enum import StrEnum

from methodologies.engine.cells import Cell, SeriesKey, Slot
from methodologies.engine.numbers import plain
from tgo_portal.evidence.file_types import EvidenceKind
from tgo_portal.monitoring.models import DerivedFrom, MonitoringPeriod
from tgo_portal.projects.models import Activity

from .choices import choices_of
from .models import Attachment, Evidence, still_covers


class Support(StrEnum):
    SOURCE = "source"
    TRANSCRIPTION = "transcription"
    OUTDATED = "outdated"  # the figure has changed since its file was attached
    NONE = "none"


def reading_figure(value: Decimal, unit: str) -> str:
    """Write a reading as an attachment keeps it."""
    return f"{plain(value)} {unit}"


def current_figures(activity: Activity, period: MonitoringPeriod | None) -> dict[Cell, str]:
    """Return what each cell of the period now holds or, with no period, each choice."""
    if period is None:
        return {choice.cell: choice.figure for choice in choices_of(activity)}
    rows = period.readings.filter(activity=activity).values_list("value", "unit", *Cell._fields)
    return {Cell(*cell): reading_figure(value, unit) for value, unit, *cell in rows}


def reading_support(
    period: MonitoringPeriod, activities: Iterable[Activity]
) -> dict[int, dict[Cell, Support]]:
    """Say how each cell that has any evidence is supported, by the activity's id."""
    by_id = {activity.pk: activity for activity in activities}
    figures, files = {}, defaultdict(list)
    readings = period.readings.filter(activity__in=by_id).values_list(
        "activity_id", "value", "unit", "derived_from", "log_has_evidence", *Cell._fields
    )
    for pk, value, unit, derived_from, log_has_evidence, *cell in readings:
        place = pk, Cell(*cell)
        figures[place] = reading_figure(value, unit)
        # A derived reading rests on its log's evidence, and a count of calendar days on nothing.
        if log_has_evidence or derived_from == DerivedFrom.CALENDAR:
            files[place].append((False, True))
    if files:
        files.update(_weakly_supported(period, by_id, files))
    is_open = period.is_open
    rows = period.attachments.filter(activity__in=by_id).order_by()
    for pk, kind, figure, *cell in rows.values_list(
        "activity_id", "evidence__kind", "figure", *Cell._fields
    ):
        # With no figure in a closed period, it was submitted before the two kinds were told apart.
        transcribed = kind == EvidenceKind.TRANSCRIPTION and bool(figure or is_open)
        place = pk, Cell(*cell)
        files[place].append((transcribed, figure in ("", figures.get(place, figure))))
    found: dict[int, dict[Cell, Support]] = {pk: {} for pk in by_id}
    for (pk, supported), own in files.items():
        found[pk][supported] = best_support(own)
    return found


def best_support(files: Iterable[tuple[bool, bool]]) -> Support:
    """Judge a figure by whether each of its files is a transcription, and still covers it."""
    found = set(files)
    if (False, True) in found:
        return Support.SOURCE
    if (False, False) in found:  # a bill that disagrees matters more than a sheet that agrees
        return Support.OUTDATED
    if (True, True) in found:
        return Support.TRANSCRIPTION
    return Support.OUTDATED if found else Support.NONE


def _weakly_supported(
    period: MonitoringPeriod, activities: dict[int, Activity], derived: Container[tuple[int, Cell]]
) -> dict[tuple[int, Cell], list[tuple[bool, bool]]]:
    """Find the derived readings that have a row whose evidence is transcribed or outdated."""
    found = {place: [(True, True)] for place in _transcribed_months(period, activities)}
    if period.is_open:  # a log goes on changing after its period is submitted
        found |= {place: [(False, False)] for place in _corrected_months(period, activities)}
    return {place: files for place, files in found.items() if place in derived}


def _corrected_months(
    period: MonitoringPeriod, activities: dict[int, Activity]
) -> Iterator[tuple[int, Cell]]:
    """Yield the cells that count a row which was corrected after its evidence was attached."""
    months = Activity.objects.filter(
        pk__in=activities,
        logs__months__period=period,
        logs__months__rows_with_outdated_evidence__gt=0,
    ).values_list("pk", "logs__parameter", "logs__item", "logs__method", "logs__months__slot")
    for pk, name, item, method, month in months:
        if activities[pk].setup.log_methods.get(SeriesKey(name, item)) == method:
            yield from _fed_cells(activities[pk], Cell(name, item, Slot(month)))


def _fed_cells(activity: Activity, cell: Cell) -> Iterator[tuple[int, Cell]]:
    """Yield a log's own cell and, for a herd, that of its days in the pens."""
    yield activity.pk, cell
    parameter = activity.methodology.parameters.get(cell.parameter)
    if parameter is not None and parameter.mean_over_days is not None:
        yield activity.pk, Cell(parameter.mean_over_days.name, cell.item, cell.slot)


def _transcribed_months(
    period: MonitoringPeriod, activities: dict[int, Activity]
) -> Iterator[tuple[int, Cell]]:
    """Yield the cells in whose month a log has a row that rests on a transcription alone."""
    files = Evidence.objects.filter(project=period.project_id)
    transcriptions = set(files.filter(kind=EvidenceKind.TRANSCRIPTION).values_list("pk", flat=True))
    if not transcriptions:
        return
    sources = files.exclude(kind=EvidenceKind.TRANSCRIPTION)
    on_whole_logs = sources.filter(log_attachments__isnull=False, log_attachments__row=None)
    supported_logs = set(on_whole_logs.values_list("log_attachments__log", flat=True))
    months = Activity.objects.filter(pk__in=activities, logs__months__period=period).values_list(
        *("pk", "logs__pk", "logs__parameter", "logs__item"),
        *("logs__months__slot", "logs__months__source_files"),
    )
    for pk, log_id, name, item, month, source_files in months:
        if log_id not in supported_logs and transcriptions.intersection(source_files):
            yield from _fed_cells(activities[pk], Cell(name, item, Slot(month)))


def outdated_attachments(activity: Activity, period: MonitoringPeriod | None) -> list[Attachment]:
    """List the attachments whose figure has changed since they were made."""
    figures = current_figures(activity, period)
    rows = activity.attachments.filter(period=period)
    changed = [
        pk
        for pk, given_for, *cell in rows.values_list("pk", "figure", *Cell._fields)
        if not still_covers(given_for, figures.get(Cell(*cell), given_for), on_reading=bool(period))
    ]
    return list(rows.filter(pk__in=changed).select_related("evidence")) if changed else []
