"""The warning that a meter's daily record lacks days, which its months then count as 0."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext_lazy as _
from xlsxwriter.utility import xl_cell_to_rowcol

from methodologies.engine.cells import Slot
from methodologies.engine.log_trace import TracedLog
from methodologies.engine.requirements import Series
from tgo_portal.monitoring.models import FROM_A_LOG

from .activities import CheckedActivity
from .problems import CheckProblem, months, words

# What flows through a meter every day. Loads, trips and fills of fuel rightly skip days.
_METERED = {"kWh", "MWh", "MJ", "m3", "tCH4"}
_DAILY = 1 / 2  # with more of its days than this, a record is a daily one
_RANGE = re.compile(r"([A-Z]{1,3}[0-9]+):([A-Z]{1,3}[0-9]+)$")


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for series in checked.series.values():
        if series.parameter.monthly and series.parameter.unit in _METERED:
            recorded = _days_in_sheets(checked, series) | _days_in_log(checked, series)
            if lacking := _lacking(checked, recorded):
                yield _warning(checked, series, recorded, lacking)


def _days_in_log(checked: CheckedActivity, series: Series) -> dict[Slot, int]:
    """Count the days that have a row, in each month that is a log's rows added up."""
    log = checked.logs.get(series.key)
    if log is None or not log.adds_rows:
        return {}
    days: dict[str, set[str]] = defaultdict(set)
    for traced in checked.record.result.logs:
        if (traced.parameter, traced.item) == series.key:
            for written in _dates(traced):
                days[written[:7]].add(written)
    readings = checked.own_readings(series)
    return {r.slot: len(days[r.slot]) for r in readings if r.derived_from in FROM_A_LOG}


def _dates(log: TracedLog) -> set[str]:
    columns = [n for n, column in enumerate(log.columns) if column.kind == "date"]
    return {row[column][:10] for column in columns for row in log.rows}


def _days_in_sheets(checked: CheckedActivity, series: Series) -> dict[Slot, int]:
    """Count the most days that each month can have, if an import added it up from a range."""
    found = {}
    for reading in checked.own_readings(series):
        if not reading.derived_from and (cells := _RANGE.search(reading.source)):
            (top, left), (bottom, right) = map(xl_cell_to_rowcol, cells.groups())
            size = (abs(bottom - top) + 1) * (abs(right - left) + 1)
            found[reading.slot] = min(size, checked.span.days_of_month(reading.slot))
    return found


def _lacking(checked: CheckedActivity, recorded: Mapping[Slot, int]) -> dict[Slot, int]:
    """Return how many days each month lacks, or nothing if the record is not a daily one."""
    days = {slot: checked.span.days_of_month(slot) for slot in sorted(recorded)}
    if sum(recorded.values()) <= _DAILY * sum(days[slot] for slot in days if recorded[slot]):
        return {}
    return {slot: days[slot] - recorded[slot] for slot in days if recorded[slot] < days[slot]}


def _warning(
    checked: CheckedActivity,
    series: Series,
    recorded: Mapping[Slot, int],
    lacking: Mapping[Slot, int],
) -> CheckProblem:
    message = _(
        "{series} is recorded daily, but {count} of the days in {months} have no figure and "
        "count as 0. Add them, or say why there was nothing to record."
    )
    count = f"{sum(lacking.values()):,}"
    said = words(message, series=checked.label_of(series), count=count, months=months(lacking))
    readings, log = checked.readings(series), checked.logs.get(series.key)
    a_day = sum((readings[slot] for slot in recorded), Decimal(0)) / sum(recorded.values())
    warning = checked.about_cells("days_missing", said, series, lacking)
    return replace(
        warning,
        url=log.get_absolute_url() if log else warning.url,
        instead={series.cell(slot): readings[slot] + a_day * n for slot, n in lacking.items()},
        topics=frozenset(lacking),
    )
