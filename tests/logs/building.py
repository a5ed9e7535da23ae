"""Logs for tests, made through the same actions as the pages."""

from datetime import date

from methodologies import logs
from methodologies.engine.cells import SeriesKey
from tests import factories
from tgo_portal.logs.actions.logs import change_settings, declare_complete, set_method
from tgo_portal.logs.actions.rows import RowToSave, save_rows

END_OF_2024 = date(2024, 12, 31)


def make_log(activity, parameter, method, *, item="", units=None, settings=None, until=None):
    user = factories.developer_of(activity.project)
    log = set_method(activity=activity, series=SeriesKey(parameter, item), method=method, user=user)
    if units or settings:
        change_settings(log=log, units=units or log.units, settings=settings or {}, user=user)
    declare_complete(log=log, until=until, user=user)
    return log


def add(log, *rows, **options):
    """Each row is written as in a case file."""
    parsed = [RowToSave(logs.read_row(log.setup, row)) for row in rows]
    user = factories.developer_of(log.activity.project)
    return save_rows(log=log, rows=parsed, user=user, **options)


def correct(row, reason="", **cells):
    written = logs.write_row(row.log.definition, row.parsed) | cells
    return add(row.log, written, reason=reason)[0]


def readings(period, parameter):
    rows = period.readings.filter(parameter=parameter).order_by("slot")
    return {reading.slot: reading.value for reading in rows}
