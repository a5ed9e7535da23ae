"""A result with its whole trace as JSON data, and back.

Submissions and bundles hold this form, so `load` must keep reading what any release wrote.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from .cells import Slot
from .faults import Fault, Notice, Stake
from .log_trace import TracedColumn, TracedLog, TracedSetting
from .parameters import Ruling
from .period import Period
from .result import ChosenOption, LimitShare, Result
from .revisions import RULES_1_0
from .text import Text
from .trace import Estimate, FromLog, Origin, Quantity, Step, Term, Value

_STEP_EXTRAS = {f.name: f.default for f in fields(Step)[7:]}

T = TypeVar("T")


class _Lazy(Mapping[str, T]):
    """Loads each member when it is first asked for. A page shows few of a trace's steps."""

    def __init__(self, stored: list[Any], key: str, read: Callable[[Any], T]) -> None:
        self._stored, self._read = {data[key]: data for data in stored}, read
        self._loaded: dict[str, T] = {}

    def __getitem__(self, key: str) -> T:
        if key not in self._loaded:
            self._loaded[key] = self._read(self._stored[key])
        return self._loaded[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._stored)

    def __len__(self) -> int:
        return len(self._stored)


def dump(result: Result) -> dict[str, Any]:
    data = {
        "methodology": result.methodology,
        "version": result.version,
        "title": _data(result.title),
        "name": result.name,
        "period": {"start": result.period.start.isoformat(), "end": result.period.end.isoformat()},
        "options": _data(result.options),
        "names": list(result.names),
        "steps": [_dump_step(step) for step in result.steps.values()],
        "quantities": [
            {f.name: _data(getattr(quantity, f.name)) for f in fields(Quantity)}
            for quantity in result.quantities.values()
        ],
        "faults": _data(result.faults),
        "notices": _data(result.notices),
        "rulings": [[ruling.key, _data(ruling.text)] for ruling in result.rulings],
        "shares": dump_shares(result),
        "has_baseline": result.has_baseline,
        "entered": result.entered,
    }
    # What 1.0.0 lacked is left out of a result without it, which so keeps its fingerprint.
    if result.stakes:
        data["stakes"] = _data(result.stakes)
    if result.rules != RULES_1_0:
        data["rules"] = result.rules
    if result.forecast:
        data["forecast"] = True
    if result.logs:
        data["logs"] = [_dump_log(log) for log in result.logs]
    return data


def load(data: dict[str, Any], *, lazily: bool = False) -> Result:
    steps = _Lazy(data["steps"], "key", _load_step)
    quantities = _Lazy(data["quantities"], "name", _load_quantity)
    return Result(
        methodology=data["methodology"],
        version=data["version"],
        title=Text(*data["title"]),
        name=data["name"],
        period=Period(*(date.fromisoformat(data["period"][end]) for end in ("start", "end"))),
        options=tuple(ChosenOption(a, b, Text(*c), Text(*d)) for a, b, c, d in data["options"]),
        names=tuple(data["names"]),
        steps=steps if lazily else dict(steps),
        quantities=quantities if lazily else dict(quantities),
        faults=tuple(map(load_fault, data["faults"])),
        notices=tuple(map(_load_notice, data["notices"])),
        rulings=tuple(Ruling(key, Text(*text)) for key, text in data["rulings"]),
        shares=load_shares(data["shares"]),
        has_baseline=data["has_baseline"],
        entered=data["entered"],
        logs=tuple(map(_load_log, data.get("logs", ()))),
        stakes=tuple(_load_stake(*stake) for stake in data.get("stakes", ())),
        rules=data.get("rules", RULES_1_0),
        forecast=data.get("forecast", False),
    )


def dump_shares(result: Result) -> dict[str, Any]:
    return {str(year): _data(share) for year, share in result.shares.items()}


def load_shares(data: dict[str, Any]) -> dict[int, LimitShare]:
    return {
        int(year): LimitShare(Decimal(counted), Decimal(limit), breach and load_fault(breach))
        for year, (counted, limit, breach) in data.items()
    }


