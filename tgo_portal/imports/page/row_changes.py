"""The stored rows that a file has changed or no longer has, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from methodologies.logs import ParsedRow
from tgo_portal.core import formats
from tgo_portal.imports.descriptions import series_label
from tgo_portal.imports.plans.plan import Plan
from tgo_portal.logs.models import Log

from .position import CellLink, link_to

MOST_LISTED = 100


class RowChange(NamedTuple):
    series: str  # empty if the file feeds one log only
    old: str
    new: str = ""
    link: CellLink | None = None


def changed_rows(plan: Plan) -> Iterator[RowChange]:
    for planned in plan.logs:
        for position, old, new in planned.comparison.changed[:MOST_LISTED]:
            link = link_to(plan.file, planned.places[position])
            when = "" if _when(old) == _when(new) else f"{_when(new)}: "
            figures = when + _numbers(planned.log, new)
            yield RowChange(_series(plan, planned.log), _row(planned.log, old), figures, link)


def gone_rows(plan: Plan) -> Iterator[RowChange]:
    for planned in plan.logs:
        for old in planned.comparison.gone[:MOST_LISTED]:
            yield RowChange(_series(plan, planned.log), _row(planned.log, old))


def _series(plan: Plan, log: Log) -> str:
    return formats.say(series_label(*log.series)) if len(plan.logs) > 1 else ""


def _row(log: Log, row: ParsedRow) -> str:
    return f"{_when(row)}: {_numbers(log, row)}"


def _when(row: ParsedRow) -> str:
    days = " – ".join(map(formats.day, dict.fromkeys([row.day, row.end])))
    return " ".join(filter(None, [days, row.time, row.ref]))


def _numbers(log: Log, row: ParsedRow) -> str:
    columns = (column for column in log.definition.number_columns if column.key in row.numbers)
    return ", ".join(
        f"{formats.exact(row.numbers[column.key])} {formats.unit(log.unit_of(column))}".strip()
        for column in columns
    )
