"""Adding the notes, evidence and meters that support each activity to its record."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.db.models import Prefetch, Q

from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.core.formats import in_both_languages
from tgo_portal.evidence.choices import SetupChoice, choices_of
from tgo_portal.evidence.models import (
    Attachment,
    Calibration,
    Evidence,
    LayoutDescription,
    Meter,
    ProjectDocument,
    still_covers,
)
from tgo_portal.evidence.queries import cells_of, documents_of
from tgo_portal.evidence.support import reading_figure
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.monitoring.practices import PracticeWords, StatedPractices
from tgo_portal.projects.models import Activity

from .log_evidence import log_supports
from .records import (
    ActivityRecord,
    CalibrationRecord,
    ChoiceRecord,
    DocumentRecord,
    EvidenceRecord,
    MeterRecord,
    PracticeRecord,
    PredecessorRecord,
)

CellsByActivity = Mapping[int, set[Cell]]  # by activity


def with_supporting_records(
    period: MonitoringPeriod,
    records: Mapping[Activity, ActivityRecord],
    row_days: Period | None = None,
) -> tuple[ActivityRecord, ...]:
    """Add notes, evidence and meters to the records, in a fixed number of queries.

    What supports a source that is no longer declared stays stored, but is not cited. With
    `row_days`, the evidence of single log rows is that of those days only.
    """
    activities, ids = list(records), [activity.pk for activity in records]
    cells = {activity.pk: cells_of(activity, period) for activity in activities}
    choices = {activity.pk: choices_of(activity, period.span) for activity in activities}
    stated, codes = StatedPractices(period), {one.pk: one.code for one in activities}
    notes, evidence, meters = (
        _notes(period, ids),
        _evidence(_attached(period, cells, choices), activities, row_days or period.span),
        _meters(period, activities),
    )
    predecessors = Activity.predecessors_of(activities)
    return tuple(
        replace(
            record,
            continues=tuple(map(_predecessor, predecessors[record.id])),
            is_partial=record.result.period != period.span,
            notes=tuple(notes[record.id]),
            evidence=tuple(evidence[record.id]),
            meters=tuple(meters[record.id]),
            practices=_practices(record, stated.of_site(codes[record.id], record.id)),
            choices=tuple(
                ChoiceRecord(cell=choice.cell, label=choice.label, answer=choice.answer)
                for choice in choices[record.id]
                if not choice.is_default
            ),
        )
        for record in records.values()
    )


def document_records(period: MonitoringPeriod) -> tuple[DocumentRecord, ...]:
    return tuple(
        DocumentRecord(
            kind=document.kind,
            label=in_both_languages(ProjectDocument.Kind(document.kind).label),
            file=_file(document.evidence),
        )
        for document in documents_of(period.project_id)
    )


def _predecessor(activity: Activity) -> PredecessorRecord:
    assert activity.last_day is not None
    return PredecessorRecord(id=activity.pk, version=activity.version, last_day=activity.last_day)


def _practices(
    record: ActivityRecord, stated: Mapping[str, PracticeWords]
) -> tuple[PracticeRecord, ...]:
    cited = stated.keys() & record.result.quantities.keys()
    return tuple(PracticeRecord(name, *stated[name]) for name in sorted(cited))


def _notes(period: MonitoringPeriod, ids: list[int]) -> dict[int, list[tuple[Cell, str]]]:
    found = defaultdict(list)
    for note in period.notes.filter(activity__in=ids).order_by("parameter", "item", "slot"):
        found[note.activity_id].append((Cell(note.parameter, note.item, note.slot), note.text))
    return found


def _attached(
    period: MonitoringPeriod, cells: CellsByActivity, choices: Mapping[int, list[SetupChoice]]
) -> dict[tuple[int, int], "_Supported"]:
    """Sort each file's cells and choices into those that it covers and those that have changed."""
    figures = {(pk, one.cell): one.figure for pk, own in choices.items() for one in own}
    readings = period.readings.filter(activity__in=cells)
    for pk, value, unit, *cell in readings.values_list("activity", "value", "unit", *Cell._fields):
        figures[pk, Cell(*cell)] = reading_figure(value, unit)
    supports: dict[tuple[int, int], _Supported] = defaultdict(_Supported)
    rows = Attachment.objects.filter(Q(period=period) | Q(period=None), activity__in=cells)
    columns = ("activity", "evidence", "period", "figure", *Cell._fields)
    for pk, file, on_reading, given_for, *names in rows.order_by().values_list(*columns):
        cell = Cell(*names)
        if cell in cells[pk] if on_reading else (pk, cell) in figures:
            now, supported = figures.get((pk, cell), given_for), supports[pk, file]
            covers = still_covers(given_for, now, on_reading=bool(on_reading))
            (supported.cells if covers else supported.outdated).add(cell)
    return supports