def load_fault(data: list[Any]) -> Fault:
    code, message, *place = data
    return Fault(code, Text(*message), *place)


def _load_notice(data: list[Any]) -> Notice:
    code, message, *series = data
    return Notice(code, Text(*message), *series)


def _load_stake(notice: list[Any], tonnes: str | None, slots: list[str]) -> Stake:
    amount = None if tonnes is None else Decimal(tonnes)
    return Stake(_load_notice(notice), amount, tuple(map(Slot, slots)))


def _data(value: Any) -> Any:
    """Convert a value for JSON: tuples become lists, and Decimals become strings."""
    if isinstance(value, tuple):
        return [_data(member) for member in value]
    if isinstance(value, dict):
        return {key: _data(member) for key, member in value.items()}
    return str(value) if isinstance(value, Decimal) else value


def _dump_step(step: Step) -> dict[str, Any]:
    data = {name: getattr(step, name) for name in ("key", "name", "item", "slot", "unit")}
    data["origin"] = step.origin.value
    data["choice" if isinstance(step.value, str) else "value"] = _data(step.value)
    extras = {name: getattr(step, name) for name in _STEP_EXTRAS}
    return data | {name: _data(v) for name, v in extras.items() if v != _STEP_EXTRAS[name]}


def _load_step(data: dict[str, Any]) -> Step:
    return Step(
        data["key"],
        data["name"],
        data["item"],
        Slot(data["slot"]),
        Origin(data["origin"]),
        data["choice"] if "choice" in data else _load_value(data["value"]),
        data["unit"],
        term=_load_term(data["term"]) if "term" in data else None,
        conditions=tuple(Text(*condition) for condition in data.get("conditions", ())),
        source=Text(*data.get("source", ("", ""))),
        reason=data.get("reason", ""),
        entered=data.get("entered", ""),
        ref=data.get("ref", ""),
        default=Decimal(data["default"]) if "default" in data else None,
        unconfirmed=data.get("unconfirmed", False),
        used=data.get("used", False),
        from_log=_load_from_log(*data["from_log"]) if "from_log" in data else None,
        estimate=_load_estimate(*data["estimate"]) if "estimate" in data else None,
    )


def _load_estimate(method: str, label: list[str], *details: Any) -> Estimate:
    return Estimate(method, Text(*label), *details)


def _load_from_log(log: int, term: list[Any], runs: list[list[int]], rulings: list[str]) -> FromLog:
    pairs = tuple((start, stop) for start, stop in runs)
    return FromLog(log, _load_term(term), pairs, tuple(rulings))


def _dump_log(log: TracedLog) -> dict[str, Any]:
    return {f.name: _data(getattr(log, f.name)) for f in fields(TracedLog)}


def _load_log(data: dict[str, Any]) -> TracedLog:
    details: dict[str, Any] = data | {
        name: Text(*data[name]) for name in ("label", "description", "amount_label")
    }
    details["columns"] = tuple(
        TracedColumn(key, Text(*label), kind, unit, tuple(carried_from))
        for key, label, kind, unit, carried_from in data["columns"]
    )
    details["settings"] = tuple(
        TracedSetting(key, Text(*label), *rest) for key, label, *rest in data["settings"]
    )
    details["formulas"] = tuple(map(_load_term, data["formulas"]))
    return TracedLog(**details)


def _load_term(data: list[Any]) -> Term:
    op, value, args, text = data
    return Term(op, _load_value(value), tuple(map(_load_term, args)), text)


def _load_value(value: str | bool | None) -> Value:
    return Decimal(value) if isinstance(value, str) else value


def _load_quantity(data: dict[str, Any]) -> Quantity:
    texts = {name: Text(*data[name]) for name in ("label", "data_source", "method")}
    words = {key: Text(*text) for key, text in data["words"].items()}
    details: dict[str, Any] = data | texts | {"words": words}
    return Quantity(**details)
