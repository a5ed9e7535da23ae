"""Reading a case in the public format, checking it, and indexing its values."""

import difflib
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from . import estimates, given_values, messages, meter_errors
from .cells import Cell, SeriesKey, Slot
from .estimates import SeriesEstimates
from .faults import Fault, Invalid, Notice, Refused
from .given_values import GivenValue
from .log_trace import TracedLog
from .meter_errors import MeterError
from .methodology import Methodology
from .numbers import shorten
from .parameters import YES_NO, Kind, Parameter
from .period import Period
from .revisions import CURRENT_RULES
from .text import Text, day_text, joined, slot_text

FORMAT = 1
LONGEST_PERIOD_YEARS = 30

_KEYS = {
    "format",
    "name",
    "methodology",
    "version",
    "period",
    "forecast",
    "options",
    "sources",
    "values",
    "logs",
    "estimates",
    "meter_errors",
}
_DATE = re.compile(r"[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}")
# Lies after every value, so that a case whose period is refused has its other faults named too.
_NO_PERIOD = Period(date.max, date.max)

Finder = Callable[[object, object], Methodology]


@dataclass
class Case:
    methodology: Methodology
    period: Period
    name: str = ""
    options: dict[str, str | None] = field(default_factory=dict)  # None: the choice was refused
    # Parameter, then item, then slot. A declared source is an item, perhaps with no slot yet.
    values: dict[str, dict[str, dict[Slot, GivenValue]]] = field(default_factory=dict)
    logs: list[TracedLog] = field(default_factory=list)
    gaps: dict[Cell, Text] = field(default_factory=dict)  # why a log does not give a month
    estimates: dict[SeriesKey, SeriesEstimates] = field(default_factory=dict)
    meter_errors: dict[SeriesKey, list[MeterError]] = field(default_factory=dict)
    # Whether each of those series is raised or lowered. Calculating the case decides it.
    raised_by_error: dict[SeriesKey, bool] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    rules: int = CURRENT_RULES  # the revision of the rules to calculate it under
    forecast: bool = False


LogReader = Callable[[Case, Sequence[object]], None]


def read_case(data: object, find: Finder, read_logs: LogReader | None = None) -> Case:
    """Read as much of the case as possible, and keep its faults on it so that all are named at
    once. Its logs are left unread without `read_logs`, which a case to be calculated needs.
    """
    if not isinstance(data, Mapping):
        raise Refused([Fault("not_object", messages.NOT_OBJECT.format(key="case"))])
    faults = unknown_keys(data, _KEYS)
    methodology = period = None
    if shorten(data.get("format", FORMAT)) != str(FORMAT):
        message = messages.UNKNOWN_FORMAT.format(format=shorten(data["format"]))
        raise Refused([Fault("unknown_format", message, "format")])
    with _noting(faults, "methodology"):
        methodology = find(data.get("methodology"), data.get("version"))
    with _noting(faults, "period"):
        period = _read_period(data.get("period"), faults)
    if methodology is None:
        raise Refused(faults)
    case = Case(methodology, period or _NO_PERIOD, faults=faults)
    _read_contents(case, data)
    if read_logs:
        with _noting(faults, "logs"):
            read_logs(case, as_sequence(data.get("logs", []), "logs"))
    if period is None:
        raise Refused(faults)
    if case.forecast:
        faults += _logs_with_yearly_quantities(case)
    _read_estimates(case, data)
    _read_meter_errors(case, data)
    return case


def _read_contents(case: Case, data: Mapping[str, object]) -> None:
    faults = case.faults
    with _noting(faults, "name"):
        case.name = given_values.read_words(data.get("name"), "name")
    with _noting(faults, "forecast"):
        case.forecast = given_values.read_choice(data.get("forecast", False), YES_NO) == "true"
    with _noting(faults, "options"):
        _read_options(case, as_mapping(data.get("options", {}), "options"))
    with _noting(faults, "sources"):
        for raw in as_sequence(data.get("sources", []), "sources"):
            _read_source(case, as_mapping(raw, "sources"))
    with _noting(faults, "values"):
        _read_values(case, as_sequence(data.get("values", []), "values"))


