"""Reading one of a case's values, and checking it against its parameter."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal

from . import messages, units
from .cells import ALL_YEARS, Slot
from .faults import Invalid, Notice, Stake
from .numbers import ARITHMETIC, plain, read_number, shorten
from .parameters import YES_NO, Kind, Parameter, Ruling
from .period import Period
from .text import BUDDHIST_ERA_OFFSET, NO_TEXT, Text, same
from .trace import Estimate, FromLog, Origin

_PROVENANCE = frozenset({"source", "reason", "origin", "ref", "unconfirmed", "log_method"})
KEYS = _PROVENANCE | {"parameter", "item", "month", "year", "value", "unit", "pick", "growth"}
FIRST_BUDDHIST_YEAR = 2400
CEILINGS = {"fraction": Decimal(1), "%": Decimal(100)}

_ORIGINS = {o.value: o for o in (Origin.READING, Origin.PROJECT, Origin.LIBRARY, Origin.HISTORY)}
_MONTH = re.compile(r"[1-9][0-9]{3}-(0[1-9]|1[0-2])")
_YEAR = re.compile(r"[1-9][0-9]{3}")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class GivenValue:
    """One value of the case. `value` is None if it was refused, so that it is not also missing."""

    item: str
    slot: Slot
    value: Decimal | str | None = None
    unit: str = ""
    origin: Origin = Origin.PROJECT
    entered: str = ""
    source: Text = NO_TEXT
    doubt: Text = NO_TEXT
    reason: str = ""
    ref: str = ""
    unconfirmed: bool = False
    from_log: FromLog | None = None
    estimate: Estimate | None = None
    log_method: str = ""  # of the log that gave it, where the case does not hold that log
    growth: Decimal | None = None  # in per cent a year, in a forecast
    remarks: tuple[Notice | Stake | Ruling, ...] = ()  # made wherever the value is used


def read_words(raw: object, key: str) -> str:
    if raw is None:
        return ""
    if not isinstance(raw, str) or _UNPRINTABLE.search(raw):
        raise Invalid("not_text", messages.NOT_TEXT.format(key=key))
    return unicodedata.normalize("NFC", raw).strip()


def read_choice(raw: object, choices: Collection[str]) -> str:
    choice = str(raw).lower() if isinstance(raw, bool) else raw
    if not isinstance(choice, str) or choice not in choices:
        message = messages.UNKNOWN_CHOICE.format(choice=shorten(raw), choices=", ".join(choices))
        raise Invalid("unknown_choice", message)
    return choice


def check_era(year: int) -> None:
    if year >= FIRST_BUDDHIST_YEAR:
        message = messages.BUDDHIST_ERA.format(year=year, gregorian=year - BUDDHIST_ERA_OFFSET)
        raise Invalid("buddhist_era", message)


def read_item(parameter: Parameter, raw: object) -> str:
    item, index = read_words(raw, "item"), parameter.per
    if index is None:
        if item and not parameter.splits:
            raise Invalid("no_items", messages.NO_ITEMS)
    elif index.closed and (item or parameter.adds_up):
        read_choice(item, index.known)
    return item


def read_slot(
    parameter: Parameter, month: object, year: object, period: Period, *, forecast: bool = False
) -> Slot:
    """Return the month or year that a value is for, or ALL_YEARS if it holds throughout."""
    if month is not None:
        if year is not None:
            raise Invalid("wrong_slot", messages.MONTH_AND_YEAR)
        if not isinstance(month, str) or not _MONTH.fullmatch(month):
            raise Invalid("bad_month", messages.BAD_MONTH.format(month=shorten(month)))
        slot = Slot(month)
        check_era(slot.year)
        if not parameter.monthly:
            raise Invalid("wrong_slot", messages.NOT_MONTHLY)
        return slot
    if parameter.kind is Kind.SUM and not forecast:
        raise Invalid("wrong_slot", messages.NEEDS_MONTH)
    if year is None:
        if (parameter.kind is Kind.AMOUNT and not forecast) or parameter.history_of is not None:
            raise Invalid("wrong_slot", messages.NEEDS_YEAR)
        return ALL_YEARS
    return _read_year(parameter, year, period)


def _read_year(parameter: Parameter, year: object, period: Period) -> Slot:
    if not _YEAR.fullmatch(slot := Slot(shorten(year))):
        raise Invalid("bad_year", messages.BAD_YEAR.format(year=shorten(year)))
    check_era(slot.year)
    if parameter.history_of is not None and slot.first_day >= period.start:
        raise Invalid("not_history", messages.NOT_HISTORY)
    return slot


def read_growth(parameter: Parameter, raw: object, slot: Slot, *, forecast: bool) -> Decimal:
    """Read the per cent by which a forecast's quantity changes each year."""
    if not forecast:
        raise Invalid("bad_growth", messages.GROWTH_NEEDS_FORECAST)
    if not parameter.adds_up:
        raise Invalid("bad_growth", messages.GROWTH_OF_WRONG_KIND)
    if slot:
        raise Invalid("bad_growth", messages.GROWTH_WITH_SLOT)
    try:
        growth = read_number(raw, signed=True)
    except Invalid as problem:
        raise Invalid(problem.code, messages.BAD_GROWTH.format(problem=problem.message)) from None
    if ARITHMETIC.plus(growth) <= -100:
        too_low = messages.GROWTH_TOO_LOW.format(value=plain(growth))
        raise Invalid("bad_growth", messages.BAD_GROWTH.format(problem=too_low))
    return growth


