"""Adding a file's readings to a case."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from methodologies import Fault, Notice, Refused, catalogue
from methodologies.engine import messages
from methodologies.engine.case import Case, read_case
from methodologies.engine.faults import series_name
from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Kind
from methodologies.engine.text import Text

from .cells import place
from .pipeline import no_table, read
from .rows import NOTE
from .scope import Key, Scope
from .understanding import Reading, Understanding

IGNORED = Text(
    "“{header}” ({place}) was not read. {reason}", "ไม่ได้อ่าน “{header}” ({place}) {reason}"
)
NONE_INSIDE = Text(
    "The file's readings are from {first} to {last}, all outside the period.",
    "ค่าตรวจวัดในไฟล์เป็นของ {first} ถึง {last} ซึ่งอยู่นอกช่วงติดตามผลทั้งหมด",
)


def add_readings(
    case: dict[str, Any], content: bytes, filename: str
) -> tuple[dict[str, Any], list[Notice]]:
    """The case with the file's readings in place of any for the same series and month.

    Raises Refused for a faulty file, and for one that the browser would ask a question about.
    """
    known = read_case(case, catalogue.find)
    scope = Scope(known.methodology, known.period, _series(known))
    found = read(content, scope)
    if faults := found.obstacles or _nothing_read(found, scope, known):
        raise Refused(faults)
    values = case.get("values", [])
    if not isinstance(values, list):
        raise Refused(known.faults)
    replaced = {reading[:3] for reading in found.readings}
    kept = [value for value in values if _identity(value) not in replaced]
    name = shorten(PurePath(filename).name)
    added = [_value(reading, name) for reading in found.readings]
    return case | {"values": kept + added}, _notices(found)


def _series(case: Case) -> dict[Key, str]:
    """The items that the case names for each parameter or for its like, as NCV does for fuels."""
    series = {}
    for parameter in case.methodology.parameters.values():
        alike = [
            other.name
            for other in case.methodology.parameters.values()
            if other is parameter or (parameter.per is not None and other.per is parameter.per)
        ]
        for item in (item for name in alike for item in case.values.get(name, {})):
            series[parameter.name, item] = ""
    return series


def _nothing_read(found: Understanding, scope: Scope, case: Case) -> list[Fault]:
    if found.readings:
        return []
    if not found.outside:
        problem = no_table(scope)
        return [Fault(problem.code, problem.message)]
    if any(case.methodology.parameters[name].kind is Kind.SUM for name in case.values):
        return []
    slots = sorted(slot for slots in found.outside.values() for slot in slots)
    return [Fault("outside_period", NONE_INSIDE.format(first=slots[0], last=slots[-1]))]


def _identity(value: object) -> tuple[str, ...]:
    if not isinstance(value, Mapping):
        return ()
    parts = value.get("parameter"), value.get("item"), value.get("month") or value.get("year")
    return tuple(str(part or "").strip() for part in parts)


def _value(reading: Reading, filename: str) -> dict[str, str]:
    value = {
        "parameter": reading.parameter,
        "item": reading.item,
        "month" if "-" in reading.slot else "year": reading.slot,
        "value": plain(reading.value),
        "unit": reading.unit,
        "source": f"{filename}, {place(shorten(reading.sheet), reading.cell)}",
    }
    return {key: text for key, text in value.items() if text}


def _notices(found: Understanding) -> list[Notice]:
    ignored = [
        IGNORED.format(header=shorten(column.header), place=column.place, reason=column.reason)
        for column in found.columns.values()
        if column.target is None
    ]
    notices = [*found.notices, *(Notice("ignored_column", message) for message in ignored)]
    for row in (row for row in found.skipped if row.reason == NOTE):
        message = IGNORED.format(header=row.label, place=row.place, reason=row.reason)
        notices.append(Notice("ignored_row", message))
    for key, slots in sorted(found.outside.items()):
        listed = ", ".join(sorted(slots)) if len(slots) <= 24 else f"{min(slots)} … {max(slots)}"
        message = messages.OUTSIDE_PERIOD.format(name=series_name(*key), slots=listed)
        notices.append(Notice("outside_period", message, *key))
    return notices