def _logs_with_yearly_quantities(case: Case) -> Iterator[Fault]:
    for log in case.logs:
        slots = case.values.get(log.parameter, {}).get(log.item, {})
        is_sum = case.methodology.parameters[log.parameter].adds_up
        if is_sum and not all(slot.is_month for slot in slots):
            yield Fault("twice", messages.LOG_AND_FORECAST, log.parameter, log.item)


def _read_period(raw: object, faults: list[Fault], key: str = "period") -> Period | None:
    ends = as_mapping(raw, key)
    faults += unknown_keys(ends, {"start", "end"}, key)
    days = []
    for end in ("start", "end"):
        with _noting(faults, f"{key} {end}"):
            days.append(_read_date(ends.get(end)))
    if len(days) < 2:
        return None
    first, last = days
    if last < first:
        raise Invalid(
            "bad_period",
            messages.END_BEFORE_START.format(start=day_text(first), end=day_text(last)),
        )
    if (last.year - LONGEST_PERIOD_YEARS, last.month, last.day) >= first.timetuple()[:3]:
        raise Invalid("bad_period", messages.TOO_LONG)
    return Period(first, last)


def _read_date(raw: object) -> date:
    if _DATE.fullmatch(written := shorten(raw)):
        given_values.check_era(int(written[:4]))
        with suppress(ValueError):
            return date.fromisoformat(written)
    raise Invalid("bad_date", messages.BAD_DATE.format(date=shorten(raw or "")))


def _read_options(case: Case, chosen: Mapping[str, object]) -> None:
    known = case.methodology.options
    for name, raw in chosen.items():
        with _noting(case.faults, shorten(name)):
            if name not in known:
                message = messages.UNKNOWN_OPTION.format(code=case.methodology.code)
                raise Invalid("unknown_option", _suggest(message, name, known))
            case.options[name] = None
            case.options[name] = given_values.read_choice(raw, known[name].choices)


def _read_source(case: Case, raw: Mapping[str, object]) -> None:
    name = shorten(raw.get("parameter"))
    case.faults += unknown_keys(raw, {"parameter", "item"}, name)
    with _noting(case.faults, name):
        parameter = find_parameter(case, raw.get("parameter"))
        item = given_values.read_item(parameter, raw.get("item"))
        case.values.setdefault(parameter.name, {}).setdefault(item, {})


def _read_values(case: Case, rows: Sequence[object]) -> None:
    outside: dict[tuple[str, str], dict[Slot, GivenValue]] = {}
    for number, raw in enumerate(rows, 1):
        if not isinstance(raw, Mapping):
            message = messages.NOT_OBJECT.format(key=f"values #{number}")
            case.faults.append(Fault("not_object", message))
            continue
        try:
            _read_value(case, raw, outside)
        except Invalid as problem:
            case.faults.append(Fault(problem.code, problem.message, *_place(raw)))
        if not raw.keys() <= given_values.KEYS:
            case.faults += unknown_keys(raw, given_values.KEYS, *_place(raw))
    for (name, item), slots in sorted(outside.items()):
        message = messages.OUTSIDE_PERIOD.format(
            name=case.methodology.parameters[name].in_words(item),
            slots=joined(map(slot_text, sorted(slots))),
        )
        case.notices.append(Notice("outside_period", message, name, item))


def _read_value(
    case: Case, raw: Mapping[str, object], outside: dict[tuple[str, str], dict[Slot, GivenValue]]
) -> None:
    parameter = find_parameter(case, raw.get("parameter"))
    item = given_values.read_item(parameter, raw.get("item"))
    slot = given_values.read_slot(
        parameter, raw.get("month"), raw.get("year"), case.period, forecast=case.forecast
    )
    if slot and parameter.kind is not Kind.YEARLY and not case.period.covers(slot):
        slots = outside.setdefault((parameter.name, item), {})
    else:
        slots = case.values.setdefault(parameter.name, {}).setdefault(item, {})
    if slot in slots:
        raise Invalid("twice", messages.TWICE)
    slots[slot] = GivenValue(item, slot, unit=parameter.unit)
    given_values.fill(slots[slot], parameter, raw, case.period, forecast=case.forecast)


