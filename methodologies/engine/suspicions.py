"""Finding readings and values that are probably slips, and what each was probably meant to be."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from . import messages, units
from .cells import Slot
from .faults import Notice
from .given_values import GivenValue
from .lookup import Lookup
from .numbers import ZERO, exact, readable
from .parameters import ByItem, Kind, Parameter
from .text import NO_TEXT, Text, joined, same, slot_text
from .trace import input_key
from .usual import Bounds, Usual

SHORTEST_RUNNING_TOTAL = 6  # months
_MOST_QUOTED = 3


class Suspicion(NamedTuple):
    """A notice about one series, with the value that was probably meant in each slot."""

    notice: Notice
    meant: dict[Slot, Decimal]


class _Outlier(NamedTuple):
    given: GivenValue
    value: Decimal
    bounds: Bounds
    meant: Decimal
    slip: Text


def find_suspicions(lookup: Lookup) -> list[Suspicion]:
    found: dict[Notice, Suspicion] = {}  # several items may read one value
    for parameter, item in list(lookup.wanted):
        suspicion = _running_total(lookup, parameter, item) or _unusual(lookup, parameter, item)
        if suspicion:
            found[suspicion.notice] = suspicion
    return [*found.values(), *_doubtful_estimates(lookup)]


def _doubtful_estimates(lookup: Lookup) -> Iterator[Suspicion]:
    """Question the estimates that the document does not allow. Only measured days are sure."""
    period = lookup.case.period
    for (name, item), series in lookup.case.estimates.items():
        measured = {}
        for month, estimate in series.marked.items():
            given, days = lookup.case.values[name][item][month], period.days_of_month(month)
            if isinstance(given.value, Decimal) and _is_used(lookup, series.parameter, given):
                measured[month] = given.value * (days - estimate.days) / days
        if measured and (notice := series.objection()):
            yield Suspicion(notice, measured)


def _running_total(lookup: Lookup, parameter: Parameter, item: str) -> Suspicion | None:
    months = lookup.case.period.months
    if parameter.kind is not Kind.SUM or parameter.counts_days or lookup.case.forecast:
        return None
    readings = _rising_readings(lookup, parameter, item)
    if len(readings) < SHORTEST_RUNNING_TOTAL:
        return None
    rises = [after - before for before, after in pairwise(readings)]
    if readings[-1] < 2 * readings[0] and max(rises) > 2 * min(rises):
        return None
    message = messages.RUNNING_TOTAL.format(
        name=parameter.in_words(item), first=readable(readings[0]), last=readable(readings[-1])
    )
    # What the dial showed before the first month is not known, so that month takes the mean.
    meant = dict(zip(months, [sum(rises, ZERO) / len(rises), *rises], strict=True))
    return Suspicion(Notice("running_total", message, parameter.name, item), meant)


def _rising_readings(lookup: Lookup, parameter: Parameter, item: str) -> list[Decimal]:
    """Return the period's readings if each is above the one before, and otherwise none."""
    readings: list[Decimal] = []
    for month in lookup.case.period.months:
        given = lookup.inputs.find(parameter, item, month)
        if given is None or not isinstance(given.value, Decimal) or _is_from_dial(lookup, given):
            return []
        if (readings and given.value <= readings[-1]) or not _is_used(lookup, parameter, given):
            return []
        readings.append(given.value)
    return readings


def _is_from_dial(lookup: Lookup, given: GivenValue) -> bool:
    """Whether a register's log gave the reading, which is then a difference already."""
    method = lookup.case.logs[given.from_log.log].method if given.from_log else given.log_method
    return method == "register"