def fill(
    given: GivenValue,
    parameter: Parameter,
    raw: Mapping[str, object],
    period: Period,
    *,
    forecast: bool = False,
) -> None:
    """Read a value and its provenance into `given`."""
    measured = given.slot.is_month or (parameter.kind is Kind.AMOUNT and not forecast)
    given.origin = Origin.READING if measured else Origin.PROJECT
    if not _PROVENANCE.isdisjoint(raw):
        _fill_provenance(given, raw)
    if raw.get("growth") is not None:
        given.growth = read_growth(parameter, raw["growth"], given.slot, forecast=forecast)
    written = raw.get("value")
    if "pick" in raw:
        written = _fill_pick(given, parameter, raw)
    if written is None:
        raise Invalid("no_value", messages.NO_VALUE)
    unit = read_words(raw.get("unit"), "unit")
    if parameter.choices:
        if unit:
            raise Invalid("wrong_unit", messages.NO_UNIT)
        given.value = read_choice(written, parameter.choices)
        return
    number = read_number(written)
    value, given.unit = in_own_unit(parameter, number, unit)
    check_limits(parameter, value, given.slot, period)
    if value != number:
        given.entered = f"{plain(number)} {unit}"
    given.value = value


def in_own_unit(parameter: Parameter, number: Decimal, unit: str) -> tuple[Decimal, str]:
    """Convert a number to its parameter's unit, and return it with that unit."""
    if not unit or unit == parameter.unit:
        return number, parameter.unit
    if parameter.unit_from is not None:  # converted later, once the fuel's NCV is known
        return number, units.canonical(unit)
    target = parameter.unit
    if target.endswith(f"/{units.FUEL_UNIT}") and "/" in (spelt := units.canonical(unit)):
        target = target.removesuffix(units.FUEL_UNIT) + spelt.partition("/")[2]
    return units.convert(number, unit, target), target


def check_ceiling(value: Decimal, unit: str) -> None:
    ceiling = CEILINGS.get(unit)
    if ceiling is not None and value > ceiling:
        message = messages.ABOVE_ONE if ceiling == 1 else messages.ABOVE_HUNDRED
        raise Invalid("too_high", message.format(value=plain(value)))


def check_limits(parameter: Parameter, value: Decimal, slot: str, period: Period) -> None:
    check_ceiling(value, parameter.unit)
    in_period = Slot(slot).is_month and period.covers(slot)
    if parameter.counts_days and in_period and value > period.days_of_month(slot):
        message = messages.TOO_MANY_DAYS.format(value=plain(value), days=period.days_of_month(slot))
        raise Invalid("too_many_days", message)


def read_source(raw: object) -> Text:
    if isinstance(raw, Mapping) and raw.keys() == {"en", "th"}:
        return Text(read_words(raw["en"], "source"), read_words(raw["th"], "source"))
    return same(read_words(raw, "source"))


def _fill_provenance(given: GivenValue, raw: Mapping[str, object]) -> None:
    given.source = read_source(raw.get("source"))
    if "origin" in raw:
        given.origin = _ORIGINS[read_choice(raw["origin"], _ORIGINS)]
    given.reason = read_words(raw.get("reason"), "reason")
    given.ref = read_words(raw.get("ref"), "ref")
    given.log_method = read_words(raw.get("log_method"), "log_method")
    if raw.get("unconfirmed") is not None:
        given.unconfirmed = read_choice(raw["unconfirmed"], YES_NO) == "true"


def _fill_pick(given: GivenValue, parameter: Parameter, raw: Mapping[str, object]) -> str:
    if "value" in raw or "unit" in raw:
        raise Invalid("pick_and_value", messages.PICK_AND_VALUE)
    picks = {pick.key: pick for pick in parameter.picks}
    pick = picks[read_choice(raw["pick"], picks)]
    row = same("{source}: {group}; {label}" if pick.group else "{source}: {label}")
    given.source = row.format(source=pick.source, group=pick.group, label=pick.label)
    given.doubt = pick.doubt
    return pick.value