def _read_estimates(case: Case, data: Mapping[str, object]) -> None:
    for raw in _entries(case, data, "estimates", estimates.KEYS, estimates.MOST_ESTIMATES):
        with _noting(case.faults, *_place(raw)):
            parameter, item = _read_series(case, raw)
            month = estimates.read_month(parameter, raw, case.period)
            series = SeriesEstimates(parameter, item, case.period)
            series = case.estimates.setdefault(SeriesKey(parameter.name, item), series)
            if estimates.is_marked_earlier(raw):
                series.earlier_days[month] += estimates.read_earlier_days(raw, month, case.period)
            elif month in series.by_month:
                raise Invalid("twice", messages.TWICE)
            else:
                series.by_month[month] = estimates.read_estimate(raw, month, case.period)
    for (name, item), series in case.estimates.items():
        case.notices += series.mark(case.values.get(name, {}).get(item, {}))


def _read_meter_errors(case: Case, data: Mapping[str, object]) -> None:
    keys, most = meter_errors.KEYS, meter_errors.MOST_METER_ERRORS
    for raw in _entries(case, data, "meter_errors", keys, most):
        with _noting(case.faults, *_place(raw)):
            parameter, item = _read_series(case, raw)
            if days := _read_period(raw.get("days"), case.faults, "days"):
                error = meter_errors.read_meter_error(parameter, raw, days)
                case.meter_errors.setdefault(SeriesKey(parameter.name, item), []).append(error)
    if len(case.meter_errors) > meter_errors.MOST_SERIES:
        case.faults.append(Fault("too_long", meter_errors.TOO_MANY_SERIES, "meter_errors"))
        case.meter_errors.clear()


def _entries(
    case: Case, data: Mapping[str, object], key: str, known: Collection[str], most: int
) -> list[Mapping[str, object]]:
    """Return the objects of an optional list, or none if it has the wrong shape or is too long."""
    entries: list[Mapping[str, object]] = []
    with _noting(case.faults, key):
        listed = as_sequence(data.get(key, []), key)
        if len(listed) > most:
            raise Invalid("too_long", messages.TOO_MANY_ENTRIES.format(most=f"{most:,}"))
        entries = [as_mapping(raw, key) for raw in listed]
    for raw in entries:
        case.faults += unknown_keys(raw, known, *_place(raw))
    return entries


def _read_series(case: Case, raw: Mapping[str, object]) -> tuple[Parameter, str]:
    parameter = find_parameter(case, raw.get("parameter"))
    return parameter, given_values.read_item(parameter, raw.get("item"))


def find_parameter(case: Case, name: object) -> Parameter:
    known = case.methodology.parameters
    if not isinstance(name, str) or name not in known:
        message = messages.UNKNOWN_PARAMETER.format(code=case.methodology.code)
        raise Invalid("unknown_parameter", _suggest(message, name, known))
    return known[name]


def _place(raw: Mapping[str, object]) -> tuple[str, str, str]:
    slot = raw.get("month") or raw.get("year") or ""
    return shorten(raw.get("parameter", "parameter")), shorten(raw.get("item") or ""), shorten(slot)


def _suggest(message: Text, name: object, known: Collection[str]) -> Text:
    by_lower_case = {word.lower(): word for word in known}
    typed = shorten(name).lower()
    close = difflib.get_close_matches(typed, by_lower_case)
    close.sort(key=lambda word: sorted(word) != sorted(typed))  # swapped letters come first
    if not close:
        return message
    return messages.DID_YOU_MEAN.format(message=message, name=by_lower_case[close[0]])


def unknown_keys(raw: Mapping[str, object], known: Collection[str], *place: str) -> list[Fault]:
    return [
        Fault(
            "unknown_key", _suggest(messages.UNKNOWN_KEY.format(name=shorten(k)), k, known), *place
        )
        for k in raw
        if k not in known
    ]


def as_mapping(raw: object, key: str) -> Mapping[str, Any]:
    if not isinstance(raw, Mapping):
        raise Invalid("not_object", messages.NOT_OBJECT.format(key=key))
    return raw


def as_sequence(raw: object, key: str) -> Sequence[object]:
    if not isinstance(raw, list | tuple):
        raise Invalid("not_list", messages.NOT_LIST.format(key=key))
    return raw


@contextmanager
def _noting(faults: list[Fault], *place: str) -> Iterator[None]:
    try:
        yield
    except Invalid as problem:
        faults.append(Fault(problem.code, problem.message, *place))
