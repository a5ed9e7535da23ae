"""Enough of a live dossier to explain one step, without reading all the rows of a long log."""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from methodologies import Result, calculate
from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.trace import Step, input_key
from tgo_portal.calculation.cases.building import CaseBuilder, CaseData
from tgo_portal.calculation.cases.logs import case_log
from tgo_portal.calculation.log_rows import row_key
from tgo_portal.calculation.totals.cache import abridged_records
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.logs.models import Log
from tgo_portal.logs.months import SHORT_LOG_ROWS, affected_days
from tgo_portal.logs.queries import live_rows, logs_in_use
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .building import activity_record
from .partial import PartialDossier
from .records import ActivityRecord, Dossier
from .supporting_records import with_supporting_records


class _LogDays(NamedTuple):
    """The days of one log that a page shows."""

    log: Log
    days: Period


def dossier_for_step(period: MonitoringPeriod, activity: Activity | None, key: str) -> Dossier:
    """Calculate only the step's own activity. The top of the trace needs just any one's words."""
    published = PublishedFactors.now()
    if activity:
        records = _records(ActivityPeriod(period, activity), key, published)
    else:
        first = period.activities.all()[:1]
        records = abridged_records([ActivityPeriod(period, one) for one in first], published)
    return PartialDossier.of(period, period.site_names(), records, published)


def _records(
    place: ActivityPeriod, key: str, published: PublishedFactors
) -> tuple[ActivityRecord, ...]:
    """Calculate from the logs' stored months, reading only the rows that this step needs."""
    period, activity = place
    is_short = sum(activity.logs.values_list("row_count", flat=True)) <= SHORT_LOG_ROWS
    case = CaseBuilder([place]).case(place, published, with_rows=is_short)
    record = activity_record(activity, case)
    if _shows_no_input(record.result.steps, key):
        return (record,)
    if is_short:
        return with_supporting_records(period, {activity: record})
    row_days = Period(place.span.start, place.span.start)
    if shown := _days_shown(activity, place.span, key):
        record = replace(record, result=_with_rows(record.result, record.case, shown))
        row_days = shown.days
    return with_supporting_records(period, {activity: record}, row_days)


def _shows_no_input(steps: Mapping[str, Step], key: str) -> bool:
    """Whether the step and all its parts are worked out, and so have no notes and no evidence."""
    term = steps[key].term if key in steps else None
    return term is not None and all(steps[part].term for part in term.keys(taken_only=True))


def _days_shown(activity: Activity, period: Period, key: str) -> _LogDays | None:
    for log in logs_in_use(activity).values():
        days = _month_of_reading(log, period, key) or _months_of_row(log, key)
        if days and days.start <= period.end and days.end >= period.start:
            return _LogDays(log, Period(max(days.start, period.start), min(days.end, period.end)))
    return None


def _month_of_reading(log: Log, period: Period, key: str) -> Period | None:
    for month in period.months:
        if any(key == input_key(*series, month) for series in log.fed_series):
            return Period(month.first_day, month.last_day)
    return None


def _months_of_row(log: Log, key: str) -> Period | None:
    row_id = key.removeprefix(row_key(log.parameter, log.item, ""))
    if row_id == key or not row_id.isdecimal() or len(row_id) > 18:
        return None
    row = live_rows(log).filter(pk=int(row_id)).first()
    return affected_days(log, [row.parsed]) if row else None


def _with_rows(result: Result, case: CaseData, shown: _LogDays) -> Result:
    """Calculate those days alone with the log, and put its workings into the period's result."""
    dates = {"start": shown.days.start.isoformat(), "end": shown.days.end.isoformat()}
    fed = shown.log.fed_series
    values = [value for value in case["values"] if Cell.of_value(value).series not in fed]
    logs = [case_log(shown.log, shown.days)]
    part = calculate(case | {"period": dates, "values": values, "logs": logs}, provisional=True)
    steps = dict(result.steps)
    for key, step in part.steps.items():
        if step.from_log and key in steps and _agree(step, steps[key]):
            steps[key] = replace(steps[key], from_log=step.from_log)
    return replace(result, steps=steps, logs=part.logs, rulings=part.rulings)


def _agree(derived: Step, stored: Step) -> bool:
    """A typed reading may stand where the log has no row, and must not be shown as the log's."""
    one, other = derived.value, stored.value
    if not isinstance(one, Decimal) or not isinstance(other, Decimal):
        return False
    return stored.origin is derived.origin and math.isclose(one, other, rel_tol=1e-12)
