"""Naming the rows that differ between two copies of a case's logs, or of a trace's."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from methodologies import Result
from methodologies.engine.faults import series_name
from methodologies.engine.log_trace import TracedLog
from methodologies.engine.numbers import shorten

from .differences import Difference, Flat, between, written

_ABSENT = "—"


def of_cases(one: Mapping[str, Any], other: Mapping[str, Any]) -> Iterator[Difference]:
    """Compare the cases' logs. Either may have been edited into any shape."""
    logs = (_as_list(case.get("logs", [])) for case in (one, other))
    for ours, theirs in zip_longest(*logs, fillvalue={}):
        if ours != theirs:
            yield from _of_logs(_as_dict(ours), _as_dict(theirs))


def of_traces(one: Result, other: Result) -> Iterator[Difference]:
    """Compare the rows that two traces keep."""
    for ours, theirs in zip_longest(one.logs, other.logs):
        yield from _of_logs(_as_case_log(ours), _as_case_log(theirs))


def _as_case_log(log: TracedLog | None) -> dict[str, Any]:
    if log is None:
        return {}
    return {
        "parameter": log.parameter,
        "item": log.item,
        "method": log.method,
        "settings": {setting.key: setting.value for setting in log.settings},
        "units": {column.key: column.unit for column in log.columns if column.unit},
        "rows": [log.cells(position) for position in range(len(log.rows))],
    }


def _of_logs(one: dict[str, Any], other: dict[str, Any]) -> Iterator[Difference]:
    known = other or one
    series = shorten(series_name(str(known.get("parameter", "")), known.get("item", "")))
    for what, ours, theirs in between(_flat(one, without="rows"), _flat(other, without="rows")):
        yield f"{series} log {what}", ours, theirs
    rows = [_as_list(log.get("rows", [])) for log in (one, other)]
    if rows[0] != rows[1]:
        for ours_row, theirs_row in _paired(_not_in(*rows), _not_in(*reversed(rows))):
            yield from _of_rows(series, ours_row, theirs_row)


def _not_in(rows: Sequence[object], others: Sequence[object]) -> list[Flat]:
    extra = Counter(map(_canonical, rows)) - Counter(map(_canonical, others))
    return [_flat(_as_dict(json.loads(row))) for row in extra.elements()]


def _paired(ours: list[Flat], theirs: list[Flat]) -> Iterator[tuple[Flat, Flat]]:
    """Match rows by their id, or else by their reference and date. The rest stand alone."""
    waiting: dict[str, list[Flat]] = {}
    for row in reversed(theirs):
        waiting.setdefault(row.get("id") or _row_name(row), []).append(row)
    for row in ours:
        alike = waiting.get(row.get("id") or _row_name(row))
        yield row, alike.pop() if alike else {}
    yield from (({}, row) for rows in waiting.values() for row in rows)


def _of_rows(series: str, one: Flat, other: Flat) -> Iterator[Difference]:
    name = f"{series} row {_row_name(other or one)}"
    if one and other:
        yield from ((f"{name} {key}", ours, theirs) for key, ours, theirs in between(one, other))
    else:
        yield name, _numbers(one), _numbers(other)


def _row_name(row: Flat) -> str:
    day = shorten(row.get("date") or row.get("from", ""))
    return f"{day} ({shorten(row['ref'])})" if row.get("ref") else day


def _numbers(row: Flat) -> str:
    named = (f"{key} {row[key]}" for key in row if key not in ("date", "from", "ref", "note", "id"))
    return shorten(", ".join(named)) or _ABSENT


def _flat(data: dict[str, Any], without: str = "") -> Flat:
    return {key: written(value) for key, value in data.items() if key != without}


def _canonical(row: object) -> str:
    return json.dumps(row, sort_keys=True)


def _as_list(raw: object) -> list[Any]:
    return list(raw) if isinstance(raw, list | tuple) else [raw]


def _as_dict(raw: object) -> dict[str, Any]:
    return raw if isinstance(raw, dict) else {"value": raw}