def _unusual(lookup: Lookup, parameter: Parameter, item: str) -> Suspicion | None:
    if not isinstance(parameter.usual, Usual):
        return None
    outliers = sorted(_outliers(lookup, parameter, parameter.usual, item), key=_slot_of)
    if not outliers:
        return None
    first = outliers[0]
    if not (parameter.usual.of_default and isinstance(parameter.default, ByItem)):
        item = first.given.item  # a value for all items is questioned once
    message = messages.UNUSUAL.format(
        name=parameter.in_words(item),
        values=_quoted(outliers),
        low=exact(first.bounds.low),
        high=f"{exact(first.bounds.high)} {units.pretty(first.given.unit)}".strip(),
        slip=first.slip,
    )
    message = Text(message.en.strip(), message.th.strip())
    meant = {outlier.given.slot: outlier.meant for outlier in outliers}
    return Suspicion(Notice("unusual_value", message, parameter.name, item), meant)


def _slot_of(outlier: _Outlier) -> Slot:
    return outlier.given.slot


def _outliers(lookup: Lookup, parameter: Parameter, usual: Usual, item: str) -> Iterator[_Outlier]:
    with lookup.recorder.not_taken():
        default = lookup.inputs.default_value(parameter, item) if usual.of_default else None
    default = default if isinstance(default, Decimal) else None
    bounds_in: dict[str, Bounds | None] = {}
    candidates = lookup.inputs.candidates(parameter, item)
    for given in {id(one): one for slots in candidates for one in slots.values()}.values():
        if given.unit not in bounds_in:
            bounds_in[given.unit] = usual.bounds(given.unit, default)
        value, bounds = given.value, _for_slot(bounds_in[given.unit], parameter, given.slot)
        if not isinstance(value, Decimal) or bounds is None or bounds.hold(value):
            continue
        if (value or not usual.allows_zero(given.item)) and _counts(lookup, parameter, item, given):
            meant, slip = _probably_meant(lookup, parameter, usual, item, value, bounds)
            yield _Outlier(given, value, bounds, meant, slip)


def _for_slot(bounds: Bounds | None, parameter: Parameter, slot: Slot) -> Bounds | None:
    """A sum's range is for one month, and a forecast may give twelve at once."""
    if bounds is None or parameter.kind is not Kind.SUM or slot.is_month:
        return bounds
    return Bounds(12 * bounds.low, 12 * bounds.high)


def _counts(lookup: Lookup, parameter: Parameter, item: str, given: GivenValue) -> bool:
    """Whether the result rests on this value for this item. A month with no flow does not."""
    if lookup.inputs.find(parameter, item, given.slot) is not given:
        return False
    flow = parameter.flow
    if flow is not None and given.slot.is_month:
        parts = [item] if flow.per else lookup.case.values.get(flow.name, {})
        flows = (lookup.inputs.find(flow, part, given.slot) for part in parts)
        if not any(one and one.value for one in flows):
            return False
    return _is_used(lookup, parameter, given)


def _is_used(lookup: Lookup, parameter: Parameter, given: GivenValue) -> bool:
    step = lookup.recorder.steps.get(input_key(parameter.name, given.item, given.slot))
    return step is not None and step.used


def _probably_meant(
    lookup: Lookup, parameter: Parameter, usual: Usual, item: str, value: Decimal, bounds: Bounds
) -> tuple[Decimal, Text]:
    """Undo the slip that explains the value, or take the default, or else the nearest usual one."""
    for slip in usual.slips:
        if slip.factor and bounds.hold(meant := value * Decimal(slip.factor)):
            return meant, slip.text
    hint = next((slip.text for slip in usual.slips if not slip.factor), NO_TEXT)
    with lookup.recorder.not_taken():
        default = lookup.inputs.default_value(parameter, item)
    if isinstance(default, Decimal) and bounds.hold(default):
        return default, hint
    return min(max(value, bounds.low), bounds.high), hint


def _quoted(outliers: list[_Outlier]) -> Text:
    quoted = [same(readable(one.value)).at(slot_text(one.given.slot)) for one in outliers]
    if len(quoted) > _MOST_QUOTED:
        quoted[_MOST_QUOTED:] = [messages.AND_MORE.format(count=len(quoted) - _MOST_QUOTED)]
    return joined(quoted)
