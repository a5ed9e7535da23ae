"""Saving a month's figures together with their photos."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from django.db import transaction

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.core.files import StoredFile
from tgo_portal.evidence.actions.attachments import attach, list_evidence_at
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.monitoring.activity_periods import ActivityPeriod


@transaction.atomic
def save_month(
    *,
    activity_period: ActivityPeriod,
    changes: Sequence[ReadingChange],
    seen: Mapping[Cell, Decimal | None],
    photos: Sequence[StoredFile],
    shown_cells: Sequence[Cell],
    user: User,
) -> None:
    """Save the figures and attach each photo to the cells that it shows: all of it, or none."""
    period, activity = activity_period
    save_readings(period=period, activity=activity, changes=changes, seen=seen, user=user)
    for photo in photos:
        evidence = list_evidence_at(activity=activity, file=photo, user=user)
        attach(evidence=evidence, activity=activity, period=period, cells=shown_cells, user=user)
