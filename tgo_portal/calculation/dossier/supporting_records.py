"""Adding the notes, evidence and meters that support each activity to its record."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from django.db.models import Prefetch, Q

from methodologies.engine.cells import Cell
from tgo_portal.evidence.models import Attachment, Calibration, Evidence, Meter
from tgo_portal.evidence.queries import cells_of
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .records import ActivityRecord, CalibrationRecord, EvidenceRecord, MeterRecord

CellsByActivity = Mapping[int, set[Cell]]  # by activity


def with_supporting_records(
    period: MonitoringPeriod, records: Sequence[ActivityRecord]
) -> tuple[ActivityRecord, ...]:
    """Add notes, evidence and meters to the records, in a fixed number of queries.

    What supports a source that is no longer declared stays stored, but is not cited.
    """
    activities = Activity.objects.filter(pk__in=[record.id for record in records])
    cells = {
        activity.pk: cells_of(activity, period) | cells_of(activity, None)
        for activity in activities.prefetch_related("fixed_values")
    }
    notes, evidence, meters = _notes(period), _evidence(period, cells), _meters(period, cells)
    return tuple(
        replace(
            record,
            notes=tuple(notes[record.id]),
            evidence=tuple(evidence[record.id]),
            meters=tuple(meters[record.id]),
        )
        for record in records
    )


def _notes(period: MonitoringPeriod) -> dict[int, list[tuple[Cell, str]]]:
    found = defaultdict(list)
    for note in period.notes.order_by("parameter", "item", "slot"):
        found[note.activity_id].append((Cell(note.parameter, note.item, note.slot), note.text))
    return found


def _evidence(period: MonitoringPeriod, cells: CellsByActivity) -> dict[int, list[EvidenceRecord]]:
    rows = Attachment.objects.filter(Q(period=period) | Q(period=None), activity__in=cells)
    supports: dict[tuple[int, Evidence], list[Cell]] = defaultdict(list)
    for row in rows.prefetch_related("evidence"):
        if row.cell in cells[row.activity_id]:
            supports[row.activity_id, row.evidence].append(Cell(*row.cell))
    found = defaultdict(list)
    for (activity_id, evidence), supported in supports.items():
        found[activity_id].append(_file(evidence, supported))
    return found


def _file(evidence: Evidence, supports: Iterable[Cell] = ()) -> EvidenceRecord:
    return EvidenceRecord(
        id=evidence.pk,
        name=evidence.name,
        sha256=evidence.sha256,
        size=evidence.size,
        description=evidence.description,
        supports=tuple(sorted(supports)),
    )


def _meters(period: MonitoringPeriod, cells: CellsByActivity) -> dict[int, list[MeterRecord]]:
    """List each activity's meters that were in service on any day of the period."""
    calibrations = Prefetch("calibrations", Calibration.objects.select_related("certificate"))
    meters = Meter.objects.filter(activity__in=cells)
    serving = meters.exclude(installed_on__gt=period.end).exclude(removed_on__lt=period.start)
    found = defaultdict(list)
    for meter in serving.prefetch_related(calibrations):
        if any(cell.series == (meter.parameter, meter.item) for cell in cells[meter.activity_id]):
            found[meter.activity_id].append(_meter(meter))
    return found


def _meter(meter: Meter) -> MeterRecord:
    return MeterRecord(
        name=meter.name,
        serial=meter.serial,
        measures=Cell(meter.parameter, meter.item),
        capacity_kw=meter.capacity_kw,
        installed_on=meter.installed_on,
        removed_on=meter.removed_on,
        calibrations=tuple(
            CalibrationRecord(
                calibrated_on=calibration.calibrated_on,
                valid_until=calibration.valid_until,
                certificate=_file(calibration.certificate) if calibration.certificate else None,
            )
            for calibration in meter.calibrations.all()
        ),
    )
