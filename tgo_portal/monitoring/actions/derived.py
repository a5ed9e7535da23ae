"""Replacing the readings that the portal derives, such as a log's."""

from collections.abc import Mapping

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

from .readings import check_not_history, write_readings


def replace_derived_readings(
    *,
    period: MonitoringPeriod,
    activity: Activity,
    stored: Mapping[Cell, Reading],
    wanted: Mapping[Cell, Reading],
    user: User | None,
    guard_history: bool,
) -> None:
    """Make `wanted` the activity's derived readings. The caller holds the project's lock.

    Those of a source that is no longer declared stay, as typed ones do, for the checks to see.
    """
    declared = activity.setup.declared_series
    changes: dict[Cell, Reading | None] = {
        cell: None
        for cell, reading in stored.items()
        if reading.derived_from and cell not in wanted and cell.series in declared
    }
    for cell, reading in wanted.items():
        if cell.series in declared and _content(reading) != _content(stored.get(cell)):
            changes[cell] = reading
    if not changes:
        return
    if guard_history:
        moved = [cell for cell, new in changes.items() if _value(new) != _value(stored.get(cell))]
        check_not_history(period, activity, moved)
    write_readings(period, activity, changes, stored, user)


def _value(reading: Reading | None) -> object:
    return reading and reading.value


def _content(reading: Reading | None) -> object:
    return reading and (reading.value, reading.unit, reading.derived_from, reading.log_has_evidence)