def _evidence(
    supports: dict[tuple[int, int], "_Supported"], activities: Sequence[Activity], row_days: Period
) -> dict[int, list[EvidenceRecord]]:
    for activity in activities:
        for evidence_id, series, row_id, outdated in log_supports(
            activity, activity.days_in(row_days)
        ):
            if series:
                supports[activity.pk, evidence_id].cells.add(series)
            elif outdated:
                supports[activity.pk, evidence_id].outdated.add(outdated)
            else:
                supports[activity.pk, evidence_id].row_ids.add(row_id)
    files = Evidence.objects.in_bulk({evidence_id for _activity, evidence_id in supports})
    found, layouts = defaultdict(list), _layouts(activities)
    for (activity_id, evidence_id), supported in sorted(supports.items()):
        layout = tuple(layouts[activity_id, evidence_id])
        record = replace(
            _file(files[evidence_id], supported.cells),
            layout=layout,
            outdated=tuple(sorted(supported.outdated)),
        )
        found[activity_id].append(replace(record, rows=tuple(sorted(supported.row_ids, key=int))))
    return found


def _layouts(activities: Sequence[Activity]) -> dict[tuple[int, int], list[Text]]:
    """Say how each imported file was read, by activity and file. One may have been read twice."""
    found: dict[tuple[int, int], list[Text]] = defaultdict(list)
    for description in LayoutDescription.objects.filter(activity__in=activities):
        sentences = found[description.activity_id, description.evidence_id]
        if description.texts != sentences[-len(description.texts) :]:
            sentences += description.texts
    return found


@dataclass
class _Supported:
    cells: set[Cell] = field(default_factory=set)
    outdated: set[Cell] = field(default_factory=set)
    row_ids: set[str] = field(default_factory=set)


def _file(evidence: Evidence, supports: Iterable[Cell] = ()) -> EvidenceRecord:
    return EvidenceRecord(
        id=evidence.pk,
        name=evidence.name,
        sha256=evidence.sha256,
        size=evidence.size,
        description=evidence.description,
        supports=tuple(sorted(supports)),
        kind=evidence.kind,
    )


def _meters(
    period: MonitoringPeriod, activities: Sequence[Activity]
) -> dict[int, list[MeterRecord]]:
    """List each activity's meters that were in service in the period, once for each series."""
    calibrations = Prefetch("calibrations", Calibration.objects.select_related("certificate"))
    by_id = {activity.pk: activity for activity in activities}
    meters = Meter.objects.filter(activity__in=by_id)
    serving = meters.exclude(installed_on__gt=period.end).exclude(removed_on__lt=period.start)
    found: dict[int, list[MeterRecord]] = defaultdict(list)
    for meter in serving.prefetch_related(calibrations):
        meter.activity = by_id[meter.activity_id]  # whose set-up is loaded
        days = meter.activity.days_in(period.span)
        if (meter.installed_on or days.end) <= days.end and (
            meter.removed_on or days.start
        ) >= days.start:
            found[meter.activity_id] += [_meter(meter, one.cell()) for one in meter.measured_series]
    return found


def _meter(meter: Meter, measures: Cell) -> MeterRecord:
    return MeterRecord(
        name=meter.name,
        serial=meter.serial,
        measures=measures,
        capacity_kw=meter.capacity_kw,
        installed_on=meter.installed_on,
        removed_on=meter.removed_on,
        id=meter.pk,
        maximum_error=meter.maximum_error,
        utility=meter.utility,
        calibrations=tuple(
            CalibrationRecord(
                calibrated_on=calibration.calibrated_on,
                valid_until=calibration.valid_until,
                certificate=_file(calibration.certificate) if calibration.certificate else None,
                error_found=calibration.error_found,
            )
            for calibration in meter.calibrations.all()
        ),
    )
