"""An activity's logs as a case has them, each with the rows that bear on the period."""

from datetime import timedelta
from typing import Any

from methodologies.engine.period import Period
from methodologies.logs import write_row
from methodologies.logs.common import COMPLETE_UNTIL
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import bearing_rows, logs_in_use, parsed_rows
from tgo_portal.projects.models import Activity


def case_logs(activity: Activity, period: Period) -> list[dict[str, Any]]:
    return [case_log(log, period) for log in logs_in_use(activity).values()]


def case_log(log: Log, period: Period) -> dict[str, Any]:
    rows = parsed_rows(log, bearing_rows(log, period).order_by("day", "time", "pk"))
    optional = {"item": log.item, "units": log.units, "settings": _settings(log, period)}
    return {
        "method": log.method,
        "parameter": log.parameter,
        **{key: value for key, value in optional.items() if value},
        "rows": [write_row(log.definition, row) for row in rows],
    }


def _settings(log: Log, period: Period) -> dict[str, str]:
    """Keep the date of completeness within the period, so that moving it on changes no old case."""
    settings: dict[str, str] = dict(log.settings)
    if log.needs_completeness:
        incomplete = log.incomplete_days(period)
        until = incomplete.start - timedelta(days=1) if incomplete else period.end
        settings[COMPLETE_UNTIL.key] = until.isoformat()
    return settings
