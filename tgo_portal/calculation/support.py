"""What supports an activity's figures, as records for the dossier."""

from collections.abc import Sequence
from dataclasses import replace

from tgo_portal.monitoring.models import MonitoringPeriod

from .dossier import ActivityRecord, Place


def with_support(
    period: MonitoringPeriod, records: Sequence[ActivityRecord]
) -> tuple[ActivityRecord, ...]:
    notes = list(period.notes.order_by("parameter", "item", "slot"))
    return tuple(
        replace(
            record,
            notes=tuple(
                (Place(note.parameter, note.item, note.slot), note.text)
                for note in notes
                if note.activity_id == record.id
            ),
        )
        for record in records
    )
